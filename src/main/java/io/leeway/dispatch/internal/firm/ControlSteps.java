package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.firm.local.Control;
import io.leeway.dispatch.internal.firm.local.LimitRow;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.FeederSetting;
import io.leeway.physics.internal.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How far each control moves from a point in one cone program, on the scale of MW and within the trust region. */
final class ControlSteps {
    /** Below this share of outcomes, a cap has no slope worth following. */
    private static final double LEAST_CAPPED_SHARE = 1e-3;

    /** As a share of the site's peak, so that a small site's cap does not leap over a basin. */
    private static final double LONGEST_CAP_STEP = 0.4;

    /** A cap this near its site's peak is none. */
    private static final double AT_PEAK_MW = 1e-5;

    /** A limit with less room than this share of the trust radius is near. */
    private static final double NEAR_IN_RADII = 0.1;

    final List<Expression> steps = new ArrayList<>();

    /** By hub, the row that ties its draw to its units; its shadow price is that of electricity there. */
    final List<Constraint> drawRows = new ArrayList<>();

    private final LocalModel model;
    private final OperatingPoint point;
    private final PlantModel plant;
    private final ConeProgram program;

    /** The value that each voltage control ends at, in its own unit. */
    private final Map<Lever, Expression> values = new HashMap<>();

    ControlSteps(
            LocalModel model,
            PlantModel plant,
            HeadroomModel headroom,
            boolean trustHubs,
            @Nullable ControlSteps before) {
        this.model = model;
        this.plant = plant;
        point = model.point();
        program = plant.stage.program;
        for (var control : point.step.controls.all()) {
            int index = control.lever().index();
            var step = switch (control.kind()) {
                case HUB_DRAW -> drawStep(control, trustHubs);
                case SITE_POWER -> capStep(control);
                case HUB_REACTIVE -> reactiveStep(control, plant.hubs.get(index).reactive);
                case HUB_GAS -> gasStep(control);
                case HEAT_ROOM -> roomStep(control, headroom.stepsMw.get(index), headroom.bounded.get(index));
                default -> ownStep(control);
            };
            steps.add(step);
            if (control.saving() != null) {
                chargeMove(control, step, before);
            }
        }
    }

    private Expression drawStep(Control control, boolean trusted) {
        int hub = control.lever().index();
        boolean canLeave = Scales.drawRangeMw(plant.stage.system.hubs().get(hub)) > model.radiusMw();
        var step = trusted && canLeave ? program.variable(-model.radiusMw(), model.radiusMw()) : program.variable();
        drawRows.add(program.equal(step.minus(plant.hubs.get(hub).draw), -point.value(control)));
        return step;
    }

    /** It has a slope only in pressures. */
    private Expression gasStep(Control control) {
        var following = point.setting.following();
        return following.gas() == null
                ? Expression.ZERO
                : plant.hubs
                        .get(following.hubs().get(control.lever().index()).index())
                        .gasDraw
                        .plus(-point.value(control))
                        .times(control.mwPerUnit());
    }

    private Expression roomStep(Control control, Expression stepMw, boolean bounded) {
        var step = stepMw.times(control.mwPerUnit());
        if (bounded && !step.isConstant() && control.most() * control.mwPerUnit() > model.radiusMw()) {
            program.atMost(step, model.radiusMw());
            program.atLeast(step, -model.radiusMw());
        }
        return step;
    }

    private Expression capStep(Control control) {
        int site = control.lever().index();
        boolean idle = Double.isInfinite(point.setting.capMw()[site])
                && (model.trade().cappedShare(site) < LEAST_CAPPED_SHARE || leftToControllers(site));
        return !point.step.takesCap(site) || idle ? Expression.ZERO : within(control);
    }

    /** Whether a site that controllers trim has nothing to be capped for: its power pays, and no limit is near. */
    private boolean leftToControllers(int index) {
        var site = point.step.system.sites().get(index);
        return point.step.system.controllers().mayTrim(site.id())
                && point.step.pays(site)
                && model.rows().stream().noneMatch(this::near);
    }

    private boolean near(LimitRow row) {
        return row.excessMw() > -NEAR_IN_RADII * model.radiusMw();
    }

    /** The longest step of a control other than a hub's draw. */
    private double reachMw(Control control) {
        return switch (control.kind()) {
            case SITE_POWER ->
                model.wholeCapRange() ? control.most() : Math.min(model.radiusMw(), LONGEST_CAP_STEP * control.most());
            case HUB_REACTIVE, HUB_GAS -> Double.POSITIVE_INFINITY;
            default -> model.radiusMw();
        };
    }

    /** It may always return to zero, as it must when its unit stops. */
    private Expression reactiveStep(Control control, Expression fedIn) {
        double now = point.value(control);
        if (!fedIn.isConstant() && point.isHeld(control)) {
            program.equal(fedIn, now);
        } else if (!fedIn.isConstant()) {
            program.atMost(fedIn, Math.max(now + model.radiusMw(), 0));
            program.atLeast(fedIn, Math.min(now - model.radiusMw(), 0));
        }
        return fedIn.plus(-now);
    }

    private Expression ownStep(Control control) {
        return point.isHeld(control) ? Expression.ZERO : within(control);
    }

    private Expression within(Control control) {
        double reachMw = reachMw(control);
        double now = Math.max(point.value(control), control.least());
        return program.variable(
                -Math.min(reachMw, (now - control.least()) * control.mwPerUnit()),
                Math.min(reachMw, (control.most() - now) * control.mwPerUnit()));
    }

    private void chargeMove(Control control, Expression step, @Nullable ControlSteps before) {
        var value = step.times(1 / control.mwPerUnit()).plus(point.value(control));
        values.put(control.lever(), value);
        var standing = Expression.constant(control.before());
        var movedMw = value.minus(before == null ? standing : before.values.getOrDefault(control.lever(), standing))
                .times(control.mwPerUnit());
        plant.stage.chargeSize(movePenaltyPerMw(control), movedMw);
    }

    private double movePenaltyPerMw(Control control) {
        return control.movePenalty(plant.stage.rules.scales(), plant.stage.hours()) / control.mwPerUnit();
    }

    /** Charges for the moves of taps that the step after this one must then make. */
    void rejoin(Setpoints next) {
        var setting = FeederSetting.of(plant.stage.system, next);
        for (var control : point.step.controls.all()) {
            var value = values.get(control.lever());
            if (control.whole() && value != null) {
                plant.stage.chargeSize(
                        movePenaltyPerMw(control),
                        value.plus(-setting.valueOf(control.lever())).times(control.mwPerUnit()));
            }
        }
    }

    /** A limit's change with the steps. Rooms fill a row and slow the solver, so they are left out of one that is not near. */
    Expression change(LimitRow row) {
        int count = near(row) ? steps.size() : point.step.controls.firstRoom();
        return Expression.dot(Arrays.copyOf(row.slopes(), count), steps.subList(0, count));
    }

    /** The most by which a linear function of the steps can move up, for a {@code direction} of 1, or down, for -1. */
    double mostRise(double[] slopes, int direction) {
        double rise = 0;
        for (int index = 0; index < slopes.length; index++) {
            var control = point.step.controls.get(index);
            double slope = direction * slopes[index];
            double now = point.controlMw(index);
            if (control.kind() == Lever.Kind.HUB_DRAW) {
                var hub = plant.stage.system.hubs().get(control.lever().index());
                double lowest = Scales.leastDrawMw(hub);
                rise += slope * ((slope > 0 ? lowest + Scales.drawRangeMw(hub) : lowest) - now);
            } else if (!steps.get(index).isConstant() || control.kind() == Lever.Kind.HUB_REACTIVE) {
                double room = (slope > 0 ? control.most() : control.least()) * control.mwPerUnit() - now;
                rise += Math.abs(slope) * Math.min(Math.abs(room), reachMw(control));
            }
        }
        return rise;
    }

    /** The setpoints of a solution, before rounding. */
    Setpoints setpoints(ConeSolution solution) {
        var setpoints = plant.setpoints(solution, point.setting.capMw());
        for (int index = 0; index < steps.size(); index++) {
            var control = point.step.controls.get(index);
            double value = point.value(control) + solution.value(steps.get(index)) / control.mwPerUnit();
            setpoints = switch (control.kind()) {
                case HUB_DRAW, HUB_REACTIVE, HUB_GAS, HEAT_ROOM -> setpoints;
                case SITE_POWER ->
                    control.set(
                            setpoints,
                            point.step.system,
                            steps.get(index).isConstant() || value >= control.most() - AT_PEAK_MW
                                    ? Double.POSITIVE_INFINITY
                                    : value);
                default ->
                    control.set(
                            setpoints, point.step.system, Math.max(control.least(), Math.min(control.most(), value)));
            };
        }
        return setpoints;
    }
}
