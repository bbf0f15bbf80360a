/** History and forecasts in, correlated samples out. */
@NullMarked
package io.leeway.wind;

import org.jspecify.annotations.NullMarked;
