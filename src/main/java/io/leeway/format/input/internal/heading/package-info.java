/** Finds a table's header, and what each column holds by its heading, its provider or the user's options. */
@NullMarked
package io.leeway.format.input.internal.heading;

import org.jspecify.annotations.NullMarked;
