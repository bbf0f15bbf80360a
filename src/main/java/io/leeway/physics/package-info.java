/** Exact power flow and gas flow; replays setpoints into cost and risk. */
@NullMarked
package io.leeway.physics;

import org.jspecify.annotations.NullMarked;
