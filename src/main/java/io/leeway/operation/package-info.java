/** Messages and a clock in, revised schedules out, with no I/O. */
@NullMarked
package io.leeway.operation;

import org.jspecify.annotations.NullMarked;
