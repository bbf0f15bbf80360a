package io.leeway.dispatch.internal.firm.local;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.Expression;

/** The mean power that a site delivers under a cap: a concave function whose slope is the share of outcomes capped. */
final class CappedYield {
    private static final int TANGENTS = 12;

    private CappedYield() {}

    /** How far the mean yield falls short of the cap itself, over the cap's whole range. */
    static Expression shortOfCap(ConeProgram program, Expression capMw, double[] availableMw, double peakMw) {
        var shortfall = program.nonNegative();
        for (int tangent = 0; tangent <= TANGENTS; tangent++) {
            double level = peakMw * tangent / TANGENTS;
            int below = 0;
            double sumBelow = 0;
            for (double available : availableMw) {
                below += available <= level ? 1 : 0;
                sumBelow += available <= level ? available : 0;
            }
            program.atLeast(
                    shortfall.plus(-(double) below / availableMw.length, capMw), -sumBelow / availableMw.length);
        }
        return shortfall;
    }
}
