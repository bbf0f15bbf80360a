package io.leeway.format.input.internal.time;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When one row is.
 *
 * @param time the start of the row's interval, or its end in a file that gives only ends
 * @param later the other instant that a local time may be, when the clocks go back
 * @param usuallyLater whether the time is that other instant unless two rows have it
 * @param seconds the interval's length; 0 where the row does not say
 */
public record RowTime(Instant time, @Nullable Instant later, boolean usuallyLater, long seconds) {}
