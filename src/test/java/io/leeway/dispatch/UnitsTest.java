package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.atPrices;
import static io.leeway.dispatch.Systems.copperPlate;
import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.hub;
import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Running;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A hub is a list of units, and the dispatcher knows each only by what it takes and gives. */
public class UnitsTest {
    private static final Hub.Chp CHP = new Hub.Chp(4, 0.35, 0.5, 1, 3, 0.5, 0.9, new Hub.Timing(2, 1, 1.5));
    private static final Store TANK = new Store(4, 1, 0.98, 0.97, 0.01, 2, null);
    private static final Store BATTERY = new Store(2, 1, 0.9, 0.9, 0, 1, 1.0, 1.2, 5);

    /** One of every kind that a caller can give. */
    public static final Hub FULL = hub(1, 3)
            .withConverters(CHP, new Hub.HeatPump(1, 3, 0.2), new Hub.Boiler(5, 0.9))
            .withStores(TANK, BATTERY)
            .withPowerToGas(new Hub.PowerToGas(1, 0.6));

    /** Each unit as two of half its size. */
    public static Hub halved(Hub hub) {
        return hub.withUnits(hub.units().stream()
                .flatMap(unit -> Stream.of("a", "b").map(name -> half(unit, name)))
                .toList());
    }

    private static Unit half(Unit unit, String name) {
        var id = new UnitId(unit.kind(), unit.id().name() + "-" + name);
        if (unit instanceof Converter converter) {
            return converter.withId(id).withMostMw(converter.mostMw() / 2);
        }
        var store = ((Storage) unit).store();
        return new Storage(
                id,
                new Store(
                        store.capacityMwh() / 2,
                        store.maxPowerMw() / 2,
                        store.chargeEfficiency(),
                        store.dischargeEfficiency(),
                        store.lossPerHour(),
                        store.initialMwh() / 2,
                        null));
    }

    @Test
    void theReleasedRecordsAreViewsOfTheUnits() {
        assertThat(FULL.units())
                .map(Unit::kind)
                .containsExactly(
                        UnitKind.CHP,
                        UnitKind.HEAT_PUMP,
                        UnitKind.BOILER,
                        UnitKind.HEAT_STORE,
                        UnitKind.BATTERY,
                        UnitKind.POWER_TO_GAS);
        assertThat(List.of(
                        FULL.chp(),
                        FULL.heatPump(),
                        FULL.boiler(),
                        FULL.heatStore(),
                        FULL.battery(),
                        FULL.powerToGas()))
                .containsExactly(
                        CHP,
                        new Hub.HeatPump(1, 3, 0.2),
                        new Hub.Boiler(5, 0.9),
                        TANK,
                        BATTERY,
                        new Hub.PowerToGas(1, 0.6));
        assertThat(FULL.withConverters(null, null, null).withStores(null, null).withPowerToGas(null))
                .isEqualTo(hub(1, 3));
    }

    @Test
    void aSetpointBalancesEachCarrier() {
        var told = new HubSetpoint("hub", 2, 0.5, 1, -0.25, 0.75, 0.5, 0.125, 0.2, -0.1);

        assertThat(told.electricityDrawMw(FULL)).isCloseTo(1 + 0.5 + 0.75 + 0.5 - 2 * 0.35, within(1e-12));
        assertThat(told.gasDrawMw(FULL)).isCloseTo(2 + 1 - 0.5 * 0.6, within(1e-12));
        assertThat(told.heatDeliveredMw(FULL)).isCloseTo(2 * 0.5 - 0.125 + 0.5 * 3 + 0.9 + 0.25, within(1e-12));
        assertThat(told.reactiveDrawMvar(FULL)).isCloseTo(-0.1, within(1e-12));
        assertThat(told.withReactive(0, 0)).isEqualTo(new HubSetpoint("hub", 2, 0.5, 1, -0.25, 0.75, 0.5, 0.125));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void twoHalvesOfEveryUnitCostWhatTheWholeDoes(int seed) {
        var whole = FULL.withConverters(Hub.Chp.of(4, 0.35, 0.5), new Hub.HeatPump(1, 3), FULL.boiler())
                .withStores(TANK, new Store(2, 1, 0.9, 0.9, 0, 1, null));
        double[] prices = new Random(seed).doubles(6, 5, 200).toArray();

        var halves = plan(atPrices(copperPlate(0, 0, 30, halved(whole)), prices));

        assertThat(halves).allMatch(HourPlan::feasible);
        assertThat(halves.get(0).stores().get(0).byUnit()).hasSize(4);
        assertThat(cost(halves)).isCloseTo(cost(plan(atPrices(copperPlate(0, 0, 30, whole), prices))), within(0.01));
    }

    /** Heat costs 10 by the pump at a price of 30, 50 at 150, and 33.3 by the boiler. */
    @Test
    void rulesOfTimingHoldForAnyConverter() {
        var pump = Converter.of(UnitKind.HEAT_PUMP, 1, 3).withMinMw(0.5).withRunning(new Running(4, 2, 0, null));
        var hub = hub(0, 3).withUnits(List.of(pump, Converter.of(UnitKind.BOILER, 5, 0.9)));

        var plans = plan(atPrices(copperPlate(0, 0, 30, hub), 300, 30, 150, 300));

        assertThat(plans).map(plan -> Systems.firstHub(plan).heatPumpPowerMw()).containsExactly(0.0, 1.0, 0.5, 0.0);
        assertThat(cost(plans)).isCloseTo(100 + (30 + 4) + (75 + 50) + 100, within(0.01));
    }

    @Test
    void twoUnitsOfAHubCannotShareAName() {
        var boiler = Converter.of(UnitKind.BOILER, 5, 0.9);

        assertThatThrownBy(() -> hub(0, 3).withUnits(List.of(boiler, boiler)))
                .hasMessageContaining("already has a unit or heat link named like 'boiler'");
    }
}
