package io.leeway.wind;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** One site's learned distribution for the hour to come, and how the same model scores each past hour. */
final class SiteFit {
    /** Outcomes at zero or rated are spread over this much beyond, which breaks their ties and keeps them atoms. */
    private static final double ATOM_DEPTH = 0.1;

    private static final double GOLDEN_RATIO = 0.6180339887498949;
    private static final double SWING_SCORE = 1.5;
    private static final double LEAST_SWING = 0.01;

    private final SiteSeries series;
    private final double[] scores;
    private final double[] swings;
    private final double[] misses;
    private final ErrorsByLevel.Given coming;
    private final double hiddenVariance;

    /** The site must have history, and a forecast for the hour {@code target}. */
    SiteFit(Evidence evidence, int site, int target, int fleetAge) {
        series = evidence.sites().get(site);
        double[] expected = new double[series.length()];
        var estimate = new CappedHours.Estimate(series.forecast(target), 0);
        if (evidence.conditional()) {
            var regression =
                    new ErrorRegression(series, evidence.neighbours(), target - series.latestBefore(target), fleetAge);
            Arrays.setAll(expected, regression::expected);
            estimate = regression.expected(target, evidence.capped(site));
        } else {
            Arrays.setAll(expected, series::forecast);
        }
        double[] outcomes = new double[series.length()];
        Arrays.setAll(outcomes, this::outcome);
        var errors = new ErrorsByLevel(expected, outcomes, evidence.learning(), series.scale() == Scale.STRETCHED);
        coming = errors.given(estimate.mean());
        hiddenVariance = estimate.variance();
        scores = new double[series.length()];
        swings = new double[series.length()];
        Arrays.fill(scores, Double.NaN);
        misses = scores.clone();
        for (int t = 0; t < scores.length; t++) {
            if (!Double.isNaN(expected[t] + outcomes[t])) {
                var then = errors.given(expected[t]);
                scores[t] = then.scoreOf(outcomes[t]);
                swings[t] = swingMw(then);
                misses[t] = (outcomes[t] - then.at(0)) / spread(then);
            }
        }
    }

    /** Sites that are calm together get the same depth, so their ties do not look like independence. */
    private double outcome(int t) {
        double observed = series.observed(t);
        if (series.scale() == Scale.PLAIN || !(observed <= 0 || observed >= 1)) {
            return observed;
        }
        double turns = (t + 1) * GOLDEN_RATIO;
        double depth = ATOM_DEPTH * (turns - Math.floor(turns));
        return observed <= 0 ? -depth : 1 + depth;
    }

    private double swingMw(ErrorsByLevel.Given given) {
        return series.site().ratedMw() * (LEAST_SWING + share(given.at(SWING_SCORE)) - share(given.at(-SWING_SCORE)));
    }

    private static double spread(ErrorsByLevel.Given given) {
        return Math.max(1e-6, (given.at(1) - given.at(-1)) / 2);
    }

    private double share(double value) {
        return Math.max(0, Math.min(1, series.scale().toLevel(value)));
    }

    /** The normal score of each past hour's outcome; NaN in gaps. */
    double[] scores() {
        return scores;
    }

    /** Each past error in units of the spread expected of it. Unlike a score, it doubles when the error does. */
    double[] misses() {
        return misses;
    }

    /** How far the site's power could move in each past hour: its weight in the error of the total. */
    double[] swingsMw() {
        return swings;
    }

    double comingSwingMw() {
        return swingMw(coming);
    }

    /** The level at each normal score, with the scores widened by a factor. */
    DoubleUnaryOperator level(double widening) {
        double sd = spread(coming);
        double factor = Math.sqrt(widening * widening + hiddenVariance / (sd * sd));
        return z -> series.scale().toLevel(coming.at(factor * z));
    }
}
