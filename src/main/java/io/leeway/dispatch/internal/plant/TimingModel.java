package io.leeway.dispatch.internal.plant;

import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.internal.unit.Converter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What ties one step of a converter to those before it: the cost of a start, run and rest times, and the ramp. An outage or an
 * order overrides these rules in its step, at a penalty, so that the plan keeps them wherever it can see it coming.
 */
final class TimingModel {
    /** Setpoints are rounded to a watt, so the last one may be that far from where its plan had it. */
    private static final double ROUNDING = 2e-6;

    /** More than rounding the choices of a search can move a ramp by, and less than a plan is checked to. */
    private static final double ROUNDED_CHOICES_MW = 1e-4;

    private final StepProgram stage;

    /** Counted from the first that is planned. Those beyond the stage's own are of the standing plan. */
    private final int step;

    private final Converter unit;
    private final Range range;
    private final RunState past;
    private final @Nullable TimingModel before;
    private final boolean overridden;

    /** Whether no step up to this one is overridden, so that the time before the plan still counts. */
    private final boolean pastCounts;

    private Expression running = Expression.ZERO;
    private Expression input = Expression.ZERO;
    private Expression starts = Expression.ZERO;
    private Expression stops = Expression.ZERO;

    TimingModel(
            StepProgram stage,
            Converter unit,
            Range range,
            boolean ordered,
            RunState past,
            @Nullable TimingModel before) {
        this.stage = stage;
        step = before == null ? stage.step : before.step + 1;
        this.unit = unit;
        this.range = range;
        this.past = past;
        this.before = before;
        double mostBefore = before != null ? before.unit.mostMw() : past.inputMw() == null ? 0 : past.inputMw();
        overridden = ordered || !range.mayRun() || range.mostMw() < mostBefore;
        boolean switchedByForce = past.running() ? !range.mayRun() : !range.mayRest();
        pastCounts = !switchedByForce && (before == null || before.pastCounts);
    }

    /** The state that a start or a stop before the plan still demands, or an input that it was told in this step and cannot stop from. */
    Optional<Boolean> heldByThePast(double toldMw) {
        if (past.running() && !overridden && toldMw > leapMw() + ROUNDING) {
            return Optional.of(true);
        }
        double leftHours = past.heldHours(unit.running());
        return pastCounts
                        && leftHours > stage.rules.context().continuity().elapsedHours(0)
                        && stage.step < stage.system.timeGrid().stepsIn(leftHours)
                ? Optional.of(past.running())
                : Optional.empty();
    }

    void require(Expression isRunning, Expression taken) {
        running = isRunning;
        input = taken;
        if (!unit.couplesSteps()) {
            return;
        }
        var ranBefore = before != null ? before.running : Expression.constant(past.running() ? 1 : 0);
        var change = running.minus(ranBefore);
        starts =
                change.isConstant() ? Expression.constant(Math.max(0, change.constant())) : stage.program.nonNegative();
        stops = starts.minus(change);
        atLeastZero(stops);
        stage.charge(unit.running().startCost() / stage.hours(), starts);
        if (unit.running().timed()) {
            requireRunAndRestTimes();
        }
        if (unit.running().rampMwPerHour() != null && (before != null || past.inputMw() != null)) {
            requireRamp(ranBefore);
        }
    }

    /** Rules reach no further into the standing plan than the longest of them lasts. */
    void rejoin(List<Double> laterMw) {
        double hours = unit.running().longestHours();
        var last = this;
        for (double inputMw : laterMw.subList(
                0, Math.min(laterMw.size(), 1 + stage.system.timeGrid().stepsIn(hours)))) {
            last = new TimingModel(stage, unit, new Range(0, Double.POSITIVE_INFINITY, true), false, past, last);
            last.require(Expression.constant(inputMw > 0 ? 1 : 0), Expression.constant(inputMw));
        }
    }

    /** A start within the run time leaves it running, and a stop within the rest time leaves it off. */
    private void requireRunAndRestTimes() {
        var lateStarts = new ArrayList<Expression>();
        for (var earlier : window(unit.running().minRunHours())) {
            if (earlier != this && !earlier.range.mayRun()) {
                break;
            }
            lateStarts.add(earlier.starts);
        }
        var lateStops = new ArrayList<Expression>();
        for (var earlier : window(unit.running().minOffHours())) {
            if (earlier != this && !earlier.range.mayRest()) {
                break;
            }
            lateStops.add(earlier.stops);
        }
        atLeastZero(running.minus(Expression.sum(lateStarts)).plus(override(!range.mayRun())));
        atLeastZero(Expression.sum(lateStops).plus(running).times(-1).plus(1).plus(override(!range.mayRest())));
    }

    /** One where a stop still keeps it off in the step after this one. */
    Expression resting() {
        double stepHours = stage.hours();
        if (unit.running().minOffHours() <= stepHours) {
            return Expression.ZERO;
        }
        boolean sinceBefore = pastCounts && !past.running() && past.heldHours(unit.running()) > (step + 1) * stepHours;
        return sinceBefore
                ? Expression.constant(1)
                : Expression.sum(window(unit.running().minOffHours() - stepHours).stream()
                        .map(earlier -> earlier.stops)
                        .toList());
    }

    /** This step and those before it that lie within so many hours, the latest first. */
    private List<TimingModel> window(double hours) {
        var steps = new ArrayList<>(List.of(this));
        for (var earlier = before; earlier != null && hours > 0; earlier = earlier.before) {
            double fromItsStart = hours + stage.rules.context().continuity().elapsedHours(earlier.step);
            if (step - earlier.step >= stage.system.timeGrid().stepsIn(fromItsStart)) {
                break;
            }
            steps.add(earlier);
        }
        return steps;
    }

    /** Counted from the least input, the rows cut off more of the relaxation and no real plan. */
    private void requireRamp(Expression ranBefore) {
        double ramp = unit.running().rampMw(stage.hours());
        double pastMw = past.inputMw() == null ? 0 : past.inputMw();
        var inputBefore = before != null ? before.input : Expression.constant(pastMw);
        double least = Math.min(unit.leastMw(), before != null ? before.unit.leastMw() : pastMw);
        double leapUp = leapMw();
        double leapDown = before != null ? before.leapMw() : leapMw();
        var roomUp = running.times(least + ramp).plus(-least, ranBefore).plus(leapUp - least - ramp, starts);
        var roomDown = ranBefore.times(least + ramp).plus(-least, running).plus(leapDown - least - ramp, stops);
        // A unit that was held below its least input, as by an outage's end, must be able to reach it.
        boolean lifted = before == null && past.running() && pastMw + ramp < range.leastMw();
        var rounded = roomForRounding(ranBefore);
        atLeastZero(roomUp.minus(input).plus(inputBefore).plus(rounded).plus(override(overridden || lifted)));
        atLeastZero(roomDown.minus(inputBefore)
                .plus(input)
                .plus(rounded)
                .plus(override(overridden))
                .plus(before == null ? ROUNDING : 0));
        if (!running.isConstant()) {
            requireClimbFromStart(ramp);
        }
    }

    /** A search takes a choice that is some watts from whole as decided, and the ramp may have needed those watts. */
    private Expression roomForRounding(Expression ranBefore) {
        if (!stage.rules.elastic() || !running.isConstant() || !ranBefore.isConstant()) {
            return Expression.ZERO;
        }
        var room = stage.upTo(ROUNDED_CHOICES_MW);
        // As dear as unmet heat, so that it is no way of making more.
        stage.charge(stage.rules.scales().heatPenalty(), room);
        return room;
    }

    /** Implied by the ramp in a real plan, this keeps a part-started unit from reaching full input at once. */
    private void requireClimbFromStart(double ramp) {
        var most = running.times(range.mostMw());
        double reach = leapMw();
        for (var earlier : window(unit.running().minRunHours())) {
            if (earlier.overridden || reach >= range.mostMw()) {
                break;
            }
            most = most.plus(reach - range.mostMw(), earlier.starts);
            reach += ramp;
        }
        atLeastZero(most.minus(input));
    }

    private double leapMw() {
        return unit.leapMw(stage.hours());
    }

    /** The standing plan is kept to as far as that can be done, since it can be planned again. */
    private Expression override(boolean applies) {
        return applies || step > stage.step ? stage.slack(stage.rules.scales().overridePenalty()) : Expression.ZERO;
    }

    /** A constant that is below zero only by rounding would make the program infeasible. */
    private void atLeastZero(Expression room) {
        if (!room.isConstant() || room.constant() < -ROUNDING) {
            stage.program.atLeast(room, 0);
        }
    }
}
