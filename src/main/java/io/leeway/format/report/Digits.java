package io.leeway.format.report;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for programs to read: ten significant digits, and whole numbers with no point. */
final class Digits {
    private static final MathContext SIGNIFICANT = new MathContext(10);

    private Digits() {}

    static String of(double number) {
        var rounded = BigDecimal.valueOf(number).round(SIGNIFICANT).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }
}
