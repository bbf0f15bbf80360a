package io.leeway.operation;

import static io.leeway.operation.Centre.cost;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.system.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridOrdersTest {
    private static final String ROOF =
            "solar: {sites: [{id: roof, bus: site, ratedMw: 2, forecastMw: 1.8, error: {sdShare: 0.01}}]}";

    private static final String NETWORK = """
            id: centre
            prices: {import: 90, export: 60, gas: 40}
            electricity:
              baseKv: 20
              grid: [{bus: station}%s]
              loadError: {sdShare: 0.1%s}
              lines:
                - {id: A, from: station, to: a, rOhm: 1, xOhm: 1, limitMw: 3}
                %s
              loads: [{bus: a, activeMw: 1}%s]
            """;
    private static final String BEYOND = """
            - {id: B, from: a, to: b, rOhm: 1, xOhm: 1, bMicroS: 300, limitMw: 3}
                - {id: C, from: b, to: c, rOhm: 1, xOhm: 1, bMicroS: 300}
                - {id: D, from: c, to: %s, rOhm: 1, xOhm: 1, limitMw: 3}""";
    private static final String VILLAGE = """
            hubs:
              - {id: works, bus: c, load: {electricityMw: 0.3, heatMw: 0.9}, heatPump: {maxPowerMw: 1, cop: 3}, boiler: {maxGasMw: 2, efficiency: 0.9}}
            solar: {sites: [{id: roof, bus: b, ratedMw: 2, forecastMw: 1, curtailable: false}]}
            """;

    private static Double capMw(HourSchedule step) {
        return step.plan().setpoints().solar().get(0).capMw();
    }

    @Test
    void aLimitOrARatingHoldsForItsIntervalAlone() {
        var steps = Centre.onPlate(ROOF)
                .fed("asset", "'grid':'station'", "'exportMaxMw':0.6", "'exportMaxMw':0")
                .fed("asset", "'line':'L'", "", "", "'available':0.05", "'available':1")
                .plan(4);

        assertThat(capMw(steps.get(0))).isCloseTo(0.6, within(1e-3));
        assertThat(capMw(steps.get(1))).isCloseTo(0, within(1e-3));
        assertThat(capMw(steps.get(2))).isCloseTo(1, within(1e-3));
        assertThat(capMw(steps.get(3))).isNull();
        assertThat(steps).allMatch(step -> step.status() == Status.OK);
    }

    @Test
    void aLimitForAPartOfAStepHoldsForAllOfIt() {
        var step = Centre.onPlate(ROOF)
                .fed("asset", "'grid':'station'", "'end':'2026-01-05T12:10:00Z','exportMaxMw':0.6")
                .first();

        assertThat(capMw(step)).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void anImportLimitMovesHeatToGas() {
        var step = Centre.withUnits(
                        3,
                        "{id: air, kind: heatPump, maxPowerMw: 1, cop: 4}",
                        "{id: peak, kind: boiler, maxGasMw: 9, efficiency: 1}")
                .fed("asset", "'grid':'station'", "'importMaxMw':0.5")
                .first();

        assertThat(cost(step)).isCloseTo(0.5 * 130 + 40, within(0.01));
    }

    @Test
    void anOrderCapsASiteAtItsPriceUntilItIsLifted() {
        var steps = Centre.onPlate(ROOF)
                .fed("asset", "'site':'roof'", "'fixedMw':0.6", "'mode':'off'", "'fixedMw':0.6")
                .fed("asset", "'site':'roof'", "", "", "'mode':'auto'")
                .plan(3);

        assertThat(steps).map(GridOrdersTest::capMw).containsExactly(0.6, 0.0, null);
        assertThat(steps.get(0).plan().assessment().expected().curtailmentMwh()).isCloseTo(1.2, within(1e-3));
        assertThat(steps.get(0).plan().report().orderCost()).isCloseTo(1.2 * 120, within(0.1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'site':'roof' | 'fixedMw':600    | is it in kW?
            'site':'roof' | 'fixedMw':-1     | is no cap of roof
            'site':'roof' | 'mode':'on'      | does not apply to a site
            'line':'M'    | 'available':0    | unknown line "M"; centre has L
            'line':'L'    | 'fixedMw':1      | fixedMw does not apply to a line
            'grid':'site' | 'exportMaxMw':1  | unknown grid connection "site"
            """)
    void whatCannotBeFollowedIsRefused(String subject, String value, String cause) {
        assertThatThrownBy(() -> Centre.onPlate(ROOF).fed("asset", subject, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    /** Two lines of a ring are open, and neither power nor an error in demand may pass through what lies between. */
    @Test
    void busesWithoutSupplyAreNamedAndTheRestIsPlannedAsIfTheyWereNotThere() {
        var whole = new Centre(NETWORK.formatted(
                                "",
                                ", buses: [{bus: b, sdShare: 0.3}], hubs: [{hub: works, sdShare: 0.3}]",
                                BEYOND.formatted("station"),
                                ", {bus: b, activeMw: 0.5}")
                        + VILLAGE)
                .fed("asset", "'line':'B'", "'available':0", "'available':1")
                .fed("asset", "'line':'D'", "'available':0", "'available':0");
        var rest = new Centre(NETWORK.formatted("", "", "", ""))
                .first()
                .plan()
                .assessment()
                .expected();

        var steps = whole.plan(2);

        assertThat(steps.get(0).reasons())
                .containsExactly(
                        "with B, D open there is no supply at b, c, so 0.800 MW of demand is not served, and sites and electrical units there are off");
        assertThat(steps.get(0).status()).isEqualTo(Status.DEGRADED);
        assertThat(capMw(steps.get(0))).isZero();
        assertThat(steps.get(0).plan().report().orderCost()).isNull();
        assertThat(Centre.told(steps.get(0), "boiler", "inputMw")).isCloseTo(1, within(1e-4));
        var expected = steps.get(0).plan().assessment().expected();
        assertThat(expected.cost()).isCloseTo(rest.cost() + 40, within(0.01));
        assertThat(expected.costCvar95()).isCloseTo(rest.costCvar95() + 40, within(0.05));
        assertThat(expected.lossMwh()).isCloseTo(rest.lossMwh(), within(1e-6));
        assertThat(steps.get(1).status()).isEqualTo(Status.OK);
        assertThat(Centre.told(steps.get(1), "heatPump", "inputMw")).isCloseTo(0.3, within(1e-4));
    }

    @Test
    void whereAMeshComesApartEachPartStillErrs() {
        var step = new Centre(NETWORK.formatted(
                        ", {bus: second}", "", BEYOND.formatted("second"), ", {bus: b, activeMw: 2.7}"))
                .fed("asset", "'line':'B'", "'available':0")
                .first();

        assertThat(step.plan().assessment().limits())
                .filteredOn(limit -> limit.id().equals("D"))
                .singleElement()
                .satisfies(limit -> assertThat(limit.probability()).isBetween(0.1, 0.3));
    }

    @Test
    void standingSetpointsObeyANewCapEvenIfNoSolveSucceeds() {
        var centre = Centre.onPlate(ROOF);
        centre.first();

        centre.fed("asset", "'site':'roof'", "'fixedMw':0.6");

        assertThat(centre.operation
                        .fail(Centre.T, "the solver failed", Centre.T.minusSeconds(60))
                        .map(GridOrdersTest::capMw))
                .contains(0.6);
    }
}
