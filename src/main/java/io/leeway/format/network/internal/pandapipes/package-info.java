/** Reads pandapipes networks. */
@NullMarked
package io.leeway.format.network.internal.pandapipes;

import org.jspecify.annotations.NullMarked;
