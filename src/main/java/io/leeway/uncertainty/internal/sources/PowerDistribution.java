package io.leeway.uncertainty.internal.sources;

import io.leeway.system.ErrorDistribution;
import io.leeway.system.WindSite;
import io.leeway.uncertainty.internal.math.ErrorTables;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.math.ScoreTable;

/**
 * One site's available power in one step. The table holds the level: the position along the rising part of the power
 * curve, 0 at cut-in and 1 at rated speed, and unbounded. Clipping after the look-up keeps both atoms exact.
 *
 * @param stormScore the normal score above which the turbines cut out
 * @param capacityMw the rated power that is in service
 */
public record PowerDistribution(ScoreTable level, double stormScore, double capacityMw) {
    public static double levelOfSpeed(WindSite site, double speedMs) {
        return site.levelAt(speedMs);
    }

    /** For a table of levels that stand for true speeds, so that the cut-out follows from it. */
    static PowerDistribution ofSpeeds(WindSite site, ScoreTable level, double available) {
        return new PowerDistribution(
                level, level.scoreOf(levelOfSpeed(site, site.cutOutMs())), available * site.ratedMw());
    }

    /** The system file's error about a forecast level. */
    public static PowerDistribution stated(WindSite site, double forecastLevel, double available) {
        var error = ErrorTables.stated(site.error());
        if (site.curve() != null) {
            double forecastMs = site.speedAt(forecastLevel);
            return ofSpeeds(site, ScoreTable.of(z -> site.levelAt(forecastMs + error.at(z))), available);
        }
        double span = site.ratedMs() - site.cutInMs();
        return ofSpeeds(site, ScoreTable.of(z -> forecastLevel + error.at(z) / span), available);
    }

    /** With no forecast: Rayleigh speeds, the usual wind climate, whose mean is half way up the power curve. */
    static PowerDistribution wide(WindSite site, double available) {
        double scale = (site.cutInMs() + site.ratedMs()) / Math.sqrt(Math.PI);
        var speed = ErrorTables.stated(new ErrorDistribution.Weibull(2, scale, 0));
        return ofSpeeds(site, ScoreTable.of(z -> levelOfSpeed(site, speed.at(z))), available);
    }

    public double mwAt(double score) {
        double share = level.at(score);
        return share <= 0 || score > stormScore ? 0 : share >= 1 ? capacityMw : share * capacityMw;
    }

    double quantileMw(double probability) {
        double stormShare = Gaussian.cdf(-stormScore);
        return probability <= stormShare ? 0 : mwAt(Gaussian.quantile(probability - stormShare));
    }
}
