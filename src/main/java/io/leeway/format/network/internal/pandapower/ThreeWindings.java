package io.leeway.format.network.internal.pandapower;

import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.system.BadInputException;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A pandapower three-winding transformer as three two-winding ones that meet at a star point. */
final class ThreeWindings {
    static final List<String> SIDES = List.of("hv", "mv", "lv");

    private ThreeWindings() {}

    /** The row that one of the three would have. The star point is at the high side's rated voltage. */
    static PandasRow winding(PandasRow row, String side) {
        int own = SIDES.indexOf(side);
        double mva = row.number("sn_" + side + "_mva");
        var percent = between(row, own)
                .add(between(row, (own + 2) % 3))
                .subtract(between(row, (own + 1) % 3))
                .multiply(mva / 2);
        boolean magnetised = lossSide(row).equals(side);
        boolean atStar = row.flag("tap_at_star_point", false);
        var tapSide = side.equals("hv") != atStar ? "hv" : "lv";
        return row.with("sn_mva", mva)
                .with("vn_lv_kv", row.number("vn_" + side + "_kv"))
                .with("vk_percent", Math.copySign(percent.abs(), percent.getImaginary()))
                .with("vkr_percent", percent.getReal())
                .with("pfe_kw", magnetised ? row.number("pfe_kw", 0) : 0)
                .with("i0_percent", magnetised ? row.number("i0_percent", 0) : 0)
                .with("shift_degree", row.number("shift_" + side + "_degree", 0))
                .with("tap_side", row.text("tap_side").equals(side) ? tapSide : "");
    }

    /** MW and Mvar at 1 p.u., where the file puts the idle losses at the star point. */
    static Complex drawnAtStar(PandasRow row, double baseKv) {
        return lossSide(row).equals("star")
                ? PandapowerBranch.idleMva(row, row.number("sn_hv_mva"))
                        .multiply(Math.pow(baseKv / row.number("vn_hv_kv"), 2))
                : Complex.ZERO;
    }

    /** The impedance from one side to the next, in percent on 1 MVA. The file gives it on the smaller of their ratings. */
    private static Complex between(PandasRow row, int first) {
        var side = SIDES.get(first);
        double mva =
                Math.min(row.number("sn_" + side + "_mva"), row.number("sn_" + SIDES.get((first + 1) % 3) + "_mva"));
        double total = row.number("vk_" + side + "_percent");
        double resistive = row.number("vkr_" + side + "_percent");
        if (!(mva > 0) || Math.abs(resistive) > total) {
            throw new BadInputException("each sn_mva must be above 0, and each vkr_percent at most its vk_percent");
        }
        return new Complex(resistive, Math.sqrt(total * total - resistive * resistive)).divide(mva);
    }

    private static String lossSide(PandasRow row) {
        return row.text("loss_side").isEmpty() ? "hv" : row.text("loss_side");
    }
}
