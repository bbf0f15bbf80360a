package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.atGasNode;
import static io.leeway.dispatch.Systems.atPrices;
import static io.leeway.dispatch.Systems.copperPlate;
import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.hour;
import static io.leeway.dispatch.Systems.hub;
import static io.leeway.dispatch.Systems.pipe;
import static io.leeway.dispatch.Systems.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.HubSetpoint;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each asset that ties hours together or is on or off, in a case small enough to work out on paper. */
class AssetsByHandTest {
    private static final Hub.Boiler BOILER = new Hub.Boiler(5, 1);

    private static void assertPowers(List<HourPlan> plans, ToDoubleFunction<HubSetpoint> power, double... expectedMw) {
        assertThat(plans).allMatch(HourPlan::feasible);
        assertThat(plans.stream().map(Systems::firstHub).mapToDouble(power).toArray())
                .containsExactly(expectedMw, within(1e-4));
    }

    @Test
    void batteryBuysLowAndSellsHighLessItsLosses() {
        var plans = plan(atPrices(
                copperPlate(0, 0, 30, hub(0, 0).withStores(null, new Store(5, 1, 0.9, 0.8, 0, 0, null))), 10, 100));

        assertPowers(plans, HubSetpoint::batteryMw, 1, -0.72);
        assertThat(plans.get(0).stores().get(0).batteryMwh()).isCloseTo(0.9, within(1e-4));
        assertThat(cost(plans)).isCloseTo(10 - 72, within(0.01));
    }

    @Test
    void fullBatteryDoesNotBurnEnergyAtANegativePrice() {
        var plans = plan(atPrices(
                copperPlate(0, 0, 30, hub(0, 0).withStores(null, new Store(2, 1, 0.8, 0.8, 0, 2, null))), -50));

        assertPowers(plans, HubSetpoint::batteryMw, 0);
    }

    @Test
    void batteryMakesRoomInOneNegativeHourToChargeInTheNext() {
        var plans = plan(atPrices(
                copperPlate(0, 0, 30, hub(0, 0).withStores(null, new Store(2, 1, 0.8, 0.8, 0, 2, null))), -50, -50));

        assertPowers(plans, HubSetpoint::batteryMw, -0.64, 1);
    }

    @Test
    void heatStoreCarriesCheapHeatLessItsStandingLoss() {
        var hub = hub(0, 0.9)
                .withConverters(null, new Hub.HeatPump(1, 3), null)
                .withStores(new Store(5, 2, 1, 1, 0.1, 0, null), null);

        assertPowers(plan(atPrices(copperPlate(0, 0, 30, hub), 30, 90)), HubSetpoint::heatStoreMw, 1, -0.9);
    }

    @ParameterizedTest
    @CsvSource({", 0", "1.5, -0.5", "2.5, 0.5"})
    void storeEndsAtItsStartUnlessToldOtherwise(Double finalMwh, double powerMw) {
        var hub = hub(0, 0).withStores(null, new Store(5, 1, 1, 1, 0, 2, finalMwh));

        assertPowers(plan(atPrices(copperPlate(0, 0, 30, hub), 50)), HubSetpoint::batteryMw, powerMw);
    }

    @Test
    void finalLevelOutOfReachIsNamed() {
        var plan = plan(copperPlate(50, 50, 30, hub(0, 0).withStores(null, new Store(5, 1, 1, 1, 0, 2, 4.5))));

        assertThat(plan.violations())
                .extracting(Violation::reason)
                .containsExactly("hub: the battery ends the horizon 1.5 MWh below its target");
    }

    @Test
    void powerToGasFeedsTheNetworkOnlyAsFarAsItsPipesAllow() {
        // G1 takes 0.6 MW and cannot send gas back to G0.
        var hub = atGasNode(hub(0, 0).withPowerToGas(new Hub.PowerToGas(2, 0.6)), "G1");
        var system = copperPlate(0, 0, 30)
                .withGas(pipe(new GasNetwork.Node("G0", 1, 5), new GasNetwork.Node("G1", 1, 5), 0.6))
                .withHubs(List.of(hub));

        assertPowers(plan(atPrices(system, 17, 19)), HubSetpoint::powerToGasMw, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({"0.9, 0", "1.2, 2.4"})
    void chpIsOffWhenItsLeastHeatIsTooMuch(double heatMw, double gasMw) {
        var hub = hub(0, heatMw).withConverters(new Hub.Chp(4, 0.4, 0.5, 2, 0, 0), null, BOILER);

        assertPowers(plan(atPrices(copperPlate(0, 0, 30, hub), 120)), HubSetpoint::chpGasMw, gasMw);
    }

    @Test
    void heatRejectionLetsAChpRunForItsPowerAlone() {
        var hub = hub(0, 0.5).withConverters(new Hub.Chp(4, 0.4, 0.5, 0, 0, 1), null, BOILER);
        var plans = plan(atPrices(copperPlate(0, 0, 30, hub), 120, 60));

        assertPowers(plans, HubSetpoint::chpGasMw, 3, 1);
        assertPowers(plans, HubSetpoint::heatRejectedMw, 1, 0);
    }

    @ParameterizedTest
    @CsvSource({"10, 2, 0, -22", "30, 2, 2, 10", "200, 0, 0, 90"})
    void startCostDecidesWhetherToRideThroughACheapHour(
            double startCost, double dearGasMw, double cheapGasMw, double cost) {
        // The boiler alone costs 90. Against it the CHP gains 66 in a dear hour and loses 22 in the cheap one.
        var hub = hub(0, 1).withConverters(new Hub.Chp(4, 0.4, 0.5, 2, startCost, 0), null, BOILER);
        var plans = plan(atPrices(copperPlate(0, 0, 30, hub), 120, 10, 120));

        assertPowers(plans, HubSetpoint::chpGasMw, dearGasMw, cheapGasMw, dearGasMw);
        assertThat(cost(plans)).isCloseTo(cost, within(0.01));
    }

    @Test
    void runningChpPaysNoStart() {
        var hub = hub(0, 1).withConverters(new Hub.Chp(4, 0.4, 0.5, 2, 200, 0), null, BOILER);

        var plans = new Dispatcher().plan(List.of(hour(copperPlate(120, 120, 30, hub))), Set.of("hub"));

        assertThat(cost(plans)).isCloseTo(60 - 96, within(0.01));
    }
}
