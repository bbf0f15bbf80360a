package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.SystemCatalog;
import io.leeway.daemon.internal.view.UnderWay;
import io.leeway.daemon.status.Fault;
import io.leeway.daemon.status.InputStatus;
import io.leeway.daemon.status.PublishedHour;
import io.leeway.operation.Status;
import io.leeway.operation.internal.cadence.Waiting;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One system in the list. All but the counts are of the coming step, the next to start. The counts are of steps.
 *
 * @param status {@code unscheduled} when that step has no setpoints
 * @param riskRatio the highest of the limits' probabilities, each over its allowance
 * @param fileProblem what is wrong with the file now, while its last good version runs
 * @param overPromise whether the live record shows more breaks than chance can explain
 * @param version differs whenever the layout or the schedule does, so that a reader need not fetch them again
 * @param awaitsReplan the steps whose setpoints do not allow yet for all that is known; absent if there are none
 * @param advisory whether nothing is expected to follow its setpoints
 * @param underWay the status of the step under way, and the counts of the alarms
 * @param findings what its readings show to be wrong, and a message that was rejected within the hour
 */
public record SystemSummary(
        String id,
        String timeZone,
        String status,
        List<String> reasons,
        @Nullable Instant start,
        @Nullable Integer revision,
        @Nullable Instant issuedAt,
        @Nullable Double expectedCost,
        String currency,
        @Nullable Double riskRatio,
        long hoursScheduled,
        long hoursDegraded,
        long hoursInfeasible,
        @Nullable String fileProblem,
        int stepMinutes,
        List<Fault> faults,
        boolean overPromise,
        String version,
        @Nullable Waiting awaitsReplan,
        boolean advisory,
        List<InputStatus.Found> findings,
        UnderWay underWay) {

    /** With no step that waits, and nothing found. */
    public SystemSummary(
            String id,
            String timeZone,
            String status,
            List<String> reasons,
            @Nullable Instant start,
            @Nullable Integer revision,
            @Nullable Instant issuedAt,
            @Nullable Double expectedCost,
            String currency,
            @Nullable Double riskRatio,
            long hoursScheduled,
            long hoursDegraded,
            long hoursInfeasible,
            @Nullable String fileProblem,
            int stepMinutes,
            List<Fault> faults,
            boolean overPromise,
            String version) {
        this(
                id,
                timeZone,
                status,
                reasons,
                start,
                revision,
                issuedAt,
                expectedCost,
                currency,
                riskRatio,
                hoursScheduled,
                hoursDegraded,
                hoursInfeasible,
                fileProblem,
                stepMinutes,
                faults,
                overPromise,
                version,
                null,
                false,
                List.of(),
                UnderWay.UNKNOWN);
    }

    /** For an hourly system with no faults. */
    public SystemSummary(
            String id,
            String timeZone,
            String status,
            List<String> reasons,
            @Nullable Instant start,
            @Nullable Integer revision,
            @Nullable Instant issuedAt,
            @Nullable Double expectedCost,
            String currency,
            @Nullable Double riskRatio,
            long hoursScheduled,
            long hoursDegraded,
            long hoursInfeasible,
            @Nullable String fileProblem) {
        this(
                id,
                timeZone,
                status,
                reasons,
                start,
                revision,
                issuedAt,
                expectedCost,
                currency,
                riskRatio,
                hoursScheduled,
                hoursDegraded,
                hoursInfeasible,
                fileProblem,
                60,
                List.of(),
                false,
                "");
    }

    static SystemSummary of(SystemCatalog.Entry entry, Daemon daemon, Instant now) {
        var system = entry.system();
        var board = daemon.board();
        var coming = board.comingHour(system.id(), now);
        var setpoints = coming.map(PublishedHour::setpoints);
        var steps = board.hoursFrom(system.id(), now);
        var record = board.record(system.id());
        return new SystemSummary(
                system.id(),
                system.timeZone().getId(),
                setpoints.map(PublishedHour.Setpoints::status).orElse("unscheduled"),
                setpoints.map(PublishedHour.Setpoints::reasons).orElse(List.of("the coming step has no setpoints")),
                setpoints.map(PublishedHour.Setpoints::start).orElse(null),
                setpoints.map(PublishedHour.Setpoints::revision).orElse(null),
                setpoints.map(PublishedHour.Setpoints::issuedAt).orElse(null),
                coming.map(step -> step.risk().expectedCost()).orElse(null),
                system.prices().currency(),
                coming.map(PublishedHour::riskRatio).orElse(null),
                steps.size(),
                board.count(system.id(), now, Status.DEGRADED),
                board.count(system.id(), now, Status.INFEASIBLE),
                daemon.catalog().problems().get(entry.file()),
                system.timeGrid().stepMinutes(),
                board.faults(system.id()),
                record.limitsOverPromise() > 0 || record.anyLimit().overPromise(),
                System.identityHashCode(entry) + "/"
                        + steps.stream().map(PublishedHour::setpoints).toList().hashCode(),
                board.waiting(system.id()).orElse(null),
                system.supervision().advisory(),
                board.findings(system.id(), now),
                UnderWay.of(steps, board.desk().present(system.id()), now));
    }
}
