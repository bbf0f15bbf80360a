/** How a network is cut into trees, and the linear circuit of what the trees leave out. */
@NullMarked
package io.leeway.physics.internal.topology;

import org.jspecify.annotations.NullMarked;
