/** What is done to setpoints that stand while no solver has looked at them: new books, and the least change that obeys. */
@NullMarked
package io.leeway.dispatch.internal.kept;

import org.jspecify.annotations.NullMarked;
