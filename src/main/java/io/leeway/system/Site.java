package io.leeway.system;

import io.leeway.system.internal.PowerFactors;

/** A wind or solar farm: an uncertain injection that may take a cap and a power factor. */
public sealed interface Site permits WindSite, SolarSite {
    String id();

    String bus();

    double ratedMw();

    boolean curtailable();

    /** The lowest power factor that it can be told to hold, either way; 1 if it takes no reactive setpoint. */
    double minPowerFactor();

    /** Earned on each MWh that it delivers. */
    double premiumPerMwh();

    /** The most reactive power for each MW delivered. */
    default double mostMvarPerMw() {
        return PowerFactors.mvarPerMw(minPowerFactor());
    }
}
