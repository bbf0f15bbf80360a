/** Turns a table's cells into series on the system's steps, and those into messages. */
@NullMarked
package io.leeway.format.input.internal.series;

import org.jspecify.annotations.NullMarked;
