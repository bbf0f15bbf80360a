package io.leeway.operation;

import io.leeway.dispatch.PlanContext;
import io.leeway.wind.WindModel;
import java.time.Duration;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * How an operation differs between the daemon and a run on files.
 *
 * @param unfed what a site that never had a forecast is planned for
 * @param staleAfter silence of a wind feed after which hours are degraded; absent for never
 * @param levelGrace how long into an hour the stores' levels may take to arrive
 * @param searchTime after which a search over on/off choices stops with its best plan
 */
public record OperationSettings(
        WindModel.Unfed unfed,
        @Nullable Duration staleAfter,
        Duration levelGrace,
        @With WindSource wind,
        @With Duration searchTime) {

    public OperationSettings(
            WindModel.Unfed unfed, @Nullable Duration staleAfter, Duration levelGrace, WindSource wind) {
        this(unfed, staleAfter, levelGrace, wind, PlanContext.USUAL_SEARCH_TIME);
    }

    /** For files: a site with no forecast at all takes the system file's, and is not degraded by that. */
    public static final OperationSettings OFFLINE =
            new OperationSettings(WindModel.Unfed.SYSTEM_FILE, null, Duration.ZERO, WindSource.MODEL);

    /** For live feeds: an hour with no wind forecast is always degraded. */
    public static OperationSettings live(Duration staleAfter) {
        return new OperationSettings(WindModel.Unfed.WIDE_SPREAD, staleAfter, Duration.ofMinutes(10), WindSource.MODEL);
    }
}
