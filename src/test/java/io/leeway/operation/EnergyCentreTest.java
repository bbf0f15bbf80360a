package io.leeway.operation;

import static io.leeway.operation.Centre.cost;
import static io.leeway.operation.Centre.told;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases worked by hand. Gas costs 40, export pays 120, and chips cost 20 and 5 more for their carbon. */
class EnergyCentreTest {
    private static final Offset<Double> CENT = within(0.01);
    private static final Offset<Double> KW = within(0.001);
    private static final String PEAK = "{id: peak, kind: boiler, maxGasMw: 9, efficiency: 0.9}";
    private static final String ENGINE =
            "{id: engine, kind: chp, maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5,"
                    + " atMinimum: {electricEfficiency: 0.33}, premiumPerMwh: 10}";
    private static final String LINKED = """
            hubs:
              - {id: works, bus: site, heatSource: {maxHeatMw: 3}}
              - {id: estate, bus: site, load: {heatMw: 2}, boiler: {maxGasMw: 1.5, efficiency: 1}}
            heatLinks: [{id: main, from: works, to: estate, maxMw: 1, lossShare: 0.2}]
            """;

    /** At 3 MW of gas it is half way from 0.66 to 1.6 MW of electricity. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.8, 0.75})
    void anEngineStaysOnItsLineHoweverFarItIsDerated(double available) {
        var step = Centre.withUnits(1.5, ENGINE, PEAK)
                .unit("engine", "'available':" + available)
                .first();

        assertThat(told(step, "engine", "inputMw")).isCloseTo(3, KW);
        assertThat(told(step, "engine", "electricityMw")).isCloseTo(1.13, KW);
        assertThat(told(step, "engine", "heatMw")).isCloseTo(1.5, KW);
        assertThat(cost(step)).isCloseTo(3 * 40 - 1.13 * (120 + 10), CENT);
    }

    @Test
    void aFuelHasItsOwnPriceAndCarbonAndTakesNoGas() {
        var steps = Centre.withUnits(2, PEAK, "{id: wood, kind: boiler, fuel: chips, maxFuelMw: 3, efficiency: 0.8}")
                .fed("price", "", "'fuels':{'chips':20}", "'fuels':{'chips':31}")
                .plan(2);

        assertThat(cost(steps.get(0))).isCloseTo(2.5 * 25, CENT);
        assertThat(steps.get(0).plan().assessment().expected().gasMwh()).isZero();
        assertThat(steps.get(0).plan().assessment().expected().carbonKg()).isCloseTo(250, CENT);
        assertThat(Centre.risk(steps.get(0)).at("/fuels/0/burntMwh").asDouble()).isCloseTo(2.5, KW);
        assertThat(steps.get(0).plan().prices().hubs().get(0).heatPerMwh()).isCloseTo(25 / 0.8, CENT);
        assertThat(told(steps.get(1), "wood", "inputMw")).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1, 44.444, 0", "4, 174, 4"})
    void aUnitWithARunningCostRunsOnlyWhereItSavesThat(double heatMw, double cost, double inputMw) {
        var step = Centre.withUnits(
                        heatMw,
                        PEAK,
                        "{id: good, kind: boiler, maxGasMw: 9, efficiency: 1, runCostPerHour: 10, upkeepPerMwh: 1}")
                .first();

        assertThat(cost(step)).isCloseTo(cost, CENT);
        assertThat(told(step, "good", "inputMw")).isCloseTo(inputMw, KW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"firm", "scenario"})
    void aFullHeatLinkIsWorthWhatItsHeatSaves(String method) {
        var step = Centre.onPlate(LINKED + "risk: {scenarios: 2, method: " + method + "}")
                .first();

        assertThat(step.status()).isEqualTo(Status.OK);
        assertThat(cost(step)).isCloseTo(1.2 * 40, CENT);
        assertThat(Centre.setpoints(step).at("/heatLinks/0/arrivingMw").asDouble())
                .isCloseTo(0.8, KW);
        if (method.equals("firm")) {
            assertThat(step.plan().prices().limits()).singleElement().satisfies(limit -> {
                assertThat(limit.kind() + " " + limit.id()).isEqualTo("heat-link main");
                assertThat(limit.costPerUnit()).isCloseTo(0.8 * 40, within(0.05));
            });
        } else {
            assertThat(step.plan().notes()).anyMatch(note -> note.contains("without a choice of what heat links send"));
        }
    }

    @Test
    void aHeatLinkThatIsOutLeavesTheFarHubShort() {
        var step = Centre.onPlate(LINKED).unit("main", "'available':0").first();

        assertThat(step.reasons()).containsExactly("estate: 0.5 MW of heat cannot be met");
    }

    @Test
    void aHeatSourceFollowsItsProfileAndMayGoUnused() {
        var steps = Centre.withUnits(1, PEAK, "{id: sun, kind: heatSource, maxHeatMw: 2}")
                .unit("sun", "'available':1", "'available':0.25")
                .plan(2);

        assertThat(told(steps.get(0), "sun", "heatMw")).isCloseTo(1, KW);
        assertThat(told(steps.get(1), "sun", "heatMw")).isCloseTo(0.5, KW);
    }

    @Test
    void theCopFollowsTheTemperatureUnlessOneIsFed() {
        var steps = Centre.withUnits(
                        1.2, "{id: air, kind: heatPump, maxPowerMw: 1, copByTemperature: [[10, 4], [-10, 2]]}")
                .fed("price", "", "'temperatureC':0", "'temperatureC':-30", "'temperatureC':25")
                .fed("load", "'hub':'works'", "", "", "", "'temperatureC':0")
                .unit("heatPump", "", "", "", "'cop':6")
                .plan(4);

        assertThat(steps).allMatch(step -> step.status() == Status.OK);
        assertThat(steps).map(step -> told(step, "air", "electricityMw")).containsExactly(-0.4, -0.6, -0.3, -0.2);
    }

    @ParameterizedTest
    @CsvSource({"'', 0.6, DEGRADED", "'cop: 3, ', 0.4, OK"})
    void withNoTemperatureItIsTheFilesCopOrElseTheLowest(String cop, double inputMw, Status status) {
        var step = Centre.withUnits(
                        1.2,
                        "{id: air, kind: heatPump, maxPowerMw: 1, " + cop + "copByTemperature: [[-10, 2], [10, 4]]}")
                .first();

        assertThat(told(step, "air", "inputMw")).isEqualTo(inputMw);
        assertThat(step.status()).isEqualTo(status);
    }

    @Test
    void aReserveIsNotDrawnOnEvenWhereHeatGoesUnmet() {
        var step = Centre.withUnits(
                        2,
                        "{id: tank, kind: heatStore, capacityMwh: 10, maxPowerMw: 5, initialMwh: 3, minPercent: 15, finalMwh: 0}")
                .first();

        assertThat(told(step, "tank", "heatMw")).isCloseTo(1.5, KW);
        assertThat(step.reasons()).containsExactly("works: 0.5 MW of heat cannot be met");
    }

    @Test
    void aStoreThatIsReadBelowItsReserveIsFilledAsFastAsItCanBe() {
        var steps = Centre.withUnits(
                        1, PEAK, "{id: tank, kind: heatStore, capacityMwh: 10, maxPowerMw: 1.5, minMwh: 3}")
                .unit("tank", "'storedPercent':10")
                .plan(3);

        assertThat(steps).allMatch(step -> step.plan().feasible());
        assertThat(steps.stream()
                        .mapToDouble(step -> told(step, "tank", "inputMw"))
                        .toArray())
                .containsExactly(new double[] {1.5, 0.5, 0}, KW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"firm", "scenario"})
    void aFarmWithAPremiumRunsUntilThePriceFallsBelowIt(String method) {
        var steps = Centre.onPlate(
                        "risk: {scenarios: 16, method: " + method + "}\n"
                                + "solar: {sites: [{id: roof, bus: site, ratedMw: 2, forecastMw: 1, error: {sdShare: 0.01}, premiumPerMwh: 50}]}")
                .fed("price", "", "'export':-45", "'export':-55")
                .plan(2);

        assertThat(steps.get(0).plan().setpoints().solar().get(0).capMw()).isNull();
        assertThat(cost(steps.get(0))).isCloseTo(-5, within(0.05));
        assertThat(steps.get(1).plan().setpoints().solar().get(0).capMw()).isCloseTo(0, KW);
    }

    @Test
    void aFeeHoldsForItsIntervalAlone() {
        var steps = Centre.onPlate("hubs: [{id: works, bus: site, load: {electricityMw: 1}}]")
                .fed("price", "", "'importFee':25")
                .plan(2);

        assertThat(steps.stream().mapToDouble(Centre::cost).toArray()).containsExactly(new double[] {155, 130}, CENT);
        assertThat(steps).allMatch(step -> step.status() == Status.OK);
    }

    @Test
    void anOrderReachesOneUnitOfItsKindAndHasItsPrice() {
        var centre = Centre.withUnits(1.8, PEAK, "{id: Old Boiler, kind: boiler, maxGasMw: 9, efficiency: 0.6}");

        var step = centre.unit("old-boiler", "'fixedMw':1.5").first();

        assertThat(told(step, "peak", "inputMw")).isCloseTo(1, KW);
        assertThat(Centre.setpoints(step).at("/hubs/0/boilerGasMw").asDouble()).isCloseTo(2.5, KW);
        assertThat(step.plan().report().orderCost()).isCloseTo(0.5 * 40, CENT);
        assertThatThrownBy(() -> centre.unit("boiler", "'mode':'off'"))
                .hasMessage("works has no boiler; its units are peak, Old Boiler");
        assertThatThrownBy(() -> centre.unit("peak", "'storedPercent':5"))
                .hasMessageContaining("storedPercent does not apply to the peak of works");
    }
}
