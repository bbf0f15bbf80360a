package io.leeway.daemon.status;

import io.leeway.daemon.internal.status.PublishedController;
import io.leeway.operation.Hours;
import io.leeway.wind.Calibration;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step as it stands on the status topic.
 *
 * @param json an object that holds both of its messages whole; the other components are the parts that summaries need
 */
public record PublishedHour(String json, Setpoints setpoints, Risk risk) {
    public record Setpoints(
            Instant start, Instant issuedAt, int revision, String status, List<String> reasons, Instant end) {
        /** For a whole hour. */
        public Setpoints(Instant start, Instant issuedAt, int revision, String status, List<String> reasons) {
            this(start, issuedAt, revision, status, reasons, Hours.after(start, 1));
        }
    }

    /**
     * The joint allowance is absent unless the system has one.
     *
     * @param controllers for Leeway's own use
     */
    public record Risk(
            double expectedCost,
            List<Limit> limits,
            Model windModel,
            double anyLimitProbability,
            @Nullable Double anyLimitAllowed,
            List<PublishedController> controllers) {
        public Risk {
            // What an earlier version published has none.
            controllers = controllers == null ? List.of() : controllers;
        }

        public Risk(
                double expectedCost,
                List<Limit> limits,
                Model windModel,
                double anyLimitProbability,
                @Nullable Double anyLimitAllowed) {
            this(expectedCost, limits, windModel, anyLimitProbability, anyLimitAllowed, List.of());
        }

        public Risk(double expectedCost, List<Limit> limits, Model windModel) {
            this(expectedCost, limits, windModel, 0, null);
        }
    }

    public record Limit(double probability, double allowed) {}

    public record Model(int historyHours, @Nullable Calibration calibration) {}

    public static byte[] encode(Instant start, String setpoints, String risk) {
        return ("{\"schema\":" + StoredJson.SCHEMA + ",\"start\":\"" + start + "\",\"setpoints\":" + setpoints
                        + ",\"risk\":" + risk + "}")
                .getBytes(StandardCharsets.UTF_8);
    }

    static PublishedHour decode(byte[] json) {
        var parts = StoredJson.read(json, PublishedHour.class);
        return new PublishedHour(
                new String(json, StandardCharsets.UTF_8),
                Objects.requireNonNull(parts.setpoints),
                Objects.requireNonNull(parts.risk));
    }

    /** Both must agree: instances' clocks may differ, and revisions start again if the state is deleted from Kafka. */
    boolean precedes(PublishedHour other) {
        return setpoints.revision < other.setpoints.revision && !setpoints.issuedAt.isAfter(other.setpoints.issuedAt);
    }

    /** The highest of the limits' probabilities and the joint one, each over its allowance. */
    public double riskRatio() {
        return risk.limits.stream()
                .mapToDouble(limit -> limit.probability / limit.allowed)
                .reduce(risk.anyLimitAllowed == null ? 0 : risk.anyLimitProbability / risk.anyLimitAllowed, Math::max);
    }
}
