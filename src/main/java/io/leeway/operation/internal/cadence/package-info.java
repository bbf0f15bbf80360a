/** When a system is planned, and how far. It has no I/O and no clock of its own, so the daemon and a back-test drive the same code. */
@NullMarked
package io.leeway.operation.internal.cadence;

import org.jspecify.annotations.NullMarked;
