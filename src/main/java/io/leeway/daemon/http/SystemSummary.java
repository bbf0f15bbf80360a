package io.leeway.daemon.http;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.SystemCatalog;
import io.leeway.daemon.status.PublishedHour;
import io.leeway.operation.Status;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One system in the list. All but the counts are of the coming hour, the next to start.
 *
 * @param status {@code unscheduled} when that hour has no setpoints
 * @param riskRatio the highest of the limits' probabilities, each over its allowance
 * @param fileProblem what is wrong with the file now, while its last good version runs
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
        @Nullable String fileProblem) {

    static SystemSummary of(SystemCatalog.Entry entry, Daemon daemon, Instant now) {
        var system = entry.system();
        var board = daemon.board();
        var coming = board.comingHour(system.id(), now);
        var setpoints = coming.map(PublishedHour::setpoints);
        return new SystemSummary(
                system.id(),
                system.timeZone().getId(),
                setpoints.map(PublishedHour.Setpoints::status).orElse("unscheduled"),
                setpoints.map(PublishedHour.Setpoints::reasons).orElse(List.of("the coming hour has no setpoints")),
                setpoints.map(PublishedHour.Setpoints::start).orElse(null),
                setpoints.map(PublishedHour.Setpoints::revision).orElse(null),
                setpoints.map(PublishedHour.Setpoints::issuedAt).orElse(null),
                coming.map(hour -> hour.risk().expectedCost()).orElse(null),
                system.prices().currency(),
                coming.map(PublishedHour::riskRatio).orElse(null),
                board.hoursFrom(system.id(), now).size(),
                board.count(system.id(), now, Status.DEGRADED),
                board.count(system.id(), now, Status.INFEASIBLE),
                daemon.catalog().problems().get(entry.file()));
    }
}
