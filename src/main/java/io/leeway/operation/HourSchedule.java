package io.leeway.operation;

import io.leeway.dispatch.HourPlan;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.LimitKind;
import io.leeway.physics.Setpoints;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import io.leeway.wind.Quantiles;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * One revision of one step: all that its setpoints message and its risk message say.
 *
 * @param revision counts from 1
 * @param hubs with that step's loads and ratings
 * @param failure why the latest attempt to plan the step failed, if it did; the plan is then the last good one
 * @param end equal to the start if the schedule is withdrawn
 * @param anyAlpha the allowance for any limit being broken, if the system has one
 * @param superseded what earlier revisions told while the step was under way. It is not published
 * @param advisory whether nothing is expected to follow these setpoints
 */
public record HourSchedule(
        String system,
        Instant start,
        @With Instant issuedAt,
        @With int revision,
        Method method,
        @With Prices prices,
        @With List<Hub> hubs,
        @With HourPlan plan,
        WindSummary wind,
        @With List<Fallback> fallbacks,
        @With @Nullable String failure,
        @With Basis basis,
        @With Instant end,
        @Nullable Double anyAlpha,
        @With List<Stretch> superseded,
        @With boolean advisory) {
    private static final int MOST_RISKS_WORDED = 10;

    public HourSchedule {
        // Schedules that were stored without these are whole hours.
        end = end == null ? Hours.after(start, 1) : end;
        superseded = superseded == null ? List.of() : List.copyOf(superseded);
    }

    /** For setpoints that are to be followed. */
    public HourSchedule(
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
            Basis basis,
            Instant end,
            @Nullable Double anyAlpha,
            List<Stretch> superseded) {
        this(
                system,
                start,
                issuedAt,
                revision,
                method,
                prices,
                hubs,
                plan,
                wind,
                fallbacks,
                failure,
                basis,
                end,
                anyAlpha,
                superseded,
                false);
    }

    /** For a whole hour. */
    public HourSchedule(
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
        this(
                system,
                start,
                issuedAt,
                revision,
                method,
                prices,
                hubs,
                plan,
                wind,
                fallbacks,
                failure,
                basis,
                Hours.after(start, 1),
                null,
                List.of());
    }

    /**
     * What the step was last judged on, to tell later how much has changed. It is not published.
     *
     * @param inputs digest of everything that the decision read
     * @param equipment digest of the networks, the ratings and what is in service
     * @param demand digest of what the hubs and gas sources must balance
     * @param solvedFor the wind and sun that the setpoints were optimised for, which may be older than the risk
     * @param layout tells whether these digests can be compared with those of the running release
     */
    public record Basis(long inputs, long equipment, long demand, int historyHours, Quantiles solvedFor, long layout) {
        public Basis(long inputs, long equipment, long demand, int historyHours, Quantiles solvedFor) {
            this(inputs, equipment, demand, historyHours, solvedFor, 0);
        }
    }

    /**
     * The setpoints for a part of a step.
     *
     * @param others the caps, taps and gas supplies. Where they are absent, what the hubs did is only assumed
     */
    public record Stretch(
            Instant from,
            Instant until,
            List<HubSetpoint> hubs,
            @Nullable Setpoints others) {
        public Stretch(Instant from, Instant until, List<HubSetpoint> hubs) {
            this(from, until, hubs, null);
        }
    }

    /** Whether it stands for no time at all, because a longer step has taken its place or the horizon has been shortened. */
    public boolean withdrawn() {
        return end.equals(start);
    }

    public Status status() {
        if (!plan.feasible()) {
            return Status.INFEASIBLE;
        }
        return failure == null && fallbacks.isEmpty() && risksOverAllowance().isEmpty() ? Status.OK : Status.DEGRADED;
    }

    private List<String> risksOverAllowance() {
        var risk = plan.assessment();
        var over = risk.limits().stream()
                .filter(limit -> limit.probability() > limit.allowed())
                .limit(MOST_RISKS_WORDED)
                .map(limit -> limit.id() + ": with these setpoints held, the " + wording(limit.kind())
                        + odds(limit.probability(), limit.allowed()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (anyAlpha != null && risk.anyLimitProbability() > anyAlpha) {
            over.add("with these setpoints held, some limit" + odds(risk.anyLimitProbability(), anyAlpha));
        }
        return over;
    }

    private static String wording(LimitKind kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + " limit";
    }

    private static String odds(double probability, double allowed) {
        return String.format(
                Locale.ROOT, " is broken with probability %.3g%%, allowed %.3g%%", 100 * probability, 100 * allowed);
    }

    /** Why the status is not ok, the gravest first. */
    public List<String> reasons() {
        var reasons = new ArrayList<String>();
        plan.violations().forEach(violation -> reasons.add(violation.reason()));
        // The firm method words a risk that it cannot hold as a violation.
        if (method == Method.SCENARIO || plan.feasible()) {
            reasons.addAll(risksOverAllowance());
        }
        if (failure != null) {
            reasons.add("the last good plan stands, because " + failure);
        }
        fallbacks.forEach(fallback -> reasons.add(fallback.reason()));
        return reasons;
    }
}
