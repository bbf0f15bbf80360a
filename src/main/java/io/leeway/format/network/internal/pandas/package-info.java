/** The tables that pandapower and pandapipes write as JSON. */
@NullMarked
package io.leeway.format.network.internal.pandas;

import org.jspecify.annotations.NullMarked;
