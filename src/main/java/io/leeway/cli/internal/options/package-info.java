/** The options, arguments and exit codes that commands share. */
@NullMarked
package io.leeway.cli.internal.options;

import org.jspecify.annotations.NullMarked;
