package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.Store;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A heat store or a battery in one hour. Until its direction is decided, it may share the hour between the two. */
public final class StoreModel {
    /** An order is followed even where heat then goes unmet, as that of any other unit is. */
    private static final double ORDER_ABOVE_HEAT = 1.5;

    /** For each MWh missed, in the highest price of energy: more than any unit pays to make it up, and too little to start one for. */
    private static final double REJOINING_PRICES = 3;

    /** Positive when charging, measured outside the store. */
    public final Expression power;

    private final Expression charge;
    private final Expression discharge;
    private final Expression level;
    private final Store store;
    private final double initialMwh;
    private final @Nullable Choice open;

    public StoreModel(StepProgram stage, Store store, Choice choice, @Nullable StoreModel before) {
        this.store = store;
        var program = stage.program;
        double hours = stage.system.timeGrid().hours();
        Boolean charges = stage.rules.decided().get(choice);
        boolean lossless = store.chargeEfficiency() * store.dischargeEfficiency() == 1;
        open = charges == null && !lossless && store.maxPowerMw() > 0 ? choice : null;
        initialMwh = before == null ? store.initialMwh() : before.initialMwh;
        double capacity = Math.max(store.capacityMwh(), initialMwh);

        var order = stage.order(
                choice.place(),
                choice.kind() == Choice.Kind.BATTERY_CHARGES ? UnitOrder.Unit.BATTERY : UnitOrder.Unit.HEAT_STORE);
        // It may fall short of an order, but never pass it or go against it, whatever else then goes unmet.
        double mostInMw =
                order == null ? store.maxPowerMw() : Math.min(store.maxPowerMw(), Math.max(0, order.mostMw()));
        double mostOutMw =
                order == null ? store.maxPowerMw() : Math.min(store.maxPowerMw(), Math.max(0, -order.leastMw()));
        charge = stage.upTo(charges == null || charges ? mostInMw : 0);
        discharge = stage.upTo(charges == null || !charges ? mostOutMw : 0);
        power = charge.minus(discharge);
        level = stage.upTo(capacity);
        var kept = (before == null ? Expression.constant(initialMwh) : before.level).times(store.keptOver(hours));
        var filled = kept.plus(hours * store.chargeEfficiency(), charge);
        program.equal(
                filled.plus(-hours / store.dischargeEfficiency(), discharge).minus(level), 0);
        stage.charge(stage.rules.scales().tieBreak(), charge.plus(discharge));
        if (store.wearPerMwh() > 0) {
            stage.charge(store.wearPerMwh(), discharge);
        }
        follow(stage, order);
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
            program.atLeast(kept.plus(-hours / store.dischargeEfficiency(), discharge), 0);
        }
    }

    /** A store that is full or empty cannot follow an order, so missing one is only dear. */
    private void follow(StepProgram stage, @Nullable UnitOrder order) {
        if (order != null && (order.leastMw() > 0 || order.mostMw() < 0)) {
            var missed = stage.slack(stage.rules.scales().heatPenalty() * ORDER_ABOVE_HEAT);
            stage.program.atLeast(power.plus(missed), order.leastMw());
            stage.program.atMost(power.minus(missed), order.mostMw());
        }
    }

    void requireFinalLevel(StepProgram stage) {
        stage.program.atLeast(
                level.plus(stage.slack(stage.rules.scales().storeShortfallPenalty()
                        / stage.system.timeGrid().hours())),
                store.finalTargetMwh(initialMwh));
    }

    /** Ends at the level at which the standing plan goes on, or with none where it began, unless that is unreasonably dear. */
    void rejoin(StepProgram stage, Optional<Double> levelMwh, double laterPrice) {
        double price =
                REJOINING_PRICES * Math.max(laterPrice, stage.rules.scales().price());
        stage.chargeSize(price / stage.hours(), level.plus(-levelMwh.orElse(initialMwh)));
    }

    Optional<Choice.Reading> read(ConeSolution solution) {
        double in = solution.value(charge);
        double out = solution.value(discharge);
        // Leaning by the change of level, not of power, keeps the level's path within reach.
        boolean fills = in * store.chargeEfficiency() >= out / store.dischargeEfficiency();
        return Optional.ofNullable(open).map(choice -> new Choice.Reading(choice, fills, Math.min(in, out)));
    }
}
