/** The exact steady flow of a gas network, and its slopes. */
@NullMarked
package io.leeway.physics.internal.gas;

import org.jspecify.annotations.NullMarked;
