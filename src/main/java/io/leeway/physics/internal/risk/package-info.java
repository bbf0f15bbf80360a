/** How limits are read from solved outcomes, and how the worst of those are found. */
@NullMarked
package io.leeway.physics.internal.risk;

import org.jspecify.annotations.NullMarked;
