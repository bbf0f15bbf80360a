/** Messages as JSON, and the subjects and quantities that tables share with them. */
@NullMarked
package io.leeway.format.input.internal.message;

import org.jspecify.annotations.NullMarked;
