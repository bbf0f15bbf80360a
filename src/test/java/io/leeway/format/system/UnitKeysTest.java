package io.leeway.format.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Samples;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitKeysTest {
    @Test
    void theSampleHasItsUnitsWithTheirLevelsInMwh() {
        var system = SystemFile.read(Samples.CENTRE);

        assertThat(system.hubs().get(0).units())
                .map(unit -> unit.id().name())
                .containsExactly("engine 1/a", "air", "boiler", "wood", "tank", "main");
        assertThat(system.hubs().get(0).heatStore()).isEqualTo(new Store(10, 3, 1, 1, 0, 5, 4.0, null, 0, 1));
        assertThat(system.hubs().get(1).battery().initialMwh())
                .as("by default, the reserve")
                .isEqualTo(0.2);
    }

    @Test
    void aPlantThatBurnsNoGasNeedsNoGasPrice() {
        var text = Samples.edited(
                Samples.CENTRE,
                "gas: 40, ",
                "",
                "{maxGasMw: 5,",
                "{fuel: oil, maxGasMw: 5,",
                "kind: chp",
                "kind: CHP\n        fuel: oil");

        assertThat(SystemFile.parse("s.yaml", text).hubs()).noneMatch(Hub::usesGas);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            kind: boiler          | kind: kettle             | 25: hubs[works].units[wood]: kind must be one of chp, heatPump, boiler, heatStore, battery, powerToGas, electricBoiler, heatSource, not 'kettle'
            kind: boiler,         | ""                       | 25: hubs[works].units[wood]: kind is missing
            id: wood,             | ""                       | 25: hubs[works].units[2]: id is missing
            id: wood              | id: Boiler               | 25: hubs[works].units[Boiler]: works already has a unit or heat link named like 'Boiler'
            fuel: woodchip        | fuel: woodchips          | 25: hubs[works].units[wood]: in prices.fuels there is no fuel 'woodchips'; the nearest is 'woodchip'
            maxFuelMw: 2          | maxFuelMw: -2            | 25: hubs[works].units[wood]: maxFuelMw must be 0 or more, not -2
            minFuelMw: 0.6        | minFuelMw: 3             | 25: hubs[works].units[wood]: minFuelMw must be at most maxFuelMw (2), not 3
            maxFuelMw: 2          | maxFuelMw: 2, maxGasMw: 2 | 25: hubs[works].units[wood]: give maxGasMw or maxFuelMw, not both
            minRunHours: 4        | premiumPerMwh: 4         | 25: hubs[works].units[wood]: unknown key 'premiumPerMwh'
            minGasMw: 1.5         | minGasMw: 0              | 21: hubs[works].units[engine 1/a]: atMinimum needs a minGasMw above 0 and below maxGasMw
            electricEfficiency: 0.36 | electricEfficiency: 36 | 21: hubs[works].units[engine 1/a].atMinimum: electricEfficiency must be from 0 to 1, not 36
            0.36, heatEfficiency: 0.49 | 0.1, heatEfficiency: 0.95 | 21: hubs[works].units[engine 1/a].atMinimum: with this heatEfficiency the unit would make more
            runCostPerHour: 6     | runCostPerHour: -6       | 23: hubs[works].units[engine 1/a]: runCostPerHour must be 0 or more, not -6
            [[-10, 2], [20, 4]]   | [[2, -10], [4, 20]]      | 26: hubs[works].units[air]: a COP in copByTemperature must be above 0 and at most 20, not -10; each pair has the temperature first
            [[-10, 2], [20, 4]]   | [[-10, 2], [20]]         | 26: hubs[works].units[air]: copByTemperature needs pairs
            [[-10, 2], [20, 4]]   | [[5, 2], [5, 4]]         | 26: hubs[works].units[air]: copByTemperature gives 5 °C twice
            [[-10, 2], [20, 4]]   | 3                        | 26: hubs[works].units[air]: copByTemperature needs 1 to 100 pairs
            minMwh: 1             | minMwh: 11               | 27: hubs[works].units[tank]: minMwh must be at most capacityMwh (10), not 11
            initialPercent: 50    | initialPercent: 150      | 27: hubs[works].units[tank]: initialPercent must be from 0 to 100, not 150
            to: estate            | to: estates              | 34: heatLinks[main]: there is no hub 'estates'; the nearest is 'estate'
            to: estate            | to: works                | 34: heatLinks[main]: from and to are the same hub
            lossShare: 0.05       | lossShare: 5             | 34: heatLinks[main]: lossShare must be below
            maxMw: 0.5            | maxMw: -1                | 34: heatLinks[main]: maxMw must be 0 or more, not -1
            id: main              | id: tank                 | 34: heatLinks[tank]: works already has a unit or heat link named like 'tank'
            oil: 70               | oil: cheap               | 3: prices.fuels: oil must be a number, not 'cheap'
            oil: 70               | oil: 70, gas: 3          | 3: prices.fuels: the price of gas is prices.gas
            {oil: 270}            | {coal: 270}              | 4: carbonKgPerMwh.fuels: in prices.fuels there is no fuel 'coal'
            premiumPerMwh: 30     | premiumPerMwh: -30       | 35: solar.sites[roof]: premiumPerMwh must be 0 or more, not -30
            """)
    void aBadKeyOrValueGetsItsLineAndCauseOnce(String good, String bad, String problem) {
        var text = Samples.edited(Samples.CENTRE, good, bad);

        assertThat(Samples.problems(() -> SystemFile.parse("s.yaml", text)))
                .singleElement()
                .asString()
                .startsWith("s.yaml:" + problem);
    }
}
