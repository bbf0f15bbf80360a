/** Whether the setpoints that stand are kept, and whether that is news. */
@NullMarked
package io.leeway.operation.internal.revision;

import org.jspecify.annotations.NullMarked;
