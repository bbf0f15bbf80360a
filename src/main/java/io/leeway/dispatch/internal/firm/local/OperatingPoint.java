package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Sensitivity;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Lever;
import io.leeway.wind.WindSamples;
import java.util.HashSet;
import java.util.LinkedHashMap;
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

    /** Gas, starts, moves and penalties on the hubs and the gas network. */
    final double plantCost;

    /** The constraints that are broken too often, with how far off each is in MW. */
    public final Map<ChanceConstraint, Double> violationsMw = new LinkedHashMap<>();

    /** Levers that a search from here must leave where they are. */
    private final Set<Lever> held;

    private final double unpaidPeakCost;

    /** The month's peak of import that {@link #plantCost} has paid for. */
    private final double paidPeakMw;

    public OperatingPoint(FirmStep step, Setpoints setpoints, double plantCost, Set<Lever> held) {
        this(step, setpoints, plantCost, Double.POSITIVE_INFINITY, held);
    }

    private OperatingPoint(FirmStep step, Setpoints setpoints, double plantCost, double paidPeakMw, Set<Lever> held) {
        this.paidPeakMw = paidPeakMw;
        this.step = step;
        this.setpoints = setpoints;
        this.plantCost = plantCost;
        this.held = held;
        setting = FeederSetting.of(step.system, setpoints);
        Parallel.stopIfCancelled();
        outcomes = step.replay.run(setting, step.samples, step.exploring, Parallel::twice);
        tradeCost = outcomes.expectedTradeCost();
        double abovePeakMw =
                Double.isFinite(paidPeakMw) ? Math.max(0, outcomes.meanImportMw() - paidPeakMw - PEAK_ROUNDING_MW) : 0;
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
        return new OperatingPoint(other, setpoints, plantCost, paidPeakMw, held);
    }

    /** Other setpoints of the same step, with the same levers held. */
    public OperatingPoint movedTo(Setpoints other, double otherPlantCost, double otherPeakMw) {
        return new OperatingPoint(step, other, otherPlantCost, otherPeakMw, held);
    }

    public OperatingPoint withCaps(double[] caps) {
        var sites = setpoints.sites();
        return movedTo(
                setpoints.withSites(IntStream.range(0, caps.length)
                        .mapToObj(site -> sites.get(site).withLimitMw(caps[site]))
                        .toList()),
                plantCost,
                paidPeakMw);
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
        return new OperatingPoint(step, Rounding.of(moved), plantCost, paidPeakMw, levers);
    }

    public boolean isHeld(Control control) {
        return held.contains(control.lever());
    }

    /** As a rate for each hour, like every cost in the search. */
    public double cost() {
        return tradeCost + plantCost + unpaidPeakCost;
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
        return step.replay.sensitivity(
                setting,
                step.controls.all().stream().map(Control::lever).toList(),
                step.samples.demands().stream()
                        .map(WindSamples.DemandError::point)
                        .toList());
    }
}
