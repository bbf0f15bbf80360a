/** The units of a hub: what each takes and gives of each carrier, its range, its timing and its costs. */
@NullMarked
package io.leeway.system.internal.unit;

import org.jspecify.annotations.NullMarked;
