package io.leeway.physics.internal.risk;

import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.sweep.FlowBatch;
import io.leeway.system.EnergySystem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the sites' own controllers did in the outcomes of one replay. */
public final class ControllerRecord {
    /** Less than this is a controller at rest, to the tolerance of the sweeps. */
    private static final double ACTING_MW = 1e-6;

    private final ControlledSites controlled;
    private final double[][] trimmedMw;
    private final int[] regimes;
    private final Map<Map.Entry<ControllerAction.Kind, String>, Sums> sums = new HashMap<>();

    private static final class Sums {
        int acted;
        int restless;
        double trimmedMw;
        double mvar;
    }

    public ControllerRecord(ControlledSites controlled, int outcomes) {
        this.controlled = controlled;
        trimmedMw = new double[controlled.numbers.size()][outcomes];
        regimes = new int[controlled.isEmpty() ? 0 : outcomes];
    }

    public void add(FlowBatch batch, int first, int count) {
        for (int site = 0; site < trimmedMw.length; site++) {
            for (int lane = 0; lane < count; lane++) {
                trimmedMw[site][first + lane] = batch.controllers.sites.trimmedMw(site, lane);
            }
        }
        for (int lane = 0; lane < count && regimes.length > 0; lane++) {
            regimes[first + lane] = batch.controllers.regime(lane);
        }
        batch.controllers.report((kind, id, loop, trimmed, reactive) -> {
            var sum = sums.computeIfAbsent(Map.entry(kind, id), key -> new Sums());
            for (int lane = 0; lane < count; lane++) {
                double mw = trimmed.applyAsDouble(lane);
                double mvar = Math.abs(reactive.applyAsDouble(lane));
                sum.acted += mw + mvar > ACTING_MW ? 1 : 0;
                sum.trimmedMw += mw;
                sum.mvar += mvar;
                sum.restless += loop.lastMove[lane] > batch.toleranceMw() && batch.restless(lane) ? 1 : 0;
            }
        });
    }

    /** In each outcome; absent for a site that has no controller. */
    public double @Nullable [] trimmedMw(int site) {
        int place = controlled.numbers.indexOf(site);
        return place < 0 ? null : trimmedMw[place];
    }

    /** The same for outcomes in which the controllers answer a small change alike; empty if there are none. */
    public int[] regimes() {
        return regimes;
    }

    /** Of every controller that the system has, in service or not. */
    public List<ControllerAction> actions(EnergySystem system) {
        double hours = system.timeGrid().hours();
        var limiters = system.controllers().limiters().stream()
                .map(limiter -> action(ControllerAction.Kind.LIMITER, limiter.id(), limiter.inService(), hours));
        var curves = system.controllers().curves().stream()
                .map(curve -> action(ControllerAction.Kind.valueOf(curve.kind().name()), curve.site(), true, hours));
        return Stream.concat(limiters, curves).toList();
    }

    private ControllerAction action(ControllerAction.Kind kind, String id, boolean inService, double hours) {
        var sum = sums.getOrDefault(Map.entry(kind, id), new Sums());
        double outcomes = Math.max(1, regimes.length);
        return new ControllerAction(
                kind,
                id,
                inService,
                sum.acted / outcomes,
                hours * sum.trimmedMw / outcomes,
                hours * sum.mvar / outcomes,
                sum.restless / outcomes);
    }
}
