/** Learns how forecasts err, alone and together, from series of any kind. */
@NullMarked
package io.leeway.uncertainty.internal.learning;

import org.jspecify.annotations.NullMarked;
