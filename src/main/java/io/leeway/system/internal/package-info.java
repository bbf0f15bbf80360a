/** What the checks of a system share with the code that reads and solves it. */
@NullMarked
package io.leeway.system.internal;

import org.jspecify.annotations.NullMarked;
