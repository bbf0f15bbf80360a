/** The exact AC power flow, by backward and forward sweeps that run every response to rest. */
@NullMarked
package io.leeway.physics.internal.sweep;

import org.jspecify.annotations.NullMarked;
