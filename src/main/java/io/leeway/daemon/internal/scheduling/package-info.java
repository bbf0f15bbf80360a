/** The processors that route input to each system, run its cadence and publish what it decides. */
@NullMarked
package io.leeway.daemon.internal.scheduling;

import org.jspecify.annotations.NullMarked;
