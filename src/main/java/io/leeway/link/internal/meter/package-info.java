/** From samples to the readings of a step, and to outages. */
@NullMarked
package io.leeway.link.internal.meter;

import org.jspecify.annotations.NullMarked;
