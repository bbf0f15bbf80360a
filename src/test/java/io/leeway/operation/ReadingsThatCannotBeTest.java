package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.internal.inputs.SetAside;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsThatCannotBeTest {
    private static final String TOWN = """
            id: live
            prices: {import: 100, export: 60, gas: 40, peakPerMw: 100}
            electricity:
              baseKv: 20
              grid: {bus: station, exportMaxMw: 3}
              lines: [{id: L, from: station, to: site, rOhm: 0.1, xOhm: 0.1, limitMw: 20}]
              loads: [{bus: site, activeMw: 2}]
            hubs:
              - {id: works, bus: site, load: {electricityMw: 1, heatMw: 1}, boiler: {maxGasMw: 3, efficiency: 1},
                 heatStore: {capacityMwh: 10, maxPowerMw: 1, initialMwh: 6}}
            wind:
              sites: [{id: farm, bus: site, ratedMw: 8, cutInMs: 2, ratedMs: 12, cutOutMs: 25, forecastMs: 8, error: {sd: 1}}]
            solar: {sites: [{id: roof, bus: site, ratedMw: 2}]}
            """;
    private static final int PAST = 800;

    private final Live live = new Live(TOWN);

    /** A month of readings around a value, with a forecast of it. */
    private Live withPast(String meter, double usual) {
        var random = new Random(1);
        boolean site = !meter.startsWith("'");
        live.send(
                site ? "wind-forecast" : "load",
                subject(meter),
                -700,
                24,
                (site ? "'powerMw':" : "'electricityMw':") + usual);
        for (int step = -PAST; step < 0; step++) {
            read(meter, step, usual * (1 + 0.05 * Math.sin(step / 9.0) + 0.02 * random.nextGaussian()));
        }
        return live;
    }

    private static String subject(String meter) {
        return meter.startsWith("'") ? meter : "'site':'" + meter + "'";
    }

    private void read(String meter, int step, double mw) {
        boolean site = !meter.startsWith("'");
        live.send(
                site ? "wind-observation" : "load",
                subject(meter),
                step,
                step + 1,
                (site ? "'powerMw':" : "'observedElectricityMw':") + mw);
    }

    private List<String> setAside() {
        return live.operation.setAside().stream()
                .flatMap(meter -> meter.readings().stream())
                .map(SetAside::reason)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'feeder':'station' | 2 | 2000 | feeder station: the reading of 2000 MW | more than the network could carry
            'feeder':'station' | 2 |   -2 | feeder station: the reading of -2 MW   | sign turned
            'feeder':'station' | 2 |    0 | feeder station: the reading of 0 MW    | dropped to zero
            'feeder':'station' | 2 |    5 | feeder station: the reading of 5 MW    | far from the reading before
            'hub':'works'      | 1 |    0 | hub works: the reading of 0 MW         | dropped to zero
            'bus':'site'       | 2 |  0.9 | bus site: the reading of 0.9 MW        | far from the reading before
            farm               | 4 |   -4 | farm: the reading of -4 MW             | sign turned
            farm               | 4 |    0 | farm: the reading of 0 MW              | dropped to zero
            farm               | 1 |    8 | farm: the reading of 8 MW              | far from the reading before
            """)
    void oneBadReadingIsNamedAndLeavesThePlanAsIfItHadNeverCome(
            String meter, double usual, double bad, String named, String why) {
        withPast(meter, usual).turn();
        var without =
                live.operation.prepare(live.now, live.now, 6).solve().get(0).schedule();

        read(meter, -1, bad);
        live.hours = 6;
        var step = live.plan();

        assertThat(step.plan().setpoints()).isEqualTo(without.plan().setpoints());
        assertThat(step.plan().assessment()).isEqualTo(without.plan().assessment());
        assertThat(step.reasons())
                .filteredOn(reason -> reason.contains("set aside"))
                .singleElement()
                .asString()
                .contains(named, "2026-01-05T12:00:00Z", why);
        assertThat(live.at(5).reasons()).noneMatch(reason -> reason.contains("set aside"));

        live.turn();
        read(meter, -1, usual);
        assertThat(live.plan().reasons()).noneMatch(reason -> reason.contains("set aside"));
        assertThat(setAside()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'feeder':'station' | 2 |     5 | true
            'hub':'works'      | 1 |     0 | true
            farm               | 4 |     0 | true
            'feeder':'station' | 2 |     0 | false
            'feeder':'station' | 2 |    -2 | false
            'hub':'works'      | 1 |  1000 | false
            farm               | 4 |    -4 | false
            """)
    void aChangeThatLastsIsAcceptedFromItsStartUnlessItCannotBeAtAll(
            String meter, double usual, double changed, boolean accepted) {
        withPast(meter, usual);
        IntStream.range(0, 6).forEach(step -> read(meter, step, changed * (1 + 0.01 * step)));
        assertThat(setAside()).hasSize(accepted ? 0 : 6);
    }

    @Test
    void aLoadThatSwitchesOrOftenPeaksIsSoonBelieved() {
        withPast("'hub':'works'", 1);
        IntStream.range(0, 240)
                .forEach(step -> read("'hub':'works'", step, step % 24 < 6 ? 0 : step % 24 == 12 ? 3.5 : 1));
        assertThat(setAside().size()).isLessThanOrEqualTo(3);
    }

    @Test
    void aSolarMeterThatCountsGenerationAsNegativeTeachesNothingAndTheCapStays() {
        var sunny = Live.onPlate("solar: {sites: [{id: farm, bus: site, ratedMw: 6}]}");
        for (int step = -96 * 12; step < 8; step++) {
            double mw = Math.max(0, 5 * Math.cos(step * Math.PI / 48));
            sunny.send("wind-forecast", "'site':'farm'", step, step + 1, "'powerMw':" + mw);
            if (step < 0) {
                sunny.send("wind-observation", "'site':'farm'", step, step + 1, "'powerMw':" + (0.003 - 0.95 * mw));
            }
        }
        var step = sunny.plan();
        assertThat(Live.cap(step)).isCloseTo(3, within(1e-3));
        assertThat(step.reasons()).singleElement().asString().contains("farm: the reading of -4.7", "negative");
    }

    @Test
    void aFarmThatFallsToZeroUnderItsCapAnOutageOrAStormIsBelieved() {
        withPast("farm", 4);
        live.send("asset", "'site':'farm'", 0, 1, "'fixedMw':0").plan();
        live.send("asset", "'site':'farm'", 2, 3, "'available':0")
                .send("wind-forecast", "'site':'farm'", 4, 5, "'speedMs':24");
        IntStream.range(0, 6).forEach(step -> read("farm", step, step % 2 == 0 ? 0 : 7.9));
        assertThat(setAside()).isEmpty();
    }

    @Test
    void anAnemometerThatDropsOutOrJumpsIsSetAside() {
        double[] speedsMs = {9, 0, 9.5, 40, 8, 12};
        IntStream.range(0, speedsMs.length)
                .forEach(step ->
                        live.send("wind-observation", "'site':'farm'", step, step + 1, "'speedMs':" + speedsMs[step]));
        assertThat(setAside())
                .hasSize(2)
                .anyMatch(reason -> reason.contains("of 0 m/s"))
                .anyMatch(reason -> reason.contains("of 40 m/s"));
    }

    @Test
    void aLevelThatTheStoreCannotHaveReachedCountsOnlyOnceTheNextBearsItOut() {
        live.unit("heatStore", 0, 24, "'mode':'off'").readLevel("heatStore", 6).plan();

        var doubted = live.turn().readLevel("heatStore", 0).plan();
        assertThat(doubted.plan().stores().get(0).heatStoreMwh()).isEqualTo(6);
        assertThat(doubted.reasons()).anyMatch(reason -> reason.startsWith("works heatStore: the reading of 0 MWh"));

        assertThat(live.turn()
                        .readLevel("heatStore", 0.2)
                        .plan()
                        .plan()
                        .stores()
                        .get(0)
                        .heatStoreMwh())
                .isEqualTo(0.2);
        assertThat(setAside()).isEmpty();
    }

    @Test
    void aUnitsReadingWithItsSignTurnedIsSetAsideAndNotHeldAgainstIt() {
        live.unit("heatStore", 0, 24, "'fixedMw':0.5").plan();
        IntStream.range(0, 3)
                .forEach(step ->
                        live.turn().read("heatStore", -0.5).read("boiler", -1.5).plan());
        assertThat(live.at(0).reasons()).hasSize(2).allMatch(reason -> reason.endsWith("is its sign turned?"));
        assertThat(live.at(0).plan().stores().get(0).heatStoreMwh()).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            load  | 'feeder':'station' | 'observedImportMw':1500
            load  | 'feeder':'station' | 'observedImportMw':60
            price | ""                 | 'peakSoFarMw':2500
            """)
    void anImportInKilowattsDoesNotRaiseTheMonthsPeak(String type, String subject, String field) {
        live.plan();
        var step = live.turn().send(type, subject, -1, 0, field).plan();
        assertThat(step.prices().peakSoFarMw()).isLessThan(3);
        assertThat(setAside()).singleElement().asString().contains("times all that the system takes and gives");
    }

    @Test
    void whatIsSetAsideDependsNeitherOnTheOrderOfArrivalNorOnARestart() {
        var random = new Random(7);
        var readings = IntStream.range(-300, 0)
                .mapToObj(step -> Map.entry(
                        step,
                        (2 + 0.05 * random.nextGaussian())
                                * (random.nextInt(25) > 0
                                        ? 1
                                        : List.of(1000, -1, 0, 3).get(random.nextInt(4)))))
                .collect(Collectors.toCollection(ArrayList::new));
        readings.forEach(each -> read("'feeder':'station'", each.getKey(), each.getValue()));
        var inOrder = setAside();
        live.restart(same -> same);
        assertThat(setAside()).hasSizeGreaterThan(5).isEqualTo(inOrder);

        var other = new ReadingsThatCannotBeTest();
        Collections.shuffle(readings, random);
        for (var each : readings) {
            other.read("'feeder':'station'", each.getKey(), each.getValue());
            other.setAside();
        }
        assertThat(other.setAside()).isEqualTo(inOrder);
    }
}
