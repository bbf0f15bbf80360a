/** Imports MATPOWER and pandapower networks. */
@NullMarked
package io.leeway.format.network;

import org.jspecify.annotations.NullMarked;
