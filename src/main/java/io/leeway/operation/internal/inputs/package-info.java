/** What the feeds have said, and its stored form. */
@NullMarked
package io.leeway.operation.internal.inputs;

import org.jspecify.annotations.NullMarked;
