package io.leeway.format.document;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * Plain decimal numbers, without the hexadecimal, suffixes and NaN that Java would also take.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Decimals {
    private static final int LONGEST = 64;

    private Decimals() {}

    /** The finite number that the text spells, or null. */
    public static @Nullable Double parse(String text) {
        var number = text.replace('\u2212', '-');
        if (number.isEmpty() || number.length() > LONGEST) {
            return null;
        }
        for (int i = 0; i < number.length(); i++) {
            if ("0123456789.-+eE".indexOf(number.charAt(i)) < 0) {
                return null;
            }
        }
        try {
            // As exact as Java 17's own parser, and several times as fast on a double's full digits.
            double value = NumberInput.parseDouble(number, true);
            return Double.isFinite(value) ? value : null;
        } catch (NumberFormatException e) {
            return null;
        }
    }

    /** Rounded to this many significant digits, and never minus zero. */
    public static double significant(double value, int digits) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** The digits that read back as the same value, with no exponent. */
    public static String print(double value) {
        if (!Double.isFinite(value) || (value != 0 && Math.abs(Math.log10(Math.abs(value))) > 20)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
