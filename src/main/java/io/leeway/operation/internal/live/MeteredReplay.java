package io.leeway.operation.internal.live;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.DemandPoint;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.List;

/** Replays the setpoints of a step that has ended on its readings, through the exact power flow. */
final class MeteredReplay {
    private final Operation operation;
    private final List<DemandPoint> meters;

    MeteredReplay(Operation operation) {
        this.operation = operation;
        meters = operation.meteredPoints();
    }

    /** Whether the system as it is now can judge the step, and every site has a reading of it. */
    boolean possible(HourSchedule step) {
        var system = operation.system();
        var told = step.plan().setpoints();
        return (!system.sites().isEmpty() || demandMetered(step.start()))
                && step.end().equals(system.timeGrid().after(step.start(), 1))
                && system.sites().stream().allMatch(site -> Double.isFinite(powerMw(site, step.start())))
                && system.sites().stream()
                        .map(Site::id)
                        .toList()
                        .equals(told.sites().stream().map(Setpoints.WindCap::id).toList())
                && system.hubs().stream()
                        .map(Hub::id)
                        .toList()
                        .equals(told.hubs().stream().map(HubSetpoint::id).toList());
    }

    boolean awaitsMeter(Instant start) {
        return meters.stream()
                .anyMatch(meter ->
                        operation.windHistory().at(meter.historyKey(), start).observation() == null);
    }

    private boolean demandMetered(Instant start) {
        return !meters.isEmpty() && !awaitsMeter(start);
    }

    StepRecord.Outcome outcome(HourSchedule step) {
        double[] powerMw = operation.system().sites().stream()
                .mapToDouble(site -> powerMw(site, step.start()))
                .toArray();
        var real = Replay.assess(
                operation.meteredSystemAt(step.start()), step.plan().setpoints(), WindSamples.certain(powerMw));
        return new StepRecord.Outcome(
                real.expected().cost() + step.plan().assessment().expected().startCost(),
                real.limits(),
                demandMetered(step.start()),
                real.anyLimitProbability() > 0);
    }

    /** A reading under a cap hides what the site could have given, but it is what the network carried. */
    private double powerMw(Site site, Instant start) {
        var known = operation.windHistory().at(site.id(), start);
        var reading = known.observation();
        if (reading != null && reading.powerMw() != null) {
            return Math.max(0, reading.powerMw());
        }
        return reading != null && reading.speedMs() != null && site instanceof WindSite farm
                ? known.available() * farm.powerMw(reading.speedMs())
                : Double.NaN;
    }
}
