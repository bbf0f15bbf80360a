/** Reads and writes system files. */
@NullMarked
package io.leeway.format.system;

import org.jspecify.annotations.NullMarked;
