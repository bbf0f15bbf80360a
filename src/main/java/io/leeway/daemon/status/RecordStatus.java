package io.leeway.daemon.status;

import io.leeway.operation.internal.live.Tally;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One system's live record, as its owner writes it to the status topic and the route shows it.
 *
 * @param since steps count from this time on
 * @param hours the length of the steps that were metered and replayed
 * @param meteredDemandHours those of them in which demand was metered too
 * @param limitsOverPromise how many limits were broken more often than chance can explain
 * @param limits the worst of those that were at risk or broken
 */
public record RecordStatus(
        int schema,
        @Nullable Instant since,
        double hours,
        double meteredDemandHours,
        double expectedCost,
        double realisedCost,
        Shares anyLimit,
        int limitsOverPromise,
        List<LimitShares> limits) {
    public static final RecordStatus NONE =
            new RecordStatus(StoredJson.SCHEMA, null, 0, 0, 0, 0, new Shares(0, 0, false), 0, List.of());
    private static final int MOST_LIMITS = 500;

    /** Shares of the record's hours. */
    public record Shares(double promised, double realised, boolean overPromise) {}

    public record LimitShares(
            String kind, String id, double allowed, double promised, double realised, boolean overPromise) {}

    /** For Leeway's own use. */
    public static RecordStatus of(Tally total, Instant since) {
        if (total.hours() == 0) {
            return NONE;
        }
        var any = total.anyLimit();
        return new RecordStatus(
                StoredJson.SCHEMA,
                since,
                total.hours(),
                total.meteredDemandHours(),
                total.expectedCost(),
                total.realisedCost(),
                new Shares(any.promisedHours() / total.hours(), any.brokenHours() / total.hours(), any.exceedPromise()),
                (int) total.limits().stream()
                        .filter(limit -> limit.breaks().exceedPromise())
                        .count(),
                total.limits().stream()
                        .limit(MOST_LIMITS)
                        .map(limit -> new LimitShares(
                                limit.kind().label(),
                                limit.id(),
                                limit.allowed(),
                                limit.breaks().promisedHours() / total.hours(),
                                limit.breaks().brokenHours() / total.hours(),
                                limit.breaks().exceedPromise()))
                        .toList());
    }
}
