package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.UnitOrder.Unit;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Store;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One hub in one hour: its converters and stores, and the balance of its heat. */
public final class HubModel {
    /** Active power taken from the feeder, and gas from the hub's node. */
    public final Expression draw;

    final Expression gasDraw;
    final StepProgram.Balance heat;

    /** Reactive power that its units feed in. */
    public final Expression reactive;

    private final String id;
    private final ReactiveModel inverters;
    private final ChpModel chp;
    private final HeatPumpModel pump;
    private final Expression heatPump;
    private final Expression boiler;
    private final Expression powerToGas;
    private final @Nullable StoreModel heatStore;
    private final @Nullable StoreModel battery;

    HubModel(StepProgram stage, int index, @Nullable HubModel before) {
        var hub = stage.system.hubs().get(index);
        var rated = HubRatings.of(hub);
        id = hub.id();

        chp = new ChpModel(stage, index, before == null ? null : before.chp, rated);
        pump = new HeatPumpModel(
                stage,
                Range.of(rated.leastHeatPumpMw(), rated.heatPumpMw(), stage.order(index, Unit.HEAT_PUMP)),
                new Choice(stage.hour, index, Choice.Kind.HEAT_PUMP_RUNS));
        heatPump = pump.power;
        boiler = within(stage, Range.of(0, rated.boilerMw(), stage.order(index, Unit.BOILER)));
        powerToGas = within(stage, Range.of(0, rated.powerToGasMw(), stage.order(index, Unit.POWER_TO_GAS)));
        heatStore = store(
                stage,
                hub.heatStore(),
                new Choice(stage.hour, index, Choice.Kind.HEAT_STORE_CHARGES),
                before == null ? null : before.heatStore);
        battery = store(
                stage,
                hub.battery(),
                new Choice(stage.hour, index, Choice.Kind.BATTERY_CHARGES),
                before == null ? null : before.battery);

        var heatMade = chp.heat.plus(rated.cop(), heatPump).plus(rated.boilerEfficiency(), boiler);
        heat = stage.balance(
                heatMade.minus(power(heatStore)),
                rated.load().heatMw(),
                stage.rules.scales().heatPenalty());
        draw = heatPump.plus(power(battery))
                .plus(powerToGas)
                .minus(chp.power)
                .plus(rated.load().electricityMw());
        gasDraw = chp.gas.plus(boiler).plus(-rated.powerToGasEfficiency(), powerToGas);
        inverters = new ReactiveModel(stage, hub, chp.power, power(battery));
        reactive = inverters.chpMvar.plus(inverters.batteryMvar);
    }

    private static Expression within(StepProgram stage, Range range) {
        return stage.program.variable(range.leastMw(), range.mostMw());
    }

    private static @Nullable StoreModel store(
            StepProgram stage, @Nullable Store store, Choice charges, @Nullable StoreModel before) {
        return store == null ? null : new StoreModel(stage, store, charges, before);
    }

    void requireFinalLevels(StepProgram stage) {
        stores().forEach(store -> store.requireFinalLevel(stage));
    }

    /** Ties the last step of a plan to the standing one that follows it. */
    public void rejoin(StepProgram stage, Continuity.Sequel sequel) {
        var levels =
                sequel.levels().stream().filter(each -> each.hub().equals(id)).findFirst();
        if (heatStore != null) {
            heatStore.rejoin(stage, levels.map(HourPlan.StoreLevels::heatStoreMwh), sequel.price());
        }
        if (battery != null) {
            battery.rejoin(stage, levels.map(HourPlan.StoreLevels::batteryMwh), sequel.price());
        }
        chp.rejoin(sequel.steps().stream()
                .flatMap(step -> Continuity.hubIn(step, id).stream())
                .map(HubSetpoint::chpGasMw)
                .toList());
    }

    HubSetpoint setpoint(ConeSolution solution) {
        return new HubSetpoint(
                id,
                solution.value(chp.gas),
                solution.value(heatPump),
                solution.value(boiler),
                solution.value(power(heatStore)),
                solution.value(power(battery)),
                solution.value(powerToGas),
                solution.value(chp.rejected),
                solution.value(inverters.chpMvar),
                solution.value(inverters.batteryMvar));
    }

    Stream<Choice.Reading> choices(ConeSolution solution) {
        return Stream.concat(
                        Stream.of(chp.read(solution), pump.read(solution)), stores().map(store -> store.read(solution)))
                .flatMap(Optional::stream);
    }

    private Stream<StoreModel> stores() {
        return Stream.concat(Stream.ofNullable(heatStore), Stream.ofNullable(battery));
    }

    private static Expression power(@Nullable StoreModel store) {
        return store == null ? Expression.ZERO : store.power;
    }
}
