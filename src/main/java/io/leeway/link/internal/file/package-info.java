/** The link file. */
@NullMarked
package io.leeway.link.internal.file;

import org.jspecify.annotations.NullMarked;
