package io.leeway.dispatch;

import static io.leeway.dispatch.Systems.NO_LIMIT;
import static io.leeway.dispatch.Systems.atGasNode;
import static io.leeway.dispatch.Systems.atPrices;
import static io.leeway.dispatch.Systems.copperPlate;
import static io.leeway.dispatch.Systems.cost;
import static io.leeway.dispatch.Systems.example;
import static io.leeway.dispatch.Systems.firstHub;
import static io.leeway.dispatch.Systems.hour;
import static io.leeway.dispatch.Systems.hub;
import static io.leeway.dispatch.Systems.line;
import static io.leeway.dispatch.Systems.pipe;
import static io.leeway.dispatch.Systems.plan;
import static io.leeway.dispatch.Systems.site;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.Rating;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FirmDispatchTest {
    private static final Hub.Chp CHP = Hub.Chp.of(4, 0.4, 0.5);
    private static final Hub.HeatPump PUMP = new Hub.HeatPump(1, 3);

    @ParameterizedTest
    @CsvSource({"30, 0, 0.5, 15", "120, 3, 0, -54"})
    void heatComesFromTheCheaperConverter(double price, double chpGasMw, double pumpMw, double cost) {
        var plan = plan(copperPlate(price, price, 30, hub(0, 1.5).withConverters(CHP, PUMP, null)));

        assertThat(firstHub(plan).chpGasMw()).isCloseTo(chpGasMw, within(1e-5));
        assertThat(firstHub(plan).heatPumpPowerMw()).isCloseTo(pumpMw, within(1e-5));
        assertThat(cost(plan)).isCloseTo(cost, within(1e-3));
    }

    @Test
    void chpCoversItsOwnLoadWhenExportPaysNothing() {
        var plan = plan(copperPlate(120, 0, 30, hub(0.4, 1.5).withConverters(CHP, null, new Hub.Boiler(3, 1))));

        assertThat(firstHub(plan).chpGasMw()).isCloseTo(1, within(1e-4));
    }

    @Test
    void exportAboveTheImportPriceIsFoundAcrossTheKink() {
        // Importing for the heat pump costs 10 * 0.9; the CHP costs 90 for gas and earns 150 * 0.8.
        assertThat(cost(plan(copperPlate(10, 150, 30, hub(0.4, 1.5).withConverters(CHP, PUMP, null)))))
                .isCloseTo(-30, within(1e-3));
    }

    @Test
    void upperVoltageIsMetByACapAndNotByInventedLosses() {
        var system = copperPlate(50, 50, 30)
                .withElectricity(line(0.1, 0.2, null, 1.05))
                .withWind(site(1, true));

        var plan = new Dispatcher()
                .plan(List.of(new HourProblem(system, WindSamples.certain(1))))
                .get(0);

        assertThat(plan.setpoints().wind().get(0).capMw()).isCloseTo(0.592, within(2e-3));
        assertThat(plan.assessment().limits()).isEmpty();
    }

    @Test
    void freeWindMakesRoomForItsQuantile() {
        // The wind is normal with mean 5 MW and sd 1 MW, so a 7 MW line leaves 2 - 1.645 MW to the CHP.
        var hub = hub(0, 2).withConverters(CHP, null, new Hub.Boiler(3, 1));
        var plan = plan(copperPlate(120, 120, 30, hub)
                .withElectricity(line(0, 0, new Rating(7, Rating.Unit.MW), 1.5))
                .withWind(site(10, false)));

        assertThat(0.4 * firstHub(plan).chpGasMw()).isCloseTo(0.355, within(0.01));
        assertThat(plan.assessment().limits().get(0).probability()).isBetween(0.049, 0.05);
        // Each MW of room lets the CHP earn 120 for 2.5 MW of gas, half of which the boiler saves.
        assertThat(plan.prices().limits())
                .singleElement()
                .satisfies(limit -> assertThat(limit.costPerUnit()).isCloseTo(82.5, within(0.1)));
    }

    @ParameterizedTest
    @CsvSource({"50, ", "0, ", "-5, 0"})
    void windIsCappedOnlyWhereThatPays(double price, Double capMw) {
        assertThat(plan(copperPlate(price, price, 30).withWind(site(10, true)))
                        .setpoints()
                        .wind()
                        .get(0)
                        .capMw())
                .isEqualTo(capMw);
    }

    @Test
    void smallSiteIsCappedWhereLeavingItFreeIsOnlyALocalOptimum() {
        // Left free, the second site forces the other two caps down and costs 6% more.
        var system = atPrices(new RandomSystem(1059).build(), 104).get(0);
        var plan = plan(system);
        double[] safeCapsMw = {1.55, 0.7, 3.7};
        var byHand = new Setpoints(
                plan.setpoints().hubs(),
                PlantModel.untold(system, safeCapsMw).wind(),
                plan.setpoints().gasSources());

        var alternative = Replay.assess(system, byHand, hour(system).wind());

        assertThat(alternative.limits()).isEmpty();
        assertThat(cost(plan)).isLessThan(alternative.expected().cost());
    }

    @Test
    void carbonPriceTipsTheChoice() {
        // With carbon at 100 a tonne, pump heat costs (80 + 40) / 2 and boiler heat 35 + 20.
        var system =
                copperPlate(80, 0, 35, hub(0, 1).withConverters(null, new Hub.HeatPump(1, 2), new Hub.Boiler(2, 1)));

        assertThat(cost(plan(system.withPrices(new Prices("EUR", 80, 0, 35, 100)))))
                .isCloseTo(55, within(1e-3));
        assertThat(cost(plan(system.withPrices(new Prices("EUR", 60, 0, 35, 100)))))
                .isCloseTo(50, within(1e-3));
    }

    @Test
    void gasPressureHoldsTheChpBack() {
        var hub = atGasNode(hub(0, 2).withConverters(CHP, PUMP, null), "G1");
        var plan = plan(copperPlate(120, 120, 30)
                .withGas(pipe(new GasNetwork.Node("G0", 1, 5), new GasNetwork.Node("G1", 4, 5), 0))
                .withHubs(List.of(hub)));

        assertThat(firstHub(plan).chpGasMw()).isCloseTo(3, within(1e-4));
        assertThat(plan.gas().nodes().get(1).pressureBar()).isCloseTo(4, within(1e-4));
    }

    @Test
    void upperGasPressureIsMetByRealFlowAndNotByTheRelaxation() {
        // Only 3 MW or more bring 5 bar down to 4, though the heat pump would be cheaper.
        var hub = atGasNode(hub(0, 3.5).withConverters(null, new Hub.HeatPump(2, 3), new Hub.Boiler(4, 1)), "G1");
        var plan = plan(copperPlate(30, 30, 30)
                .withGas(pipe(new GasNetwork.Node("G0", 5, 6), new GasNetwork.Node("G1", 1, 4), 0))
                .withHubs(List.of(hub)));

        assertThat(plan.violations()).isEmpty();
        assertThat(firstHub(plan).boilerGasMw()).isCloseTo(3, within(0.01));
    }

    @Test
    void eachGridConnectionIsPricedByItself() {
        var one = line(0, 0, null, 1.5);
        var buses = new ArrayList<>(one.buses());
        buses.add(new ElectricNetwork.Bus("other", 1, 0.5, 1.5));
        var grids = List.of(one.grids().get(0), new ElectricNetwork.GridConnection("other", 1, NO_LIMIT, NO_LIMIT));
        var two = new ElectricNetwork(
                buses,
                grids,
                one.branches(),
                List.of(),
                List.of(new ElectricNetwork.Generator("other", 2, 0)),
                List.of());

        assertThat(cost(plan(copperPlate(100, 10, 30, hub(2, 0)).withElectricity(two))))
                .isCloseTo(200 - 20, within(1e-6));
    }

    @Test
    void sameInputsGiveTheSamePlanWhateverWasSolvedBetween() {
        var first = plan(example("six-hub-year"));
        plan(example("six-hub-export"));

        assertThat(plan(example("six-hub-year"))).isEqualTo(first);
    }

    @Test
    void interruptedCallerIsLetGo() {
        var hours = List.of(hour(example("six-hub-year")));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new Dispatcher().plan(hours)).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomFeedersKeepTheirStatedRiskAndCost(int seed) {
        var system = new RandomSystem(seed).build();

        var plan = plan(system);

        assertThat(plan.violations()).isEmpty();
        IndependentReplay.assertRiskAndCostAreTrue(system, plan);
        IndependentReplay.assertPressuresObeyWeymouth(system.gas(), plan.gas());
    }

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }
}
