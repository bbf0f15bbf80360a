package io.leeway.study;

import io.leeway.system.WindFleet;
import io.leeway.system.WindSite;
import io.leeway.wind.Quantiles;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The shares of steps in which total wind fell outside its stated quantiles; NaN with no steps.
 *
 * @param aboveQ95WhenWindy among the third of steps with the highest forecast, which is when limits bind
 * @param pinball the mean pinball loss of the four quantiles, as a share of rated power; lower is sharper
 */
public record Coverage(
        int hours,
        double belowQ01,
        double belowQ05,
        double aboveQ95,
        double aboveQ99,
        double aboveQ95WhenWindy,
        double pinball) {
    /** A quantile that sits on zero or on rated power is not passed by a reading that rounds to it. */
    private static final double ROUNDING_MW = 1e-3;

    /** One step's statement and what came of it. */
    public record Trial(double forecastMw, Quantiles statedMw, double observedMw) {
        boolean above(double mw) {
            return observedMw > mw + ROUNDING_MW;
        }

        boolean below(double mw) {
            return observedMw < mw - ROUNDING_MW;
        }

        double pinballMw() {
            return (loss(0.01, statedMw.q01())
                            + loss(0.05, statedMw.q05())
                            + loss(0.95, statedMw.q95())
                            + loss(0.99, statedMw.q99()))
                    / 4;
        }

        private double loss(double level, double mw) {
            return Math.max(level * (observedMw - mw), (level - 1) * (observedMw - mw));
        }
    }

    public static Coverage ofHours(List<Scorecard.Hour> hours, WindFleet fleet) {
        var trials = hours.stream()
                .flatMap(step -> Stream.ofNullable(step.outcome())
                        .map(outcome -> new Trial(step.forecastMw(), step.windMw(), outcome.windMw())))
                .toList();
        return of(trials, fleet);
    }

    public static Coverage of(List<Trial> trials, WindFleet fleet) {
        var windy = trials.stream()
                .sorted(Comparator.comparingDouble(Trial::forecastMw))
                .skip(2L * trials.size() / 3)
                .toList();
        double ratedMw = fleet.sites().stream().mapToDouble(WindSite::ratedMw).sum();
        return new Coverage(
                trials.size(),
                share(trials, trial -> trial.below(trial.statedMw().q01())),
                share(trials, trial -> trial.below(trial.statedMw().q05())),
                share(trials, trial -> trial.above(trial.statedMw().q95())),
                share(trials, trial -> trial.above(trial.statedMw().q99())),
                share(windy, trial -> trial.above(trial.statedMw().q95())),
                trials.stream().mapToDouble(Trial::pinballMw).average().orElse(Double.NaN) / ratedMw);
    }

    private static double share(List<Trial> trials, Predicate<Trial> missed) {
        return (double) trials.stream().filter(missed).count() / trials.size();
    }
}
