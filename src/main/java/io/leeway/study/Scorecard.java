package io.leeway.study;

import io.leeway.dispatch.ControlSaving;
import io.leeway.operation.Status;
import io.leeway.physics.Expectations;
import io.leeway.physics.LimitKind;
import io.leeway.physics.Setpoints;
import io.leeway.wind.Calibration;
import io.leeway.wind.Quantiles;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import lombok.AccessLevel;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * How one policy fared in a back-test. Here an "hour" is one step of the system, whatever its length.
 *
 * @param hours each hour that got a schedule, in order
 * @param limits each limit that was at risk or broken in an observed hour, the worst against its allowance first
 * @param failures one line for each hour that could not be planned
 * @param reasons why hours were degraded or infeasible, with how many of them each touched, the commonest first
 * @param fixedCaps each site's cap under {@link Policy#FIXED_CAP}, and otherwise empty
 * @param savings one for each kind of voltage control that the system has
 */
public record Scorecard(
        Policy policy,
        List<Hour> hours,
        List<LimitScore> limits,
        List<String> failures,
        List<Reason> reasons,
        List<Setpoints.WindCap> fixedCaps,
        List<Saving> savings) {

    public Scorecard(
            Policy policy, List<Hour> hours, List<LimitScore> limits, List<String> failures, List<Reason> reasons) {
        this(policy, hours, limits, failures, reasons, List.of(), List.of());
    }

    /**
     * What was stated for one hour, and what came of it.
     *
     * @param forecastMw total of the sites' forecasts, with the median for a site that has none
     * @param outcome absent when the hour's wind was not observed at every site
     */
    public record Hour(
            Instant start,
            Status status,
            double forecastMw,
            Quantiles windMw,
            double expectedCost,
            double anyLimitProbability,
            @Nullable Calibration calibration,
            @With(AccessLevel.PACKAGE) @Nullable Outcome outcome) {}

    /** The setpoints under the wind, sun, loads and prices that came. */
    public record Outcome(double windMw, Expectations totals, boolean anyLimitBroken) {}

    /**
     * Shares of the observed hours.
     *
     * @param promised the mean of the probabilities stated
     * @param tightHours hours in which at least half of the allowance was stated; the last two shares are of these
     */
    public record LimitScore(
            LimitKind kind,
            String id,
            double allowed,
            double promised,
            double realised,
            int tightHours,
            double promisedWhenTight,
            double realisedWhenTight) {}

    /**
     * What the plans estimated that a control saves, added up.
     *
     * @param neededSteps in which the allowances could not be kept without it, and which add nothing to the cost
     */
    public record Saving(ControlSaving.Kind control, double cost, int neededSteps) {
        static Saving of(ControlSaving step) {
            return new Saving(
                    step.control(), Objects.requireNonNullElse(step.cost(), 0.0), step.cost() == null ? 1 : 0);
        }

        Saving plus(Saving other) {
            return new Saving(control, cost + other.cost, neededSteps + other.neededSteps);
        }
    }

    public record Reason(String text, int hours) {}

    public List<Hour> observedHours() {
        return hours.stream().filter(hour -> hour.outcome() != null).toList();
    }

    public List<Outcome> outcomes() {
        return hours.stream().map(Hour::outcome).filter(Objects::nonNull).toList();
    }

    /** The sum over the observed hours. */
    public double total(ToDoubleFunction<Expectations> quantity) {
        return outcomes().stream().map(Outcome::totals).mapToDouble(quantity).sum();
    }

    public long count(Status status) {
        return hours.stream().filter(hour -> hour.status() == status).count();
    }
}
