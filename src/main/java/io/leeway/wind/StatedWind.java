package io.leeway.wind;

import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import io.leeway.uncertainty.internal.sampling.Copula;
import io.leeway.uncertainty.internal.sources.PowerDistribution;
import java.time.Instant;
import java.util.Arrays;

/** Samples the wind as a system file states it, with no history. The same arguments give the same samples. */
public final class StatedWind {
    /** The seed that schedules are made with. Any other gives fresh samples to check them on. */
    public static final long SEED = Copula.PLANNING_SEED;

    private StatedWind() {}

    public static WindSamples sample(WindFleet fleet, int count) {
        return sample(fleet, count, SEED);
    }

    public static WindSamples sample(WindFleet fleet, int count, long seed) {
        return toSamples(fleet, new Copula(correlation(fleet)).scores(count, seed));
    }

    /** The wind, sun and demand of a system as it stands, such as one with a step's loads filled in. */
    public static WindSamples sample(EnergySystem system, int count, long seed) {
        return WindModel.fit(
                        system,
                        WindHistory.on(system.timeGrid()),
                        Instant.EPOCH,
                        WindModel.Unfed.SYSTEM_FILE,
                        start -> system)
                .outlook(Instant.EPOCH, count, true, seed)
                .samples();
    }

    /** With the same marginals, but as though the sites erred independently. */
    public static WindSamples sampleIndependent(WindFleet fleet, int count, long seed) {
        return toSamples(fleet, new Copula(Copula.identity(fleet.sites().size())).scores(count, seed));
    }

    static double[][] correlation(WindFleet fleet) {
        return Copula.matrix(
                fleet.sites().size(),
                (row, column) -> fleet.correlation().get(row).get(column));
    }

    /** Turns each site's row of normal scores into its power, in place. */
    private static WindSamples toSamples(WindFleet fleet, double[][] scores) {
        for (int index = 0; index < scores.length; index++) {
            var site = fleet.sites().get(index);
            var power = PowerDistribution.stated(site, PowerDistribution.levelOfSpeed(site, site.forecastMs()), 1);
            double[] row = scores[index];
            Arrays.setAll(row, outcome -> power.mwAt(row[outcome]));
        }
        return new WindSamples(scores);
    }
}
