package io.leeway.operation.internal.desk;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Intervals;
import io.leeway.operation.Messages;
import io.leeway.operation.Operation;
import io.leeway.operation.Status;
import io.leeway.operation.internal.revision.Effort;
import io.leeway.operation.internal.steps.StandingSetpoints;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an order would change, from one plan of the horizon without it and one with it.
 *
 * @param cost the rise in the expected cost from now to {@code until}. Energy that cannot be supplied has no price in it
 * @param until the end of the horizon
 * @param infeasible the reasons of the steps that the order makes infeasible, or more so
 * @param mendedSteps how many steps are infeasible only without it
 * @param moves the units whose input it changes most
 */
public record Quote(
        double cost, String currency, Instant until, List<Broken> infeasible, long mendedSteps, List<Move> moves) {
    private static final Effort EFFORT = new Effort(PlanContext.USUAL_SEARCH_TIME, false);
    private static final int MOST_LISTED = 6;
    private static final double LEAST_MOVE_MWH = 0.005;

    public record Broken(Instant start, String reason) {}

    /** The change in all that a unit takes in, or for a store in all that it gives out. */
    public record Move(Part part, double mwh) {}

    /** Each call of {@code copies} gives a copy of the same operation, which is changed. */
    public static Quote of(Supplier<Operation> copies, InputMessage order, Instant now, int horizonHours) {
        var free = readied(copies.get(), order);
        var system = free.system();
        var first = system.timeGrid().startOf(now);
        var until = system.timeGrid().after(first, system.timeGrid().stepsIn(horizonHours));

        free.plan(now, first, horizonHours);
        var without = StandingSetpoints.overlapping(free.schedules(), now, until);
        var ordered = readied(copies.get(), order);

        ordered.accept(order);
        ordered.plan(now, first, horizonHours);
        var with = StandingSetpoints.overlapping(ordered.schedules(), now, until);

        var movesMwh = new LinkedHashMap<Part, Double>();
        addEnergies(with, 1, now, movesMwh);
        addEnergies(without, -1, now, movesMwh);
        var known = without.stream().flatMap(Quote::broken).collect(Collectors.toSet());
        return new Quote(
                Math.round(100 * (cost(with, now) - cost(without, now))) / 100.0,
                system.prices().currency(),
                until,
                with.stream()
                        .flatMap(Quote::broken)
                        .filter(reason -> !known.contains(reason))
                        .limit(MOST_LISTED)
                        .toList(),
                without.stream()
                        .filter(step -> step.status() == Status.INFEASIBLE)
                        .filter(step -> with.stream()
                                .anyMatch(other ->
                                        other.start().equals(step.start()) && other.status() != Status.INFEASIBLE))
                        .count(),
                movesMwh.entrySet().stream()
                        .filter(move -> Math.abs(move.getValue()) >= LEAST_MOVE_MWH)
                        .map(move -> new Move(move.getKey(), Math.round(1000 * move.getValue()) / 1000.0))
                        .sorted(Comparator.comparingDouble(move -> -Math.abs(move.mwh)))
                        .limit(MOST_LISTED)
                        .toList());
    }

    /** An order has its steps solved afresh. Unless the other plan's are too, what that alone gains would be put down to the order. */
    private static Operation readied(Operation trial, InputMessage order) {
        trial.spend(EFFORT);
        var intervals = new Intervals(order, trial.system().timeGrid());
        var touched = Messages.values(order).stream()
                .flatMap(value ->
                        StandingSetpoints.overlapping(trial.schedules(), value.start(), intervals.end(value)).stream())
                .toList();
        for (var step : touched) {
            var basis = step.basis();
            trial.restoreSchedule(step.withBasis(new HourSchedule.Basis(
                    ~basis.inputs(),
                    ~basis.equipment(),
                    basis.demand(),
                    basis.historyHours(),
                    basis.solvedFor(),
                    basis.layout())));
        }
        return trial;
    }

    private static Stream<Broken> broken(HourSchedule step) {
        return step.plan().violations().stream().map(violation -> new Broken(step.start(), violation.reason()));
    }

    private static double hoursLeft(HourSchedule step, Instant now) {
        return StandingSetpoints.hours(now.isAfter(step.start()) ? now : step.start(), step.end());
    }

    /** A start and a new peak are paid for whole, however little of their step is left. */
    private static double cost(List<HourSchedule> steps, Instant now) {
        double total = 0;
        for (var step : steps) {
            var expected = step.plan().assessment().expected();
            double once = expected.startCost() + expected.peakCost();
            total += once
                    + (expected.cost() - once)
                            * hoursLeft(step, now)
                            / StandingSetpoints.hours(step.start(), step.end());
        }
        return total;
    }

    private static void addEnergies(List<HourSchedule> steps, int sign, Instant now, Map<Part, Double> totalsMwh) {
        for (var step : steps) {
            for (var hub : step.hubs()) {
                for (var unit : hub.units()) {
                    var name = unit.id().at(hub.id());
                    double mw = Continuity.toldTo(name, step.plan().setpoints().hubs())
                            .orElse(0);
                    totalsMwh.merge(
                            Part.of(name),
                            sign * hoursLeft(step, now) * (unit.kind().stores() ? Math.max(0, -mw) : mw),
                            Double::sum);
                }
            }
        }
    }
}
