package io.leeway.daemon.status;

import io.leeway.operation.internal.live.Advice;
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
 * @param advice absent unless advisory steps could be compared with the metered plant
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
        List<LimitShares> limits,
        @Nullable AdviceSaving advice) {
    public static final RecordStatus NONE =
            new RecordStatus(StoredJson.SCHEMA, null, 0, 0, 0, 0, new Shares(0, 0, false), 0, List.of());
    private static final int MOST_LIMITS = 500;

    /** With no advisory steps. */
    public RecordStatus(
            int schema,
            @Nullable Instant since,
            double hours,
            double meteredDemandHours,
            double expectedCost,
            double realisedCost,
            Shares anyLimit,
            int limitsOverPromise,
            List<LimitShares> limits) {
        this(
                schema,
                since,
                hours,
                meteredDemandHours,
                expectedCost,
                realisedCost,
                anyLimit,
                limitsOverPromise,
                limits,
                null);
    }

    /**
     * Shares of the record's hours.
     *
     * @param byPlant the part of the realised share that came of plant that did not follow; the rest came of weather and demand
     */
    public record Shares(double promised, double realised, boolean overPromise, double byPlant) {
        public Shares(double promised, double realised, boolean overPromise) {
            this(promised, realised, overPromise, 0);
        }
    }

    /**
     * Advisory setpoints against the plant as it was metered, over the hours in which every unit was.
     *
     * @param meteredBroken the share of those hours in which the plant as it ran broke a limit
     */
    public record AdviceSaving(
            double hours,
            double saving,
            double meteredCost,
            double planCost,
            double meteredHeatMwh,
            double planHeatMwh,
            double meteredBroken) {}

    public record LimitShares(
            String kind,
            String id,
            double allowed,
            double promised,
            double realised,
            boolean overPromise,
            double byPlant) {
        public LimitShares(
                String kind, String id, double allowed, double promised, double realised, boolean overPromise) {
            this(kind, id, allowed, promised, realised, overPromise, 0);
        }
    }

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
                new Shares(
                        any.promisedHours() / total.hours(),
                        any.brokenHours() / total.hours(),
                        any.exceedPromise(),
                        any.byPlantHours() / total.hours()),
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
                                limit.breaks().exceedPromise(),
                                limit.breaks().byPlantHours() / total.hours()))
                        .toList(),
                saving(total.advice()));
    }

    private static @Nullable AdviceSaving saving(Advice sum) {
        return sum.hours() == 0
                ? null
                : new AdviceSaving(
                        sum.hours(),
                        sum.meteredCost() - sum.planCost(),
                        sum.meteredCost(),
                        sum.planCost(),
                        sum.meteredHeatMwh(),
                        sum.planHeatMwh(),
                        sum.meteredBrokenHours() / sum.hours());
    }
}
