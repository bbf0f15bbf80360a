/** All that errs: wind, sun and demand. Each reads its own history, and gives its own distribution. */
@NullMarked
package io.leeway.uncertainty.internal.sources;

import org.jspecify.annotations.NullMarked;
