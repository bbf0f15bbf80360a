/** What every cone program of a plan is built with: its steps, rules, scales and solver. */
@NullMarked
package io.leeway.dispatch.internal.program;

import org.jspecify.annotations.NullMarked;
