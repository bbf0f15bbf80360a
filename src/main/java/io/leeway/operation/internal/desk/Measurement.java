package io.leeway.operation.internal.desk;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The latest reading of a meter that is believed.
 *
 * @param value in MW, positive when a store charges or a grid connection imports; for a level, in MWh
 * @param end the same as the start for a level
 * @param toldMw the mean of a unit's setpoints over the same interval, if it had some throughout
 */
public record Measurement(
        Part part,
        boolean level,
        double value,
        Instant start,
        Instant end,
        @Nullable Double toldMw) {}
