/** Reads and writes input messages: JSON, JSON Lines and CSV. */
@NullMarked
package io.leeway.format.input;

import org.jspecify.annotations.NullMarked;
