/** The publication's method: one cone program for each outcome of the wind. */
@NullMarked
package io.leeway.dispatch.internal.scenario;

import org.jspecify.annotations.NullMarked;
