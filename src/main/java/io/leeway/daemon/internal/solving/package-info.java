/** The threads that solve re-plans, in the order of their priorities. */
@NullMarked
package io.leeway.daemon.internal.solving;

import org.jspecify.annotations.NullMarked;
