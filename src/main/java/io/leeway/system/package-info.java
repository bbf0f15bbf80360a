/** Immutable records that describe an energy system, valid once built. */
@NullMarked
package io.leeway.system;

import org.jspecify.annotations.NullMarked;
