/** What the readers of system files and link files share. */
@NullMarked
package io.leeway.format.internal;

import org.jspecify.annotations.NullMarked;
