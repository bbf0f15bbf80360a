/** Powers and voltages for many outcomes at once, and the arithmetic on them. */
@NullMarked
package io.leeway.physics.internal.lanes;

import org.jspecify.annotations.NullMarked;
