package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Sensitivity;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Lever;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.WindSamples;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One step's setpoints with their exact replay. */
public final class OperatingPoint {
    /** Setpoints are rounded, which moves the import by this much at most. */
    private static final double PEAK_ROUNDING_MW = 5e-5;

    public final FirmStep step;
    public final Setpoints setpoints;
    public final FeederSetting setting;
    public final Outcomes outcomes;
    final double tradeCost;

    private final Plant plant;

    /** The constraints that are broken too often, with how far off each is in MW. */
    public final Map<ChanceConstraint, Double> violationsMw = new LinkedHashMap<>();

    /** Levers that a search from here must leave where they are. */
    private final Set<Lever> held;

    private final double unpaidPeakCost;

    /** What a program had of the hubs that their setpoints do not show.
     *
     * @param cost of gas, starts, moves and penalties on the hubs and the gas network
     * @param paidPeakMw the month's peak of import that this cost has paid for
     * @param levelsMwh with which the stores begin the step
     * @param roomsMw of the followers, or NaN. A unit that is part-started has a part of its room
     */
    public record Plant(double cost, double paidPeakMw, Map<HubUnit, Double> levelsMwh, List<Double> roomsMw) {}

    public OperatingPoint(FirmStep step, Setpoints setpoints, double plantCost, Set<Lever> held) {
        this(step, setpoints, new Plant(plantCost, Double.POSITIVE_INFINITY, Map.of(), List.of()), held);
    }

    private OperatingPoint(FirmStep step, Setpoints setpoints, Plant plant, Set<Lever> held) {
        this.step = step;
        this.setpoints = setpoints;
        this.plant = plant;
        this.held = held;
        var following = step.replay.following(setpoints, step.samples, plant.levelsMwh);
        setting = step.replay.setting(setpoints, step.exploring ? following.balancedWith(plant.roomsMw) : following);
        Parallel.stopIfCancelled();
        outcomes = step.replay.run(setting, step.samples, step.exploring, Parallel::twice);
        tradeCost = outcomes.expectedTradeCost();
        double abovePeakMw = Double.isFinite(plant.paidPeakMw)
                ? Math.max(0, outcomes.meanImportMw() - plant.paidPeakMw - PEAK_ROUNDING_MW)
                : 0;
        unpaidPeakCost = abovePeakMw
                * step.system.prices().peakPerMw()
                / step.system.timeGrid().hours();
        for (var constraint : step.constraints) {
            if (constraint.brokenCount(outcomes) > step.heldRank(constraint)) {
                // Outcomes with no power flow can pass an allowance with no excess to show for it.
                violationsMw.put(
                        constraint,
                        Math.max(
                                constraint.excessMwAt(outcomes, step.aimedRank(constraint)), constraint.toleranceMw()));
            }
        }
    }

    public OperatingPoint on(FirmStep other) {
        return new OperatingPoint(other, setpoints, plant, held);
    }

    /** Other setpoints of the same step, on any sample of it, with the same levers held. */
    public OperatingPoint movedTo(FirmStep sampled, Setpoints other, Plant otherPlant) {
        return new OperatingPoint(sampled, other, otherPlant, held);
    }

    public OperatingPoint withCaps(double[] caps) {
        var sites = setpoints.sites();
        return movedTo(
                step,
                setpoints.withSites(IntStream.range(0, caps.length)
                        .mapToObj(site -> sites.get(site).withLimitMw(caps[site]))
                        .toList()),
                plant);
    }

    /** With the chosen controls put at a value each, and held there. */
    public OperatingPoint holding(Predicate<Control> chosen, ToDoubleFunction<Control> value) {
        var moved = setpoints;
        var levers = new HashSet<>(held);
        for (var control : step.controls.all()) {
            if (chosen.test(control)) {
                moved = control.set(moved, step.system, value.applyAsDouble(control));
                levers.add(control.lever());
            }
        }
        return new OperatingPoint(step, Rounding.of(moved), plant, levers);
    }

    public boolean isHeld(Control control) {
        return held.contains(control.lever());
    }

    /** As a rate for each hour, like every cost in the search. */
    public double cost() {
        return tradeCost + plant.cost + unpaidPeakCost;
    }

    public boolean holds() {
        return violationsMw.isEmpty();
    }

    /** The cost with every violation at the full penalty, by which finished answers are ranked. */
    public double penalisedCost(Scales scales) {
        return cost()
                + scales.limitPenalty()
                        * violationsMw.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum();
    }

    /** A control's value in its own unit, with no cap counted as a cap at the site's peak. */
    public double value(Control control) {
        return Math.min(setting.valueOf(control.lever()), control.most());
    }

    /** The value of the control at this place in the list, on the scale of MW. */
    public double controlMw(int index) {
        return value(step.controls.get(index)) * step.controls.get(index).mwPerUnit();
    }

    double capOrPeakMw(int site) {
        return controlMw(step.controls.capOf(site));
    }

    public double distanceMw(OperatingPoint other) {
        double distance = 0;
        for (int index = 0; index < step.controls.size(); index++) {
            distance = Math.max(distance, Math.abs(controlMw(index) - other.controlMw(index)));
        }
        return distance;
    }

    Sensitivity sensitivity() {
        // Only gas pressures, and heat under a joint allowance, have slopes in the plant's own levers.
        boolean withPlant =
                setting.following().gas() != null || step.system.risk().anyAlpha() != null;
        return step.replay.sensitivity(
                setting,
                step.controls.levers(withPlant),
                step.samples.electricDemands().stream()
                        .map(WindSamples.DemandError::point)
                        .toList());
    }
}
