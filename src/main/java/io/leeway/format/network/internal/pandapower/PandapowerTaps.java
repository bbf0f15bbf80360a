package io.leeway.format.network.internal.pandapower;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.system.BadInputException;
import io.leeway.system.InvalidSystemException;
import io.leeway.system.TransformerTaps;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;

/** The tap changers of a pandapower transformer. */
final class PandapowerTaps {
    private PandapowerTaps() {}

    /** What they do to the rated voltage of one side. */
    static Complex factor(PandasRow row, String side) {
        var first = factor(row, "tap", side);
        return (row.flag("tap_at_star_point", false) ? first.reciprocal() : first).multiply(factor(row, "tap2", side));
    }

    /** The first one's range, counted from its neutral position, if it has one in equal steps of the ratio alone. */
    static @Nullable TransformerTaps range(PandasRow row, TransformerTaps.@Nullable Regulator regulator) {
        double neutral = row.number("tap_neutral", Double.NaN);
        double percent = row.number("tap_step_percent", 0);
        double sign = Math.signum(percent);
        double first = sign * (row.number("tap_min", Double.NaN) - neutral);
        double last = sign * (row.number("tap_max", Double.NaN) - neutral);
        boolean even = type(row, "tap").matches("Ratio|Symmetrical")
                && row.text("tap_side").matches("hv|lv")
                && row.number("tap_step_degree", 0) == 0
                && !row.flag("tap_at_star_point", false);
        if (!even || first != Math.rint(first) || last != Math.rint(last) || first == last) {
            return null;
        }
        try {
            return new TransformerTaps(
                    row.text("tap_side").equals("hv") ? TransformerTaps.Side.FROM : TransformerTaps.Side.TO,
                    ImportLog.tidy(Math.abs(percent) / 100),
                    (int) Math.min(first, last),
                    (int) Math.max(first, last),
                    ImportLog.tidy(sign * (row.number("tap_pos", neutral) - neutral)) + 0.0,
                    TransformerTaps.Control.FIXED,
                    0,
                    regulator);
        } catch (InvalidSystemException e) {
            // pandapower takes a position outside the range, and so does the ratio here.
            return null;
        }
    }

    private static Complex factor(PandasRow row, String changer, String side) {
        double neutral = row.number(changer + "_neutral", Double.NaN);
        double steps = row.number(changer + "_pos", neutral) - neutral;
        var type = type(row, changer);
        if (!row.text(changer + "_side").equals(side) || Double.isNaN(steps) || type.isEmpty()) {
            return Complex.ONE;
        }
        double share = steps * row.number(changer + "_step_percent", 0) / 100;
        double angle = Math.toRadians(row.number(changer + "_step_degree", 0));
        return switch (type) {
            case "Ratio", "Symmetrical" ->
                ComplexUtils.polar2Complex(1, angle).multiply(share).add(1);
            case "Ideal" -> ComplexUtils.polar2Complex(1, angle != 0 ? steps * angle : 2 * Math.asin(share / 2));
            default -> throw new BadInputException("tap changers of type " + Words.quote(type) + " are not supported");
        };
    }

    private static String type(PandasRow row, String changer) {
        return row.has(changer + "_changer_type")
                ? row.text(changer + "_changer_type")
                : row.flag(changer + "_phase_shifter", false) ? "Ideal" : "Ratio";
    }
}
