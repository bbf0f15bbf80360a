/** A link as a whole, with its health and metrics. */
@NullMarked
package io.leeway.link.internal.run;

import org.jspecify.annotations.NullMarked;
