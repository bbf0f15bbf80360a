package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Status;
import io.leeway.physics.Expectations;
import io.leeway.system.BadInputException;
import io.leeway.system.Rating;
import io.leeway.system.TimeGrid;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a larger or a smaller site, unit, heat link or line would have cost to run, by a back-test of the same steps at each size.
 *
 * @param unit of the sizes, for which "MW" stands in the names here
 * @param sizes the smallest first
 */
public record SizeStudy(String label, Rating.Unit unit, List<Size> sizes) {
    private static final double HOURS_IN_YEAR = 8766;

    /**
     * Cost and curtailment are those of the scored steps, scaled to a year.
     *
     * @param promised the mean probability that was stated of any limit being broken
     * @param realised the share of steps in which one was
     * @param unplanned steps that were infeasible, or in which the solver failed
     */
    public record Size(
            double size,
            double yearlyCost,
            double yearlyCurtailmentMwh,
            double promised,
            double realised,
            int scoredSteps,
            long unplanned) {}

    /** What one more MW saves in a year, between two neighbouring sizes. */
    public record Margin(double midSize, double yearlySavingPerMw) {}

    /** Each size is tried on the same plans, of which there are at most {@code mostPlans}. */
    public static SizeStudy run(
            Sizable part,
            List<Double> sizes,
            List<InputMessage> messages,
            BacktestSettings settings,
            int mostPlans,
            Progress progress) {
        var rising = sizes.stream().sorted().distinct().toList();
        if (rising.size() < 2 || rising.stream().anyMatch(size -> !(size > 0 && Double.isFinite(size)))) {
            throw new BadInputException("a study of size needs at least two sizes, each above zero");
        }
        var results = new ArrayList<Size>();
        for (double size : rising) {
            var system = part.systemAt(size);
            var backtest = new Backtest(
                    system,
                    messages.stream()
                            .map(message -> part.messageAt(size, message))
                            .toList(),
                    settings);
            var card = backtest.sample(
                    mostPlans,
                    (stage, done, total) ->
                            progress.report("size " + (results.size() + 1) + " of " + rising.size(), done, total));
            results.add(summary(size, card, system.timeGrid()));
        }
        return new SizeStudy(part.label(), part.unit(), List.copyOf(results));
    }

    private static Size summary(double size, Scorecard card, TimeGrid grid) {
        var scored = card.observedHours();
        if (scored.isEmpty()) {
            throw new BadInputException(
                    "no step that was planned has an observation of every site, so there is nothing to score");
        }
        double toYear = HOURS_IN_YEAR / (scored.size() * grid.hours());
        return new Size(
                size,
                toYear * card.total(Expectations::cost),
                toYear * card.total(Expectations::curtailmentMwh),
                scored.stream()
                        .mapToDouble(Scorecard.Hour::anyLimitProbability)
                        .average()
                        .orElseThrow(),
                (double) card.outcomes().stream()
                                .filter(Scorecard.Outcome::anyLimitBroken)
                                .count()
                        / scored.size(),
                scored.size(),
                card.count(Status.INFEASIBLE) + card.failures().size());
    }

    public List<Margin> margins() {
        return IntStream.range(1, sizes.size())
                .mapToObj(at -> {
                    var smaller = sizes.get(at - 1);
                    var larger = sizes.get(at);
                    return new Margin(
                            (smaller.size() + larger.size()) / 2,
                            (smaller.yearlyCost() - larger.yearlyCost()) / (larger.size() - smaller.size()));
                })
                .toList();
    }

    /** Of the sizes tried, the one at which running it and paying this yearly price for each MW cost least together. */
    public Size cheapest(double yearlyPricePerMw) {
        return Collections.min(
                sizes, Comparator.comparingDouble(size -> size.yearlyCost() + yearlyPricePerMw * size.size()));
    }

    /** Where the saving of one more MW falls to the price, about the cheapest size; empty if that is the first or the last. */
    public OptionalDouble breakEven(double yearlyPricePerMw) {
        int at = sizes.indexOf(cheapest(yearlyPricePerMw));
        if (at == 0 || at == sizes.size() - 1) {
            return OptionalDouble.empty();
        }
        var below = margins().get(at - 1);
        var above = margins().get(at);
        double part = (below.yearlySavingPerMw() - yearlyPricePerMw)
                / (below.yearlySavingPerMw() - above.yearlySavingPerMw());
        return OptionalDouble.of(below.midSize() + part * (above.midSize() - below.midSize()));
    }
}
