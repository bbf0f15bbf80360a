/** Rows of text from CSV, workbooks and the JSON and XML that providers serve. */
@NullMarked
package io.leeway.format.input.internal.sheet;

import org.jspecify.annotations.NullMarked;
