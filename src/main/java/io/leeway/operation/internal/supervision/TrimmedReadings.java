package io.leeway.operation.internal.supervision;

import io.leeway.dispatch.internal.verify.Violations;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.steps.StepFiller;
import io.leeway.operation.internal.steps.StepSource;
import io.leeway.physics.Replay;
import io.leeway.system.BadInputException;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/** Finds the readings that a limiter or a volt-watt curve held down, which are lower bounds as those at a cap are. */
final class TrimmedReadings {
    private final Evidence evidence;
    private final StepSource source;
    private final boolean possible;
    private Instant unreadFrom = Instant.MAX;

    TrimmedReadings(Evidence evidence, StepSource source) {
        this.evidence = evidence;
        this.source = source;
        possible = evidence.rules().capToleranceShare() < 1
                && evidence.system().sites().stream().anyMatch(this::mayBeTrimmed);
    }

    private boolean mayBeTrimmed(Site site) {
        return evidence.system().controllers().mayTrim(site.id());
    }

    /** Something new is known of the steps from this time on. */
    void heardOf(Instant time) {
        unreadFrom = Collections.min(List.of(unreadFrom, evidence.grid().startOf(time)));
    }

    void mark(Instant now, Predicate<HourSchedule> fits) {
        if (possible && unreadFrom.isBefore(now)) {
            evidence.standing().subMap(unreadFrom, now).values().stream()
                    .filter(fits)
                    .forEach(this::mark);
        }
        unreadFrom = Instant.MAX;
    }

    /** A site was held down if it would be trimmed had each given more by as much as its meter may err. */
    private void mark(HourSchedule step) {
        var inputs = evidence.inputs();
        var sites = evidence.system().sites();
        double[] raisedMw =
                sites.stream().mapToDouble(site -> raisedMw(site, step.start())).toArray();
        if (!Arrays.stream(raisedMw).allMatch(Double::isFinite)) {
            return;
        }
        var plant = new MeteredPlant(evidence, step);
        try {
            var replay = new Replay(source.filled(step.start(), StepFiller.Demand.METERED));
            for (var part : plant.parts()) {
                var outcomes = replay.run(plant.real(part), source.asMetered(step.start(), raisedMw));
                for (int site = 0; site < raisedMw.length; site++) {
                    if (outcomes.delivery(site).meanCurtailedMw() > Violations.TOLERANCE
                            && mayBeTrimmed(sites.get(site))) {
                        var id = sites.get(site).id();
                        inputs.putHistory(
                                id, step.start(), step.end(), inputs.history().withHeld(id, step.start()));
                    }
                }
            }
        } catch (BadInputException unusable) {
            // The inputs of a step that has ended must not keep later ones from being planned.
        }
    }

    /** As it was fed, since a reading that was trimmed to nothing is doubted until that is known. NaN while it is awaited. */
    private double raisedMw(Site site, Instant start) {
        var known = evidence.inputs()
                .history()
                .timeline(site.id())
                .get(evidence.grid().index(start));
        double readMw =
                Double.isNaN(known.observedMw()) && site instanceof WindSite farm && !Double.isNaN(known.observedMs())
                        ? known.available() * farm.powerMw(known.observedMs())
                        : known.observedMw();
        if (!mayBeTrimmed(site)) {
            return Math.max(0, Double.isNaN(readMw) ? known.expectedMw(site) : readMw);
        }
        return Math.max(0, readMw) + evidence.rules().capToleranceShare() * site.ratedMw();
    }
}
