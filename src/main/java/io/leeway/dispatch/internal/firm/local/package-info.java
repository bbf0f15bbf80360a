/** The controls of one step, and the convex model of the feeder around one setting of them. */
@NullMarked
package io.leeway.dispatch.internal.firm.local;

import org.jspecify.annotations.NullMarked;
