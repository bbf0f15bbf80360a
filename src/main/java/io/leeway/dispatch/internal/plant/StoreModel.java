package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A store in one step. Until its direction is decided, it may share the step between the two. */
final class StoreModel implements UnitModel {
    /** An order is followed even where heat then goes unmet, as that of any other unit is. */
    private static final double ORDER_ABOVE_HEAT = 1.5;

    /** For each MWh missed, in the highest price of energy: more than any unit pays to make it up, and too little to start one for. */
    private static final double REJOINING_PRICES = 3;

    private static final double ROUNDING_MW = 1e-5;

    /** Positive when charging, measured outside the store. */
    private final Expression power;

    private final Expression charge;
    private final Expression discharge;
    private final Expression level;

    /** What it begins the step with. */
    final Expression startLevel;

    private final StepProgram stage;
    private final Storage unit;
    private final Store store;
    private final double initialMwh;
    /** The level that it would have come to by standing still. */
    private final double idleMwh;

    private final @Nullable Choice open;

    StoreModel(StepProgram stage, int hubIndex, Storage unit, @Nullable StoreModel before) {
        this.stage = stage;
        this.unit = unit;
        store = unit.store();
        var choice = Choice.of(stage.step, hubIndex, unit);
        var program = stage.program;
        double hours = stage.system.timeGrid().hours();
        Boolean charges = stage.rules.decided().get(choice);
        boolean lossless = store.chargeEfficiency() * store.dischargeEfficiency() == 1;
        open = charges == null && !lossless && store.maxPowerMw() > 0 ? choice : null;
        initialMwh = before == null ? store.initialMwh() : before.initialMwh;
        double capacity = Math.max(store.capacityMwh(), initialMwh);

        var order = stage.order(hubIndex, unit);
        // It may fall short of an order, but never pass it or go against it, whatever else then goes unmet.
        double mostInMw =
                order == null ? store.maxPowerMw() : Math.min(store.maxPowerMw(), Math.max(0, order.mostMw()));
        double mostOutMw =
                order == null ? store.maxPowerMw() : Math.min(store.maxPowerMw(), Math.max(0, -order.leastMw()));
        charge = stage.upTo(charges == null || charges ? mostInMw : 0);
        discharge = stage.upTo(charges == null || !charges ? mostOutMw : 0);
        power = charge.minus(discharge);
        idleMwh = store.keptOver(hours) * (before == null ? initialMwh : before.idleMwh);
        double floorMwh = Math.min(store.minMwh(), idleMwh);
        level = program.variable(floorMwh, capacity);
        if (floorMwh < store.minMwh()) {
            // Making it good may be impossible, so that is only dear.
            program.atLeast(level.plus(stage.slack(stage.rules.scales().storeShortfallPenalty())), store.minMwh());
        }
        startLevel = before == null ? Expression.constant(initialMwh) : before.level;
        var kept = startLevel.times(store.keptOver(hours));
        var filled = kept.plus(hours * store.chargeEfficiency(), charge);
        program.equal(
                filled.plus(-hours / store.dischargeEfficiency(), discharge).minus(level), 0);
        stage.charge(stage.rules.scales().tieBreak(), charge.plus(discharge));
        if (store.wearPerMwh() > 0) {
            stage.charge(store.wearPerMwh(), discharge);
        }
        follow(order);
        if (open != null && stage.rules.searching()) {
            var charging = stage.indicator(open);
            program.atMost(charge.plus(-store.maxPowerMw(), charging), 0);
            program.atMost(discharge.plus(store.maxPowerMw(), charging), store.maxPowerMw());
        } else if (open != null) {
            program.atMost(charge.plus(discharge), store.maxPowerMw());
        }
        if (open != null) {
            // True of either direction alone, these leave the relaxation less room to waste energy by doing both.
            program.atMost(filled, capacity);
            program.atLeast(
                    kept.plus(-hours / store.dischargeEfficiency(), discharge), floorMwh * store.keptOver(hours));
        }
    }

    /** A store that is full or empty cannot follow an order, so missing one is only dear. */
    private void follow(@Nullable UnitOrder order) {
        if (order != null && (order.leastMw() > 0 || order.mostMw() < 0)) {
            var missed = stage.slack(stage.rules.scales().heatPenalty() * ORDER_ABOVE_HEAT);
            stage.program.atLeast(power.plus(missed), order.leastMw());
            stage.program.atMost(power.minus(missed), order.mostMw());
        }
    }

    @Override
    public Unit unit() {
        return unit;
    }

    @Override
    public Expression input() {
        return power;
    }

    @Override
    public Expression roomMw(HeatFollowers.Part part, int sign) {
        return withinPower(byLevelMw(sign)).plus(sign, power);
    }

    @Override
    public Optional<Expression> roomNear(HeatFollowers.Move move, int sign, UnitSetpoint told) {
        boolean levelBinds = move.roomMw() - sign * told.inputMw() < store.maxPowerMw() - ROUNDING_MW;
        return Optional.of((levelBinds ? byLevelMw(sign) : Expression.constant(store.maxPowerMw())).plus(sign, power));
    }

    /** The power that would empty it in this step, for a {@code sign} of 1, or fill it. */
    private Expression byLevelMw(int sign) {
        var kept = startLevel.times(store.keptOver(stage.hours()));
        return sign > 0
                ? kept.times(store.dischargeEfficiency() / stage.hours())
                : kept.times(-1)
                        .plus(Math.max(store.capacityMwh(), initialMwh))
                        .times(1 / store.chargeEfficiency() / stage.hours());
    }

    /** What it charges is spare too. */
    @Override
    public Expression spareHeatMw(double hours) {
        return unit.input() == Carrier.HEAT
                ? withinPower(startLevel.times(store.dischargeEfficiency() / hours))
                        .plus(power)
                : Expression.ZERO;
    }

    private Expression withinPower(Expression powerMw) {
        if (powerMw.isConstant()) {
            return Expression.constant(Math.min(store.maxPowerMw(), powerMw.constant()));
        }
        var least = stage.upTo(store.maxPowerMw());
        stage.program.atMost(least.minus(powerMw), 0);
        return least;
    }

    /** Within what its inverter has left. */
    @Override
    public Expression addReactive(ConeProgram program) {
        double ratingMva = unit.mostMvar(0);
        if (ratingMva == 0) {
            return Expression.ZERO;
        }
        var reactive = program.variable();
        program.normAtMost(List.of(power, reactive), Expression.constant(ratingMva));
        return reactive;
    }

    @Override
    public void finish() {
        stage.program.atLeast(
                level.plus(stage.slack(stage.rules.scales().storeShortfallPenalty()
                        / stage.system.timeGrid().hours())),
                store.finalTargetMwh(initialMwh));
    }

    /** Ends at the level at which the standing plan goes on, or with none where it began, unless that is unreasonably dear. */
    @Override
    public void rejoin(HubUnit name, Continuity.Sequel sequel) {
        var levelMwh = HourPlan.StoreLevels.of(name, sequel.levels());
        double price =
                REJOINING_PRICES * Math.max(sequel.price(), stage.rules.scales().price());
        stage.chargeSize(price / stage.hours(), level.plus(-levelMwh.orElse(initialMwh)));
    }

    @Override
    public Optional<Choice.Reading> read(ConeSolution solution) {
        double in = solution.value(charge);
        double out = solution.value(discharge);
        // Leaning by the change of level, not of power, keeps the level's path within reach.
        boolean fills = in * store.chargeEfficiency() >= out / store.dischargeEfficiency();
        return Optional.ofNullable(open).map(choice -> new Choice.Reading(choice, fills, Math.min(in, out)));
    }
}
