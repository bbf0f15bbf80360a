package io.leeway.format.report;

import io.leeway.format.report.Plot.Axes;
import io.leeway.format.report.Plot.Mark;
import io.leeway.physics.Expectations;
import io.leeway.physics.LimitKind;
import io.leeway.study.Coverage;
import io.leeway.study.Scorecard;
import io.leeway.study.Scorecard.Hour;
import io.leeway.study.Scorecard.LimitScore;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of a back-test. */
final class BacktestPlots {
    private static final int MOST_LIMITS = 8;
    private static final int MONTH_HOURS = 720;
    private static final int DAY_HOURS = 24;

    private BacktestPlots() {}

    private record Place(LimitKind kind, String id, double allowed) {
        static Place of(LimitScore limit) {
            return new Place(limit.kind(), limit.id(), limit.allowed());
        }
    }

    private record Window(Instant end, Coverage coverage) {}

    static List<Plot> of(EnergySystem system, List<Scorecard> cards) {
        var own = cards.get(0);
        var plots = new ArrayList<Plot>();
        if (cards.stream().anyMatch(card -> !card.limits().isEmpty())) {
            plots.add(limits(cards));
            plots.add(runningRisk(own));
        }
        if (!system.wind().sites().isEmpty()) {
            plots.add(wind(own));
            plots.add(tails(own, system));
        }
        if (cards.size() > 1) {
            plots.add(extraCost(system, cards));
            plots.add(Plot.ofCategories(
                            "Wind and sun curtailed",
                            "Policy",
                            "MWh",
                            cards,
                            card -> card.policy().label())
                    .add("Curtailed", Mark.BARS, card -> card.total(Expectations::curtailmentMwh))
                    .build());
        }
        return plots;
    }

    private static Plot limits(List<Scorecard> cards) {
        var places = cards.stream()
                .flatMap(card -> card.limits().stream())
                .map(Place::of)
                .distinct()
                .limit(MOST_LIMITS)
                .toList();
        var plot = Plot.ofCategories(
                "How often each limit was broken",
                "Limit",
                "Steps, %",
                places,
                place -> place.kind().label() + " " + place.id());
        for (var card : cards) {
            plot.add(
                    card.policy().label(),
                    Mark.BARS,
                    place -> 100
                            * card.limits().stream()
                                    .filter(limit -> Place.of(limit).equals(place))
                                    .mapToDouble(LimitScore::realised)
                                    .sum());
        }
        return plot.add("Allowed", Mark.TARGET, place -> 100 * place.allowed()).build();
    }

    private static Plot runningRisk(Scorecard own) {
        var steps = own.observedHours();
        double[] broken = runningSum(steps, BacktestReport.real(outcome -> outcome.anyLimitBroken() ? 1 : 0));
        double[] promised = runningSum(steps, Hour::anyLimitProbability);
        var indices = IntStream.range(0, steps.size()).boxed().toList();
        return Plot.of(
                        "Steps with any limit broken, promised and realised",
                        "Steps scored",
                        "Steps so far",
                        Axes.NUMBERS,
                        indices,
                        index -> index + 1)
                .add("Realised", Mark.LINE, index -> broken[index])
                .add("Promised", Mark.TARGET, index -> promised[index])
                .build();
    }

    private static double[] runningSum(List<Hour> steps, ToDoubleFunction<Hour> value) {
        double[] sums = steps.stream().mapToDouble(value).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        return sums;
    }

    private static Plot wind(Scorecard own) {
        return Plot.of(
                        "Total wind, as stated beforehand and as observed",
                        "Time, UTC",
                        "MW",
                        Axes.TIME,
                        own.hours(),
                        step -> step.start().toEpochMilli())
                .band(
                        "5% to 95%",
                        step -> step.windMw().q05(), step -> step.windMw().q95())
                .add("Observed", Mark.LINE, BacktestReport.real(Scorecard.Outcome::windMw))
                .add("Forecast", Mark.TARGET, Hour::forecastMw)
                .build();
    }

    private static Plot tails(Scorecard own, EnergySystem system) {
        int month = system.timeGrid().stepsIn(MONTH_HOURS);
        int day = system.timeGrid().stepsIn(DAY_HOURS);
        var steps = own.hours();
        var windows = IntStream.iterate(
                        steps.size(), end -> end >= Math.min(month, steps.size() / 2 + 1), end -> end - day)
                .sorted()
                .mapToObj(end -> new Window(
                        steps.get(end - 1).start(),
                        Coverage.ofHours(steps.subList(Math.max(0, end - month), end), system.wind())))
                .toList();
        return Plot.of(
                        "Steps outside the stated quantiles, over the last 30 days",
                        "Time, UTC",
                        "Steps, %",
                        Axes.TIME,
                        windows,
                        window -> window.end().toEpochMilli())
                .add(
                        "Above the 95% quantile",
                        Mark.LINE, window -> 100 * window.coverage().aboveQ95())
                .add(
                        "Below the 5% quantile",
                        Mark.LINE, window -> 100 * window.coverage().belowQ05())
                .add("Promised", Mark.TARGET, window -> 5)
                .build();
    }

    private static Plot extraCost(EnergySystem system, List<Scorecard> cards) {
        var last = cards.get(cards.size() - 1);
        return Plot.ofCategories(
                        "Cost above " + last.policy().label() + ", before any harm from overloads",
                        "Policy",
                        system.prices().currency(),
                        cards.subList(0, cards.size() - 1),
                        card -> card.policy().label())
                .add("Extra cost", Mark.BARS, card -> card.total(Expectations::cost) - last.total(Expectations::cost))
                .build();
    }
}
