/** The benchmark command and its parts. */
@NullMarked
package io.leeway.cli.internal.benchmark;

import org.jspecify.annotations.NullMarked;
