package io.leeway.operation.internal.inputs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;

/**
 * A reading that is not believed.
 *
 * @param meter what it is of, in words
 * @param unit empty for a factor
 * @param why completes the sentence "it is set aside, because it …"
 */
public record SetAside(String meter, Instant start, Instant end, double value, String unit, String why) {
    private static final MathContext DIGITS = new MathContext(4);

    public String reason() {
        return meter + ": the reading of " + (figure(value) + " " + unit).strip() + " at " + start
                + " is set aside, because it " + why;
    }

    /** A measured figure as a reason gives it. */
    public static String figure(double value) {
        return new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString();
    }
}
