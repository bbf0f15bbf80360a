/** Text and trees that remember their lines, shared by the readers. Not meant for use outside Leeway. */
@NullMarked
package io.leeway.format.document;

import org.jspecify.annotations.NullMarked;
