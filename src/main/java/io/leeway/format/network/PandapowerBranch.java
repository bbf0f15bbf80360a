package io.leeway.format.network;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.Rating;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.jspecify.annotations.Nullable;

/** A pandapower line or transformer as a tap and a pi section, in ohms and siemens at its {@code to} end. */
record PandapowerBranch(
        String id,
        Bus from,
        Bus to,
        Complex impedance,
        Complex admittance,
        double tap,
        double shiftDegrees,
        @Nullable Rating rating) {
    /** Converted cases carry currents like 99999 kA in place of no rating. */
    private static final double UNRATED_KA = 9999;

    /** pandapower's default ratio of resistance to reactance in a switch. */
    private static final double SWITCH_R_OVER_X = 2;

    static PandapowerBranch line(PandapowerRow row, Bus from, Bus to, double hertz) {
        double length = row.number("length_km");
        double parallel = row.number("parallel", 1);
        double kiloAmps = row.number("max_i_ka", 0);
        // pandapower puts a line on the base of its first bus; this matters only if the two bases differ.
        double referred = Math.pow(to.baseKv() / from.baseKv(), 2);
        return new PandapowerBranch(
                "line" + row.index(),
                from,
                to,
                new Complex(row.number("r_ohm_per_km"), row.number("x_ohm_per_km"))
                        .multiply(referred * length / parallel),
                new Complex(
                                row.number("g_us_per_km", 0) * 1e-6,
                                2 * Math.PI * hertz * row.number("c_nf_per_km", 0) * 1e-9)
                        .multiply(length * parallel / referred),
                1,
                0,
                rating(row, kiloAmps < UNRATED_KA ? kiloAmps * 1000 : 0, Rating.Unit.A));
    }

    static PandapowerBranch transformer(PandapowerRow row, Bus high, Bus low) {
        if (row.flag("tap_dependency_table", false) || row.flag("tap_dependent_impedance", false)) {
            throw new BadInputException("impedances that depend on the tap position are not supported");
        }
        if (row.number("leakage_resistance_ratio_hv", 0.5) != 0.5
                || row.number("leakage_reactance_ratio_hv", 0.5) != 0.5) {
            throw new BadInputException("leakage ratios other than 0.5 are not supported");
        }
        var highTap = tapFactor(row, "tap", "hv").multiply(tapFactor(row, "tap2", "hv"));
        var lowTap = tapFactor(row, "tap", "lv").multiply(tapFactor(row, "tap2", "lv"));
        double highKv = row.number("vn_hv_kv") * highTap.abs();
        double lowKv = row.number("vn_lv_kv") * lowTap.abs();
        double mva = row.number("sn_mva");
        double parallel = row.number("parallel", 1);
        double total = row.number("vk_percent") / 100;
        double resistive = row.number("vkr_percent") / 100;
        if (!(mva > 0) || Math.abs(resistive) > Math.abs(total)) {
            throw new BadInputException("sn_mva must be above 0, and vkr_percent at most vk_percent");
        }
        var series = new Complex(resistive, Math.copySign(Math.sqrt(total * total - resistive * resistive), total))
                .multiply(lowKv * lowKv / mva / parallel);
        double ironMw = row.number("pfe_kw", 0) / 1000;
        double idleMva = row.number("i0_percent", 0) / 100 * mva;
        var magnetising = new Complex(ironMw, -Math.sqrt(Math.max(0, idleMva * idleMva - ironMw * ironMw)))
                .multiply(parallel / (lowKv * lowKv));
        // pandapower's transformer is a T section; this factor turns it into the equal pi section.
        var toPi = series.multiply(magnetising).divide(4).add(1);
        return new PandapowerBranch(
                "trafo" + row.index(),
                high,
                low,
                series.multiply(toPi),
                magnetising.divide(toPi),
                highKv / lowKv / (high.baseKv() / low.baseKv()),
                row.number("shift_degree", 0) + Math.toDegrees(highTap.getArgument() - lowTap.getArgument()),
                rating(row, mva, Rating.Unit.MVA));
    }

    /** A switch between two buses. */
    static Branch coupler(PandapowerRow row, Bus from, Bus to) {
        var impedance =
                new Complex(SWITCH_R_OVER_X, 1).multiply(row.number("z_ohm", 0) / Math.hypot(SWITCH_R_OVER_X, 1));
        var rating = rating(row, row.number("in_ka", 0) * 1000, Rating.Unit.A);
        return new PandapowerBranch("switch" + row.index(), from, to, impedance, Complex.ZERO, 1, 0, rating)
                .branch(row.flag("closed", true));
    }

    Branch branch(boolean closed) {
        return new Branch(
                id,
                from.id(),
                to.id(),
                impedance.getReal(),
                impedance.getImaginary(),
                admittance.getReal() * 1e6,
                admittance.getImaginary() * 1e6,
                tap,
                rating,
                closed);
    }

    /** MW and Mvar drawn at 1 p.u. at one end while the other is open. */
    Complex drawnWhenOpen(boolean atFrom) {
        var half = admittance.divide(2);
        var seen = half.add(half.divide(half.multiply(impedance).add(1)));
        return seen.conjugate().multiply(Math.pow(to.baseKv() / (atFrom ? tap : 1), 2));
    }

    /** What a tap changer does to the rated voltage of one side. */
    private static Complex tapFactor(PandapowerRow row, String changer, String side) {
        double neutral = row.number(changer + "_neutral", Double.NaN);
        double steps = row.number(changer + "_pos", neutral) - neutral;
        var type = row.has(changer + "_changer_type")
                ? row.text(changer + "_changer_type")
                : row.flag(changer + "_phase_shifter", false) ? "Ideal" : "Ratio";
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

    private static @Nullable Rating rating(PandapowerRow row, double each, Rating.Unit unit) {
        double limit =
                each * row.number("parallel", 1) * row.number("df", 1) * row.number("max_loading_percent", 100) / 100;
        return limit == 0 ? null : new Rating(limit, unit);
    }
}
