package io.leeway.physics;

import io.leeway.physics.internal.Lever;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.physics.internal.sweep.Injections;
import io.leeway.system.DemandPoint;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Slopes of the exact power flow in some levers, by finite differences: one lane for each, beside the unperturbed one.
 * Unless others are named, the levers are each hub's draw and then each site's delivered power.
 *
 * @deprecated Plumbing of Leeway's own; callers want {@code Replay.assess} or {@code PowerFlow}.
 */
@Deprecated(since = "0.3.0")
public final class Sensitivity {
    /** Small against any real power or voltage range, and large against rounding. */
    private static final double STEP = 1e-4;

    private static final double TOLERANCE_MW = 1e-5;

    private final FlowBatch batch;

    private final List<Lever> levers;
    private final List<DemandPoint> demands;
    private final WindSamples lanes;
    private final Injections injections;
    private double @Nullable [] solvedFor;
    private boolean converged = true;

    Sensitivity(
            FlowBatch batch,
            List<Lever> levers,
            int sites,
            List<DemandPoint> demands,
            Function<WindSamples, Injections> injectionsOf) {
        this.levers = levers;
        this.demands = demands;
        this.batch = batch;

        lanes = new WindSamples(
                new double[sites][batch.lanes],
                0,
                demands.stream()
                        .map(point -> new WindSamples.DemandError(point, new double[batch.lanes]))
                        .toList());
        injections = injectionsOf.apply(lanes);
    }

    /**
     * The state holds what each site offers, then how far each electric demand that errs is above its forecast, and then what each
     * hub whose heat errs draws for that.
     */
    public double[] ofImport(int grid, double[] state) {
        solve(state);
        return slopes(batch.active[grid]);
    }

    /** Of what the sites' controllers take, with each site's weighed by a price. */
    public double[] ofTrimmed(IntToDoubleFunction priceOfSite, double[] state) {
        solve(state);
        var taken = new double[batch.lanes];
        var numbers = batch.controllers.controlled.numbers;
        for (int site = 0; site < numbers.size(); site++) {
            double price = priceOfSite.applyAsDouble(numbers.get(site));
            Lanes.addTwoScaled(
                    taken,
                    price,
                    batch.controllers.sites.offeredMw[site],
                    -price,
                    batch.controllers.sites.deliveredMw[site]);
        }
        return slopes(taken);
    }

    public double[] ofExcess(Limit limit, double[] state) {
        solve(state);
        double[] measure = limit.gauge.measure(batch, new double[batch.lanes]);
        var excess = new double[measure.length];
        Arrays.setAll(excess, lane -> limit.gauge.excessOf(measure[lane]));
        return slopes(excess);
    }

    /** Whether every flow so far had a solution. Past that the slopes still point back towards one, but measure nothing. */
    public boolean converged() {
        return converged;
    }

    /** Limits along one path mostly ask about the same state, and a flow for each would take quadratic time. */
    private void solve(double[] state) {
        if (Arrays.equals(state, solvedFor)) {
            return;
        }
        solvedFor = state.clone();
        for (int site = 0; site < lanes.sites(); site++) {
            Arrays.fill(lanes.site(site), state[site]);
        }
        for (int demand = 0; demand < demands.size(); demand++) {
            Arrays.fill(lanes.demands().get(demand).above(), state[lanes.sites() + demand]);
        }
        double[] deliveredMw = deliveredMw(state);
        fill(state);
        for (int lane = 0; lane < levers.size(); lane++) {
            injections.nudge(batch, lane, levers.get(lane), STEP, deliveredMw);
        }
        converged &= batch.solve(TOLERANCE_MW);
    }

    private void fill(double[] state) {
        injections.fillAlike(
                batch, Arrays.copyOfRange(state, Math.min(state.length, lanes.sites() + demands.size()), state.length));
    }

    /** A site's reactive power goes with what its controllers leave it. */
    private double[] deliveredMw(double[] state) {
        var numbers = batch.controllers.controlled.numbers;
        if (numbers.isEmpty() || levers.stream().noneMatch(lever -> lever.kind() == Lever.Kind.SITE_REACTIVE)) {
            return state;
        }
        fill(state);
        batch.solve(TOLERANCE_MW);
        double[] deliveredMw = state.clone();
        for (int site = 0; site < numbers.size(); site++) {
            deliveredMw[numbers.get(site)] = batch.controllers.sites.deliveredMw[site][0];
        }
        return deliveredMw;
    }

    private static double[] slopes(double[] lanes) {
        var slopes = new double[lanes.length - 1];
        Arrays.setAll(slopes, lane -> (lanes[lane] - lanes[slopes.length]) / STEP);
        return slopes;
    }
}
