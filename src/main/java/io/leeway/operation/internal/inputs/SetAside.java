package io.leeway.operation.internal.inputs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;

/**
 * A reading that is not believed.
 *
 * @param meter what it is of, in words
 * @param why completes the sentence "it is set aside, because it …"
 * @param mayLast whether it is believed after all if the next readings are like it
 */
public record SetAside(
        String meter, Instant start, Instant end, double value, String unit, String why, boolean mayLast) {
    private static final MathContext DIGITS = new MathContext(4);

    /** All of one meter's that are, in order of time, and how many readings it has in all. */
    public record OfMeter(List<SetAside> readings, long total) {
        public SetAside latest() {
            return readings.get(readings.size() - 1);
        }
    }

    public String reason() {
        return meter + ": the reading of " + words() + " is set aside, because it " + why;
    }

    public String words() {
        return figure(value) + " " + unit + " at " + start;
    }

    /** A measured figure as a reason gives it. */
    public static String figure(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
