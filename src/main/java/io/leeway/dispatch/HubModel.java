package io.leeway.dispatch;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.physics.HubSetpoint;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One hub in one hour: its converters and stores, and the balance of its heat. */
final class HubModel {
    /** Active power taken from the feeder, and gas from the hub's node. */
    final Expression draw;

    final Expression gasDraw;
    final Stage.Balance heat;

    private final String id;
    private final ChpModel chp;
    private final Expression heatPump;
    private final Expression boiler;
    private final Expression powerToGas;
    private final @Nullable StoreModel heatStore;
    private final @Nullable StoreModel battery;

    HubModel(Stage stage, int index, @Nullable HubModel before) {
        var hub = stage.system.hubs().get(index);
        id = hub.id();
        double cop = hub.heatPump() == null ? 0 : hub.heatPump().cop();
        double pumpMw = hub.heatPump() == null ? 0 : hub.heatPump().maxPowerMw();
        double boilerEfficiency = hub.boiler() == null ? 0 : hub.boiler().efficiency();
        double boilerMw = hub.boiler() == null ? 0 : hub.boiler().maxGasMw();
        double storeMw = hub.heatStore() == null ? 0 : hub.heatStore().maxPowerMw();
        double demand = hub.load().heatMw();

        chp = new ChpModel(
                stage,
                index,
                before == null ? null : before.chp,
                demand - cop * pumpMw - boilerEfficiency * boilerMw - storeMw,
                demand + storeMw);
        heatPump = stage.upTo(pumpMw);
        boiler = stage.upTo(boilerMw);
        powerToGas = stage.upTo(hub.powerToGas() == null ? 0 : hub.powerToGas().maxPowerMw());
        heatStore = hub.heatStore() == null
                ? null
                : new StoreModel(
                        stage,
                        hub.heatStore(),
                        new Choice(stage.hour, index, Choice.Kind.HEAT_STORE_CHARGES),
                        before == null ? null : before.heatStore);
        battery = hub.battery() == null
                ? null
                : new StoreModel(
                        stage,
                        hub.battery(),
                        new Choice(stage.hour, index, Choice.Kind.BATTERY_CHARGES),
                        before == null ? null : before.battery);

        heat = stage.balance(
                chp.heat.plus(cop, heatPump).plus(boilerEfficiency, boiler).minus(power(heatStore)),
                demand,
                stage.terms.scales().heatPenalty());
        draw = heatPump.plus(power(battery))
                .plus(powerToGas)
                .minus(chp.power)
                .plus(hub.load().electricityMw());
        gasDraw = chp.gas
                .plus(boiler)
                .plus(hub.powerToGas() == null ? 0 : -hub.powerToGas().efficiency(), powerToGas);
    }

    void requireFinalLevels(Stage stage) {
        stores().forEach(store -> store.requireFinalLevel(stage));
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
                solution.value(chp.rejected));
    }

    Stream<Choice.Reading> choices(ConeSolution solution) {
        return Stream.concat(chp.read(solution).stream(), stores().flatMap(store -> store.read(solution).stream()));
    }

    private Stream<StoreModel> stores() {
        return Stream.concat(Stream.ofNullable(heatStore), Stream.ofNullable(battery));
    }

    private static Expression power(@Nullable StoreModel store) {
        return store == null ? Expression.ZERO : store.power;
    }
}
