package io.leeway.system;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A line or a transformer: an ideal tap at the {@code from} end, then a pi section whose ohms and siemens are referred
 * to the base voltage of the {@code to} bus. The impedance may be zero.
 *
 * @param gMicroS shunt conductance of the whole section, half at each end
 * @param bMicroS shunt susceptance of the whole section, half at each end; positive for line charging
 * @param tap off-nominal ratio: at no load the {@code to} voltage is the {@code from} voltage over this, in p.u.
 * @param shiftDegrees by which the {@code to} voltage lags the {@code from} voltage at no load
 * @param equivalent whether it is part of an equivalent circuit, whose resistance may be negative
 */
public record Branch(
        String id,
        String from,
        String to,
        double rOhm,
        double xOhm,
        double gMicroS,
        double bMicroS,
        double tap,
        @With @Nullable Rating rating,
        @With boolean closed,
        double shiftDegrees,
        @With @Nullable TransformerTaps taps,
        boolean equivalent) {
    /** With no phase shift and no tap changer. */
    public Branch(
            String id,
            String from,
            String to,
            double rOhm,
            double xOhm,
            double gMicroS,
            double bMicroS,
            double tap,
            @Nullable Rating rating,
            boolean closed) {
        this(id, from, to, rOhm, xOhm, gMicroS, bMicroS, tap, rating, closed, 0, null, false);
    }

    public Branch {
        var checks = new Checks("branch " + id)
                .name("id", id)
                .name("from", from)
                .name("to", to)
                .notNegative("rOhm", equivalent ? Math.abs(rOhm) : rOhm)
                .notNegative("gMicroS", equivalent ? Math.abs(gMicroS) : gMicroS)
                .between("shiftDegrees", shiftDegrees, -720, 720)
                .finite("xOhm", xOhm)
                .finite("bMicroS", bMicroS)
                .between("tap", tap, 0.1, 10);
        if (from.equals(to)) {
            checks.fault("to", "from and to are the same bus, '" + to + "'");
        }
        checks.orThrow();
    }

    /** A closed line with no charging. */
    public static Branch line(String id, String from, String to, double rOhm, double xOhm, @Nullable Rating rating) {
        return new Branch(id, from, to, rOhm, xOhm, 0, 0, 1, rating, true);
    }

    /** Whether it is closed and has a tap changer that can leave its position. */
    public boolean tapsMove() {
        return closed && taps != null && taps.control() != TransformerTaps.Control.FIXED;
    }

    /** The branch as it is once its tap changer has moved to this position. */
    public Branch atPosition(double position) {
        return taps == null
                ? this
                : withTurns(taps.side(), taps.turnsAt(position)).withTaps(taps.withPosition(position));
    }

    /** Whether it is closed and Leeway tells its tap changer a position or a target. */
    public boolean takesSetting() {
        return closed && taps != null && taps.takesSetting();
    }

    /** The branch once its tap changer has followed a setting, as far as its range allows. */
    public Branch atSetting(double setting) {
        if (taps == null || !taps.takesSetting()) {
            return this;
        }
        int steps = (int) Math.max(taps.leastSetting(), Math.min(taps.mostSetting(), Math.round(setting)));
        var regulator = taps.regulator();
        return regulator == null || taps.control() == TransformerTaps.Control.SCHEDULED
                ? atPosition(steps)
                : withTaps(taps.withRegulator(new TransformerTaps.Regulator(
                        regulator.bus(),
                        regulator.targetPu(),
                        regulator.deadbandPu(),
                        regulator.targetSteps(),
                        steps)));
    }

    /** The branch with this many times the turns at one side, and the same impedance as seen from the other. */
    public Branch withTurns(TransformerTaps.Side side, double turns) {
        double ohms = side == TransformerTaps.Side.TO ? turns * turns : 1;
        return new Branch(
                id,
                from,
                to,
                rOhm * ohms,
                xOhm * ohms,
                gMicroS / ohms,
                bMicroS / ohms,
                side == TransformerTaps.Side.TO ? tap / turns : tap * turns,
                rating,
                closed,
                shiftDegrees,
                taps,
                equivalent);
    }
}
