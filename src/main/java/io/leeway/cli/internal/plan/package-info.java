/** The commands that plan from files: solve, backtest and study. */
@NullMarked
package io.leeway.cli.internal.plan;

import org.jspecify.annotations.NullMarked;
