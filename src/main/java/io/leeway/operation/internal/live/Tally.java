package io.leeway.operation.internal.live;

import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/**
 * The sum of some metered steps, in hours so that steps of any length add up. It is stored as JSON.
 *
 * @param meteredDemandHours those of the hours in which demand was metered too
 */
public record Tally(
        double hours,
        double meteredDemandHours,
        double expectedCost,
        double realisedCost,
        Breaks anyLimit,
        List<LimitBreaks> limits,
        Advice advice) {
    public static final Tally EMPTY = new Tally(0, 0, 0, 0, new Breaks(0, 0), List.of(), Advice.NONE);

    /**
     * The promised hours are each step's length times the probability that was stated for it.
     *
     * @param byPlantHours those of the broken hours that came of plant that did not follow
     */
    public record Breaks(double promisedHours, double brokenHours, double byPlantHours) {
        /** Breaks come in runs of hours, which spreads their number wider than that of independent ones. */
        private static final double MARGIN = 1.5;

        /** Lets a limit that was promised no risk be broken for a few hours, as by one bad reading. */
        private static final double SLACK_HOURS = 0.5;

        /** The record is judged at every step and for many limits, so only strong evidence counts. */
        private static final double CHANCE = 1e-3;

        public Breaks(double promisedHours, double brokenHours) {
            this(promisedHours, brokenHours, 0);
        }

        /** Whether chance cannot explain so many breaks: the Poisson tail of the broken hours is below {@link #CHANCE}. */
        public boolean exceedPromise() {
            return brokenHours > 0
                    && Gamma.regularizedGammaP(brokenHours, MARGIN * promisedHours + SLACK_HOURS) < CHANCE;
        }

        Breaks plus(Breaks other) {
            return new Breaks(
                    promisedHours + other.promisedHours,
                    brokenHours + other.brokenHours,
                    byPlantHours + other.byPlantHours);
        }
    }

    public record LimitBreaks(LimitKind kind, String id, double allowed, Breaks breaks) {}

    public Tally {
        Objects.requireNonNull(anyLimit);
        limits = List.copyOf(limits);
        // Days that were stored without it have none.
        advice = advice == null ? Advice.NONE : advice;
    }

    /** Nothing for a step that has not been metered. */
    static Tally of(StepRecord step) {
        var outcome = step.outcome();
        if (outcome == null) {
            return EMPTY;
        }
        double hours = step.hours();
        return new Tally(
                hours,
                outcome.demandMetered() ? hours : 0,
                step.expectedCost(),
                outcome.cost(),
                new Breaks(
                        hours * step.anyLimitProbability(),
                        hours * outcome.anyShare(),
                        hours * outcome.anyByPlantShare()),
                Stream.of(
                                step.risks().stream()
                                        .map(risk -> breaks(risk, new Breaks(hours * risk.probability(), 0))),
                                outcome.broken().stream()
                                        .map(risk -> breaks(risk, new Breaks(0, hours * risk.probability()))),
                                outcome.byPlant().stream()
                                        .map(risk -> breaks(risk, new Breaks(0, 0, hours * risk.probability()))))
                        .flatMap(limits -> limits)
                        .toList(),
                outcome.advice());
    }

    private static LimitBreaks breaks(LimitRisk limit, Breaks breaks) {
        return new LimitBreaks(limit.kind(), limit.id(), limit.allowed(), breaks);
    }

    /** With each limit once, at its latest allowance: those that exceed their promise first, then the most broken. */
    static Tally sum(List<Tally> oldestFirst) {
        var limits = new LinkedHashMap<Map.Entry<LimitKind, String>, LimitBreaks>();
        oldestFirst.stream()
                .flatMap(tally -> tally.limits.stream())
                .forEach(limit -> limits.merge(
                        Map.entry(limit.kind, limit.id),
                        limit,
                        (earlier, later) -> new LimitBreaks(
                                later.kind, later.id, later.allowed, earlier.breaks.plus(later.breaks))));
        return new Tally(
                oldestFirst.stream().mapToDouble(Tally::hours).sum(),
                oldestFirst.stream().mapToDouble(Tally::meteredDemandHours).sum(),
                oldestFirst.stream().mapToDouble(Tally::expectedCost).sum(),
                oldestFirst.stream().mapToDouble(Tally::realisedCost).sum(),
                oldestFirst.stream().map(Tally::anyLimit).reduce(EMPTY.anyLimit, Breaks::plus),
                limits.values().stream()
                        .sorted(Comparator.<LimitBreaks, Boolean>comparing(limit -> !limit.breaks.exceedPromise())
                                .thenComparingDouble(limit -> -limit.breaks.brokenHours)
                                .thenComparingDouble(limit -> -limit.breaks.promisedHours))
                        .toList(),
                oldestFirst.stream().map(Tally::advice).reduce(Advice.NONE, Advice::plus));
    }
}
