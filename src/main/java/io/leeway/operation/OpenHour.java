package io.leeway.operation;

import io.leeway.dispatch.HourProblem;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindOutlook;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One hour as a round finds it.
 *
 * @param system with the hour's loads, prices and ratings, and the stores as the system file has them
 * @param equipment digest of the networks, the ratings and what is in service
 */
record OpenHour(
        Instant start,
        EnergySystem system,
        List<Fallback> fallbacks,
        long equipment,
        @Nullable HourSchedule standing) {

    /** The hour with its wind drawn, and the wind's fallbacks added to its own. */
    record Drawn(OpenHour hour, WindOutlook wind, List<Fallback> fallbacks) {
        @Nullable
        HourSchedule standing() {
            return hour.standing;
        }

        long demand() {
            return new Digest()
                    .addText(hour.system.hubs())
                    .addText(hour.system.gas().loads())
                    .value();
        }

        /** Digest of what the optimiser reads. */
        long problem() {
            return new Digest().addText(hour.system).add(wind.samples()).value();
        }

        HourProblem problem(Carryover start, Carryover horizonStart) {
            return new HourProblem(start.applyTo(hour.system, horizonStart), wind.samples());
        }
    }
}
