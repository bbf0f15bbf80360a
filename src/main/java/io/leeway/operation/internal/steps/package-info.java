/** One step as the inputs and the steps before it leave it. */
@NullMarked
package io.leeway.operation.internal.steps;

import org.jspecify.annotations.NullMarked;
