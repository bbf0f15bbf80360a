/** A smaller network that stands in for a large one while the search compares basins. */
@NullMarked
package io.leeway.dispatch.internal.firm.reduced;

import org.jspecify.annotations.NullMarked;
