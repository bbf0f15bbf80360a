/** Checks setpoints against the exact physics, and words what they break. */
@NullMarked
package io.leeway.dispatch.internal.verify;

import org.jspecify.annotations.NullMarked;
