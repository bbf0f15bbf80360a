package io.leeway.wind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What history says of all the sites together, for one hour to come. */
final class FleetFit {
    private static final double MOST_OPTIMISM = 0.3;

    private final Evidence evidence;
    private final int target;
    private final List<@Nullable SiteFit> fits = new ArrayList<>();
    private final double[] trust;
    private final Volatility volatility;
    private final double[][] correlation;
    private final Recalibration recalibration;
    private final double allowance;

    /** {@code trust} is each site's weight on history, and is above zero for at least one. */
    private FleetFit(Evidence evidence, int target, double[] trust, double[][] stated) {
        this.evidence = evidence;
        this.target = target;
        this.trust = trust;
        int age = target
                - evidence.sites().stream()
                        .mapToInt(site -> site.latestBefore(target))
                        .max()
                        .orElseThrow();
        double[][] scores = new double[trust.length][];
        double[] none = new double[evidence.learning().windowHours()];
        Arrays.fill(none, Double.NaN);
        for (int site = 0; site < trust.length; site++) {
            var fit = trust[site] > 0 ? new SiteFit(evidence, site, target, age) : null;
            fits.add(fit);
            scores[site] = fit == null ? none : fit.scores().clone();
        }
        volatility = new Volatility(scores, age);
        for (int site = 0; site < trust.length; site++) {
            for (int t = 0; t < none.length; t++) {
                scores[site][t] /= spell(site, t);
            }
        }
        correlation = evidence.correlation(scores, (row, column) -> stated[row][column]);
        double[] totals = totalScores(scores);
        recalibration = new Recalibration(totals, age, evidence.conditional());
        allowance = evidence.conditional() ? allowanceForFitting(totals) : 1;
    }

    /** Absent when no site has both enough history and a forecast for the hour, counted from the window's start. */
    static @Nullable FleetFit of(Evidence evidence, int target, double[][] stated) {
        double[] trust = evidence.sites().stream()
                .mapToDouble(site -> Double.isNaN(site.forecast(target)) || site.latestBefore(target) < 0
                        ? 0
                        : evidence.trust(site.usableHours()))
                .toArray();
        return Arrays.stream(trust).anyMatch(weight -> weight > 0)
                ? new FleetFit(evidence, target, trust, stated)
                : null;
    }

    private double spell(int site, int t) {
        return evidence.conditional() ? volatility.factor(site, t) : 1;
    }

    /** The sites' scores, weighted by how much power each could move, and scaled to unit variance. */
    private double[] totalScores(double[][] scores) {
        double[] totals = new double[scores[0].length];
        double[] weights = new double[scores.length];
        for (int t = 0; t < totals.length; t++) {
            double sum = 0;
            double variance = 0;
            for (int site = 0; site < scores.length; site++) {
                var fit = fits.get(site);
                weights[site] = fit == null ? 0 : fit.swingsMw()[t];
                sum += weights[site] * CappedHours.orZero(scores[site][t]);
            }
            for (int site = 0; site < scores.length; site++) {
                variance += weights[site] * LeastSquares.dot(correlation[site], weights);
            }
            totals[t] = variance > 1e-12 ? sum / Math.sqrt(variance) : Double.NaN;
        }
        return totals;
    }

    /**
     * A model errs more on new hours than on those it was fitted to. This is Akaike's final prediction error, with the
     * hours discounted because their errors persist.
     */
    private static double allowanceForFitting(double[] totals) {
        var persistence = PairedMoments.of(totals, totals, 1);
        double rho = Math.max(0, Math.min(0.95, persistence.correlation()));
        double independentHours = PairedMoments.of(totals, totals, 0).count() * (1 - rho) / (1 + rho);
        double optimism = Math.min(MOST_OPTIMISM, ErrorRegression.FEATURES / independentHours);
        return Math.sqrt((1 + optimism) / (1 - optimism));
    }

    /** The system file's distribution of a site, moved towards the learned one, quantile by quantile. */
    PowerDistribution blend(int site, PowerDistribution stated, SiteHour hour) {
        var fit = fits.get(site);
        if (fit == null) {
            return stated;
        }
        var learned = fit.level(allowance * spell(site, target));
        double weight = trust[site];
        var level = ScoreTable.of(z -> weight * learned.applyAsDouble(z)
                + (1 - weight) * stated.level().at(z));
        var series = evidence.sites().get(site);
        if (series.inSpeed()) {
            return PowerDistribution.ofSpeeds(series.site(), level, hour.available());
        }
        // With forecasts of power, storms are among the learned errors.
        boolean stormsLearned = Double.isNaN(hour.forecastMs(0)) && weight > 0.5;
        return new PowerDistribution(
                level, stormsLearned ? Double.POSITIVE_INFINITY : stated.stormScore(), stated.capacityMw());
    }

    /** Gives the sampled total the recalibrated tails. */
    void recalibrate(Copula copula, double[][] scores) {
        if (evidence.conditional()) {
            double[] weights = fits.stream()
                    .mapToDouble(fit -> fit == null ? 0 : fit.comingSwingMw())
                    .toArray();
            copula.reshape(scores, weights, recalibration.shape(mostTrust()));
        }
    }

    private double mostTrust() {
        return Arrays.stream(trust).max().orElseThrow();
    }

    double[][] correlation() {
        return correlation;
    }

    ModelSource source() {
        return Arrays.stream(trust).allMatch(weight -> weight == 1) ? ModelSource.LEARNED : ModelSource.BLENDED;
    }

    /** The replay judges the learned model, so it says nothing while the system file's has the larger say. */
    @Nullable
    Calibration calibration() {
        var misses = fits.stream().filter(Objects::nonNull).map(SiteFit::misses).toList();
        return mostTrust() < 0.5 ? null : recalibration.calibration(Volatility.drift(misses));
    }
}
