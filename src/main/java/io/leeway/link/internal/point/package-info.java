/** What is written to plant and what is read from it, whatever the protocol. */
@NullMarked
package io.leeway.link.internal.point;

import org.jspecify.annotations.NullMarked;
