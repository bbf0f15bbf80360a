/** Prices, weather and files that fetch themselves. */
@NullMarked
package io.leeway.link.internal.source;

import org.jspecify.annotations.NullMarked;
