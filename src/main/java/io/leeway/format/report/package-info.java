/** Back-tests and studies as text, JSON, CSV and HTML. */
@NullMarked
package io.leeway.format.report;

import org.jspecify.annotations.NullMarked;
