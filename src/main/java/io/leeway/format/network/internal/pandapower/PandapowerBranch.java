package io.leeway.format.network.internal.pandapower;

import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.Rating;
import io.leeway.system.TransformerTaps;
import org.apache.commons.math3.complex.Complex;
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
        @Nullable Rating rating,
        @Nullable TransformerTaps taps,
        boolean equivalent) {
    /** Converted cases carry currents like 99999 kA in place of no rating. */
    private static final double UNRATED_KA = 9999;

    /** pandapower's default ratio of resistance to reactance in a switch. */
    private static final double SWITCH_R_OVER_X = 2;

    PandapowerBranch(String id, Bus from, Bus to, Complex impedance, Complex admittance, @Nullable Rating rating) {
        this(id, from, to, impedance, admittance, 1, 0, rating, null, false);
    }

    static PandapowerBranch line(PandasRow row, Bus from, Bus to, double hertz) {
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
                rating(row, kiloAmps < UNRATED_KA ? kiloAmps * 1000 : 0, Rating.Unit.A));
    }

    static PandapowerBranch transformer(
            String id, PandasRow row, Bus high, Bus low, TransformerTaps.@Nullable Regulator regulator) {
        if (row.flag("tap_dependency_table", false) || row.flag("tap_dependent_impedance", false)) {
            throw new BadInputException("impedances that depend on the tap position are not supported");
        }
        if (row.number("leakage_resistance_ratio_hv", 0.5) != 0.5
                || row.number("leakage_reactance_ratio_hv", 0.5) != 0.5) {
            throw new BadInputException("leakage ratios other than 0.5 are not supported");
        }
        var highTap = PandapowerTaps.factor(row, "hv");
        var lowTap = PandapowerTaps.factor(row, "lv");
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
        var magnetising = idleMva(row, mva).conjugate().multiply(parallel / (lowKv * lowKv));
        // pandapower's transformer is a T section; this factor turns it into the equal pi section.
        var toPi = series.multiply(magnetising).divide(4).add(1);
        return new PandapowerBranch(
                id,
                high,
                low,
                series.multiply(toPi),
                magnetising.divide(toPi),
                highKv / lowKv / (high.baseKv() / low.baseKv()),
                row.number("shift_degree", 0) + Math.toDegrees(highTap.getArgument() - lowTap.getArgument()),
                rating(row, mva, Rating.Unit.MVA),
                PandapowerTaps.range(row, regulator),
                resistive < 0 || magnetising.divide(toPi).getReal() < 0);
    }

    /** What a transformer of this rating draws at no load. */
    static Complex idleMva(PandasRow row, double mva) {
        double ironMw = row.number("pfe_kw", 0) / 1000;
        double idleMva = row.number("i0_percent", 0) / 100 * mva;
        return new Complex(ironMw, Math.sqrt(Math.max(0, idleMva * idleMva - ironMw * ironMw)));
    }

    /** Its shunts may differ between its ends, and are not part of this. */
    static PandapowerBranch impedance(PandasRow row, Bus from, Bus to) {
        var perUnit = new Complex(row.number("rft_pu"), row.number("xft_pu"));
        if (row.number("rtf_pu", perUnit.getReal()) != perUnit.getReal()
                || row.number("xtf_pu", perUnit.getImaginary()) != perUnit.getImaginary()) {
            throw new BadInputException("impedances that differ by direction are not supported");
        }
        if (!(row.number("sn_mva") > 0)) {
            throw new BadInputException("sn_mva must be above 0");
        }
        var ohms = perUnit.multiply(to.baseKv() * to.baseKv() / row.number("sn_mva"));
        return new PandapowerBranch("impedance" + row.index(), from, to, ohms, Complex.ZERO, null).asEquivalent();
    }

    PandapowerBranch asEquivalent() {
        return new PandapowerBranch(id, from, to, impedance, admittance, tap, shiftDegrees, rating, taps, true);
    }

    /** A switch between two buses. */
    static Branch coupler(PandasRow row, Bus from, Bus to) {
        var impedance =
                new Complex(SWITCH_R_OVER_X, 1).multiply(row.number("z_ohm", 0) / Math.hypot(SWITCH_R_OVER_X, 1));
        var rating = rating(row, row.number("in_ka", 0) * 1000, Rating.Unit.A);
        return new PandapowerBranch("switch" + row.index(), from, to, impedance, Complex.ZERO, rating)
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
                closed,
                shiftDegrees,
                taps,
                equivalent);
    }

    /** MW and Mvar drawn at 1 p.u. at one end while the other is open. */
    Complex drawnWhenOpen(boolean atFrom) {
        var half = admittance.divide(2);
        var seen = half.add(half.divide(half.multiply(impedance).add(1)));
        return seen.conjugate().multiply(Math.pow(to.baseKv() / (atFrom ? tap : 1), 2));
    }

    private static @Nullable Rating rating(PandasRow row, double each, Rating.Unit unit) {
        // Once one element is given a loading limit, pandapower fills in 0 for the others.
        double percent = row.number("max_loading_percent", 0);
        double limit = each * row.number("parallel", 1) * row.number("df", 1) * (percent == 0 ? 1 : percent / 100);
        return limit == 0 ? null : new Rating(limit, unit);
    }
}
