package io.leeway.physics.internal.response;

import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.Feeder;
import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.internal.VoltageCurve;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's volt-var and volt-watt curves. It goes to where they cross the feeder's own line of voltage against power, and not
 * to what they give at the last voltage, which overshoots without end once a curve is steep.
 */
final class CurveLoop extends Loop {
    private final ControlledSites.Curved curved;
    private final String id;
    private final int bus;
    private final double[] ceilingMw;

    /** At each voltage at which either curve bends. */
    private final double[] voltagePu;

    private final double[] mvar;
    private final double[] mostMw;

    /** The voltage that the bus would need without the site's reactive power to rest there, and without both its powers. */
    private final double[] withoutMvarPu;

    private final double[] withoutEitherPu;
    private final double[] nowPu;

    /** By lane: between which of those points it rests, and how far along. */
    private final double[] position;

    private double ownPuPerMw;
    private double[][] othersMw = new double[0][];

    CurveLoop(ControlledSites controlled, ControlledSites.Curved curved, SiteLanes sites, Feeder feeder, int lanes) {
        super(sites, lanes);
        this.curved = curved;
        var site = controlled.sites.get(curved.site());
        id = site.id();
        bus = feeder.index(site.bus());
        ceilingMw = sites.newCeiling(curved.site());
        voltagePu = Stream.of(curved.voltVar(), curved.voltWatt())
                .filter(Objects::nonNull)
                .flatMap(curve -> curve.points().stream())
                .mapToDouble(VoltageCurve.Point::voltagePu)
                .sorted()
                .distinct()
                .toArray();
        mvar = atPoints(curved.voltVar(), site.ratedMw());
        mostMw = atPoints(curved.voltWatt(), site.ratedMw());
        withoutMvarPu = new double[voltagePu.length];
        Lanes.combine(withoutMvarPu, 1, voltagePu, -curved.puPerMvar()[curved.site()], mvar);
        withoutEitherPu = new double[voltagePu.length];
        nowPu = new double[lanes];
        position = new double[lanes];
    }

    private double[] atPoints(@Nullable VoltageCurve curve, double ratedMw) {
        return Arrays.stream(voltagePu)
                .map(at -> curve == null ? 0 : ratedMw * curve.shareAt(at))
                .toArray();
    }

    @Override
    void start() {
        othersMw = sites.othersThan(ceilingMw, curved.site());
        ownPuPerMw = Math.max(0, puPerMw(curved.site()));
        Lanes.combine(withoutEitherPu, 1, withoutMvarPu, -ownPuPerMw, mostMw);
    }

    /** With the reactive power that the site is told for each MW. */
    private double puPerMw(int site) {
        return curved.puPerMw()[site] + curved.puPerMvar()[site] * sites.mvarPerMw[site];
    }

    @Override
    void follow(LaneFlows flows) {
        double[] squared = flows.squaredVoltage[bus];
        for (int lane = 0; lane < nowPu.length; lane++) {
            nowPu[lane] = squared[lane] > 0 ? Math.sqrt(squared[lane]) : 0;
        }
        for (int other = 0; other < sites.movedMw.length; other++) {
            Lanes.addTwoScaled(
                    nowPu, puPerMw(other), sites.movedMw[other], curved.puPerMvar()[other], sites.movedMvar[other]);
        }
        for (int lane = 0; lane < nowPu.length; lane++) {
            lastMove[lane] = rest(curved.site(), lane);
        }
    }

    private double rest(int site, int lane) {
        double freeMw = SiteLanes.lowest(othersMw, lane);
        double barePu = nowPu[lane]
                - curved.puPerMvar()[site] * sites.mvar[site][lane]
                - ownPuPerMw * sites.deliveredMw[site][lane];
        position[lane] = positionOf(barePu + ownPuPerMw * freeMw, withoutMvarPu);
        double moved = 0;
        if (curved.voltWatt() != null) {
            position[lane] = Math.min(position[lane], positionOf(barePu, withoutEitherPu));
            ceilingMw[lane] = valueAt(position[lane], mostMw);
            moved = sites.deliver(site, lane, Math.min(freeMw, ceilingMw[lane]));
        }
        double moreMvar = valueAt(position[lane], mvar) - sites.mvar[site][lane];
        sites.mvar[site][lane] = valueAt(position[lane], mvar);
        sites.movedMvar[site][lane] += moreMvar;
        return moved + Math.abs(moreMvar);
    }

    private static double positionOf(double value, double[] rising) {
        int above = 0;
        while (above < rising.length && value > rising[above]) {
            above++;
        }
        if (above == 0 || above == rising.length) {
            return above == 0 ? 0 : above - 1;
        }
        return above - (rising[above] - value) / (rising[above] - rising[above - 1]);
    }

    private static double valueAt(double position, double[] values) {
        int below = Math.min((int) position, values.length - 2);
        return values[below] + (position - below) * (values[below + 1] - values[below]);
    }

    @Override
    int regime(int lane) {
        int piece = (int) position[lane] + (position[lane] > 0 ? 1 : 0);
        return 2 * piece + (trimmedMw(lane) > 0 ? 1 : 0);
    }

    private double trimmedMw(int lane) {
        return sites.trimmedBy(ceilingMw, curved.site(), lane);
    }

    @Override
    void report(Tally tally) {
        if (curved.voltVar() != null) {
            tally.add(ControllerAction.Kind.VOLT_VAR, id, this, lane -> 0, lane -> sites.mvar[curved.site()][lane]);
        }
        if (curved.voltWatt() != null) {
            tally.add(ControllerAction.Kind.VOLT_WATT, id, this, this::trimmedMw, lane -> 0);
        }
    }
}
