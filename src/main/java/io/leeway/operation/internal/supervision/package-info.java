/** Sets what the plant was told against what was measured. */
@NullMarked
package io.leeway.operation.internal.supervision;

import org.jspecify.annotations.NullMarked;
