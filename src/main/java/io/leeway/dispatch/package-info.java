/** One system, its inputs and samples in, setpoints out. */
@NullMarked
package io.leeway.dispatch;

import org.jspecify.annotations.NullMarked;
