/** Finds the readings that cannot be, by the ratings, the network, the forecast and each meter's own past. */
@NullMarked
package io.leeway.operation.internal.screening;

import org.jspecify.annotations.NullMarked;
