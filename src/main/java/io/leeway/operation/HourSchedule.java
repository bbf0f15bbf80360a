package io.leeway.operation;

import io.leeway.dispatch.HourPlan;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import io.leeway.wind.Quantiles;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One revision of one hour: all that its setpoints message and its risk message say.
 *
 * @param revision counts from 1
 * @param hubs with that hour's loads and ratings
 * @param failure why the latest attempt to plan the hour failed, if it did; the plan is then the last good one
 */
public record HourSchedule(
        String system,
        Instant start,
        Instant issuedAt,
        int revision,
        Method method,
        Prices prices,
        List<Hub> hubs,
        HourPlan plan,
        WindSummary wind,
        List<Fallback> fallbacks,
        @Nullable String failure,
        Basis basis) {

    /**
     * What the hour was last judged on, to tell later how much has changed. It is not published.
     *
     * @param inputs digest of everything that the decision read
     * @param equipment digest of the networks, the ratings and what is in service
     * @param demand digest of what the hubs and gas sources must balance
     * @param solvedFor the total wind that the setpoints were optimised for, which may be older than the risk
     */
    public record Basis(long inputs, long equipment, long demand, int historyHours, Quantiles solvedFor) {}

    public Instant end() {
        return Hours.after(start, 1);
    }

    public Status status() {
        if (!plan.feasible()) {
            return Status.INFEASIBLE;
        }
        return failure == null && fallbacks.isEmpty() ? Status.OK : Status.DEGRADED;
    }

    /** Why the status is not ok, the gravest first. */
    public List<String> reasons() {
        var reasons = new ArrayList<String>();
        plan.violations().forEach(violation -> reasons.add(violation.reason()));
        if (failure != null) {
            reasons.add("the last good plan stands, because " + failure);
        }
        fallbacks.forEach(fallback -> reasons.add(fallback.reason()));
        return reasons;
    }
}
