/** When each row of a table is: its date's spelling, its zone, and which end of its interval it marks. */
@NullMarked
package io.leeway.format.input.internal.time;

import org.jspecify.annotations.NullMarked;
