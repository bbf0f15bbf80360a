package io.leeway.dispatch.internal.kept;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.verify.Ledger;
import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.physics.Assessment;
import io.leeway.physics.GasFlow;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A standing plan of one step, brought in line with its orders, its outages and the steps before it. It takes no solver and no power flow. */
public record KeptPlan(HourPlan plan, Change change) {
    /** A revision may reach the plant this long after it was planned, and the stores drift by as much. */
    private static final double DRIFT_HOURS = 1 / 60.0;

    private static final double SAME_MWH = 1e-3;
    private static final Set<Violation.Kind> OF_THE_REPLAY = Set.of(Violation.Kind.LIMIT, Violation.Kind.COLLAPSE);

    /** The most that has changed. */
    public enum Change {
        /** At most what it pays for starts, taps and the peak. */
        COSTS,
        LEVELS,
        /** Its other costs and its risk are then still those of the setpoints before. */
        SETPOINTS
    }

    /**
     * The step must start where the steps before it leave the plant, and the context must be of this step alone.
     *
     * @param rated its hubs with nothing out of service, since a store that is out inherits the drift of the steps before
     * @param sameEquipment whether the plan was made for the step's present equipment, outages and orders
     */
    public static KeptPlan of(
            PlanContext context, EnergySystem step, List<Hub> rated, HourPlan standing, boolean sameEquipment) {
        var told = Makeshift.forHubsOf(step, standing.setpoints());
        var broken = new Violations().ofHubs(step, told);
        var entry =
                new Ledger(step, context).next(step, told, standing.assessment().expected(), broken);
        boolean drifted = !nearLevels(rated, entry.stores(), standing.stores());
        boolean breaksRule = broken.list().stream().anyMatch(violation -> isNews(violation, step.hubs(), standing));
        if (breaksRule || !sameEquipment) {
            var obeying = new Makeshift(context, step, !sameEquipment).of(told);
            // A store that is empty stays as it was told, and yet it now misses its order.
            if (breaksRule || obeying.isPresent() || !told.equals(standing.setpoints())) {
                return new KeptPlan(amended(context, step, standing, obeying.orElse(told)), Change.SETPOINTS);
            }
        }
        var rebooked = standing.withAssessment(booked(standing.assessment(), entry));
        return drifted
                ? new KeptPlan(rebooked.withStores(entry.stores()), Change.LEVELS)
                : new KeptPlan(rebooked, Change.COSTS);
    }

    /** What a solver could not avoid, no rule of thumb will. */
    private static boolean isNews(Violation violation, List<Hub> hubs, HourPlan standing) {
        return switch (violation.kind()) {
            case RATING ->
                standing.violations().stream().noneMatch(known -> known.reason().equals(violation.reason()));
            case STORE -> violation.amount() > mostDriftMwh(hubs, violation.place());
            default -> false;
        };
    }

    private static HourPlan amended(PlanContext context, EnergySystem step, HourPlan standing, Setpoints hubsChanged) {
        var setpoints = Makeshift.withGasBalanced(step, hubsChanged);
        var gas = new GasFlow(step, setpoints);
        var broken = new Violations().ofHubs(step, setpoints).ofGas(step, gas);
        var entry = new Ledger(step, context)
                .next(step, setpoints, standing.assessment().expected(), broken);
        return new HourPlan(
                setpoints,
                booked(standing.assessment(), entry),
                gas.state(),
                Stream.concat(
                                broken.list().stream(),
                                standing.violations().stream()
                                        .filter(violation -> OF_THE_REPLAY.contains(violation.kind())))
                        .toList(),
                entry.stores(),
                MarginalPrices.NONE,
                standing.report().withOrderCost(null),
                null,
                entry.notes(),
                List.of());
    }

    private static Assessment booked(Assessment published, Ledger.Entry entry) {
        var expected = published.expected();
        return new Assessment(
                expected.plusStartCost(entry.startCost() - expected.startCost())
                        .plusPeakCost(entry.peakCost() - expected.peakCost()),
                published.anyLimitProbability(),
                published.limits());
    }

    private static boolean nearLevels(
            List<Hub> hubs, List<HourPlan.StoreLevels> now, List<HourPlan.StoreLevels> published) {
        return now.stream().allMatch(levels -> levels.near(published, mostDriftMwh(hubs, levels.hub())));
    }

    private static double mostDriftMwh(List<Hub> hubs, String hub) {
        return hubs.stream()
                .filter(each -> each.id().equals(hub))
                .flatMap(each -> each.stores().stream())
                .mapToDouble(store -> store.mostMw() * DRIFT_HOURS)
                .reduce(SAME_MWH, Math::max);
    }
}
