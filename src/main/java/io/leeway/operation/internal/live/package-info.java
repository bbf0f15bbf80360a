/** The live record: what was published for each step, against what those setpoints did on what was metered. */
@NullMarked
package io.leeway.operation.internal.live;

import org.jspecify.annotations.NullMarked;
