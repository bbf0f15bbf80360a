package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourProblem;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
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
public record OpenStep(
        Instant start,
        EnergySystem system,
        List<Fallback> fallbacks,
        long equipment,
        @Nullable HourSchedule standing) {

    /** The hour with its wind drawn, and the wind's fallbacks added to its own. */
    public record Drawn(OpenStep hour, WindOutlook wind, List<Fallback> fallbacks) {
        public @Nullable HourSchedule standing() {
            return hour.standing;
        }

        public long demand() {
            return new Digest()
                    .addText(hour.system.hubs())
                    .addText(hour.system.gas().loads())
                    .value();
        }

        /** Digest of what the optimiser reads. */
        public long problem() {
            return new Digest().addText(hour.system).add(wind.samples()).value();
        }

        public HourProblem problem(Carryover start, Carryover horizonStart) {
            return new HourProblem(start.applyTo(hour.system, horizonStart), wind.samples());
        }
    }
}
