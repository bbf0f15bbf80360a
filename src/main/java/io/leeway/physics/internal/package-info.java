/** How setpoints reach the feeder, in the terms that the optimiser and the replay share. */
@NullMarked
package io.leeway.physics.internal;

import org.jspecify.annotations.NullMarked;
