/** Reads pandapower networks. */
@NullMarked
package io.leeway.format.network.internal.pandapower;

import org.jspecify.annotations.NullMarked;
