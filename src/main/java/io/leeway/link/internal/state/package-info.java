/** What a link keeps on disk. */
@NullMarked
package io.leeway.link.internal.state;

import org.jspecify.annotations.NullMarked;
