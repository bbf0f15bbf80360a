package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.internal.live.Tally;
import io.leeway.physics.LimitKind;
import java.time.Duration;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Told against measured. The CHP's heat is the cheapest, and at its full 4 MW of gas it gives all of the 2 MW that are needed. */
class FollowingTest {
    private static final String WORKS = """
            hubs:
              - id: works
                bus: site
                load: {electricityMw: 2, heatMw: 2}
                boiler: {maxGasMw: 3, efficiency: 1}
                chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5}
            """;
    private static final String FARM = """
            hubs:
              - {id: works, bus: site, load: {heatMw: 3}, boiler: {maxGasMw: 4, efficiency: 1},
                 electricBoiler: {maxPowerMw: 3, efficiency: 1, upkeepPerMwh: 50}}
            wind:
              sites: [{id: farm, bus: site, ratedMw: 5, cutInMs: 2, ratedMs: 12, cutOutMs: 40, forecastMs: 20, error: {sd: 1}}]
            """;
    private static final String OUT = "works: the CHP does not run as it is told, so it is planned as out of service";

    /** Plans, and then lets so many steps pass with this reading of a unit. */
    private static Live reading(String keys, String unit, double... readingsMw) {
        var live = Live.onPlate(keys);
        live.plan();
        DoubleStream.of(readingsMw).forEach(mw -> live.turn().read(unit, mw).plan());
        return live;
    }

    private static void assertTold(HourSchedule step, double chpMw, double boilerMw) {
        assertThat(Live.mw(step, "chp")).isCloseTo(chpMw, within(1e-3));
        assertThat(Live.mw(step, "boiler")).isCloseTo(boilerMw, within(1e-3));
    }

    @Test
    void aDeadUnitIsPlannedAsOutAfterTwoStepsAndTheBoilerCoversForItOverTheWholeHorizon() {
        var live = reading(WORKS, "chp", 4, 0);
        assertThat(live.at(0).status()).isEqualTo(Status.OK);

        live.turn().read("chp", 0).plan();

        for (int step : new int[] {0, 7}) {
            assertTold(live.at(step), 0, 2);
            assertThat(live.at(step).reasons()).containsExactly(OUT);
        }
    }

    @Test
    void aUnitThatTakesNoSetpointsIsOutAtOnceAndUntilItIsSaidToTakeThemAgain() {
        var live = reading(WORKS, "chp", 4);

        assertTold(live.unit("chp", 0, 1, "'takesSetpoints':false").plan(), 0, 2);
        assertTold(live.at(7), 0, 2);
        live.after(Duration.ofDays(3)).plan();
        live.restart(same -> same);
        assertThat(live.unit("chp", 0, 1, "'available':1").plan().reasons())
                .containsExactly(
                        "works: the CHP takes no setpoints, so it is planned as out of service unless it is seen to run");

        assertTold(live.unit("chp", 0, 1, "'takesSetpoints':true").plan(), 4, 0);
        assertThat(live.at(0).status()).isEqualTo(Status.OK);
    }

    @Test
    void oneThatRunsOnByItselfIsPlannedAtItsReading() {
        var live = reading(WORKS, "chp", 4).unit("chp", 0, 1, "'takesSetpoints':false");
        live.plan();
        IntStream.range(0, 3).forEach(step -> live.turn().read("chp", 3).plan());

        assertTold(live.at(0), 3, 0.5);
    }

    @Test
    void aSiteThatTakesNoSetpointsIsPlannedAsTakingNoCap() {
        var farm = Live.onPlate(FARM);
        assertThat(Live.cap(farm.plan())).isNotNull();

        var step = farm.send("asset", "'site':'farm'", 0, 1, "'takesSetpoints':false")
                .plan();

        assertThat(Live.cap(step)).isNull();
        assertThat(Live.mw(step, "electricBoiler")).isCloseTo(2, within(0.01));
        assertThat(Live.cap(farm.send("asset", "'site':'farm'", 0, 1, "'mode':'auto'")
                        .plan()))
                .isNotNull();
    }

    @Test
    void plantIsNotBlamedForTheTimeBeforeItTookSetpointsAgain() {
        var live = reading(WORKS, "chp", 0, 0);
        assertThat(live.at(0).reasons()).containsExactly(OUT);

        live.after(Duration.ofMinutes(10))
                .unit("chp", 0, 1, "'takesSetpoints':true")
                .plan();

        assertTold(live.turn().read("chp", 0).plan(), 4, 0);
        assertThat(live.turn().read("chp", 0).plan().reasons()).containsExactly(OUT);
    }

    @Test
    void aTripIsNamedWhileTheUnitRestsAndItIsOutIfItThenFailsToStart() {
        var resting = WORKS.replace("minGasMw: 2", "minGasMw: 2, minOffHours: 1");
        var live = reading(resting, "chp", 4, 0, 0);
        assertTold(live.at(0), 0, 2);
        assertThat(live.at(0).reasons())
                .singleElement()
                .asString()
                .startsWith("works: the CHP read nothing up to 2026-01-05T12:30:00Z");

        assertThat(reading(resting, "chp", 4, 0, 0, 0, 0, 0, 0).at(0).reasons()).containsExactly(OUT);
        assertThat(reading(resting, "chp", 4, 0, 0, 0, 0, 0, 4).at(0).reasons()).isEmpty();
    }

    @Test
    void equalReadingsThatComeInOneMessageCountOneByOne() {
        var live = reading(WORKS, "chp", 4).turn().turn();
        var zeros = IntStream.of(-2, -1)
                .mapToObj(step -> new InputMessage.AssetValue(live.step(step), null, null, null)
                        .withObservedMw(0.0)
                        .withEnd(live.step(step + 1)))
                .toList();
        live.operation.accept(InputMessage.Asset.ofUnit("live", live.now, "works", "chp", zeros));
        assertThat(live.plan().reasons()).containsExactly(OUT);
    }

    @Test
    void meterErrorALagAndSingleBadReadingsAreNoFault() {
        var live = reading(WORKS, "chp", 2.8, 3.85, 0, 4.1, 0, 3.9, 3, 4);
        live.unit("chp", 1, 3, "'mode':'off'").plan();
        // A third of the step passes before each new setpoint is reached.
        DoubleStream.of(4, 1.3, 0, 2.7)
                .forEach(mw ->
                        assertThat(live.turn().read("chp", mw).plan().reasons()).isEmpty());
    }

    @Test
    void aWeakUnitIsDeratedAndOneThatCannotKeepEvenThatIsOut() {
        var live = reading(WORKS, "chp", 3, 3, 3);
        assertTold(live.at(0), 3, 0.5);
        assertThat(live.at(0).reasons())
                .containsExactly("works: the CHP falls short of its setpoints, so it is planned for at most 3 MW");

        assertThat(reading(WORKS, "chp", 4, 3, 3, 2.2).at(0).reasons()).containsExactly(OUT);
    }

    @Test
    void itStaysOutThroughIdleDaysAndARestartAndComesBackWhenItIsSeenRunning() {
        var live = reading(WORKS, "chp", 0, 0, 0, 0);
        live.after(Duration.ofDays(3)).plan();
        live.restart(same -> same);
        assertThat(live.turn().read("chp", 0).plan().reasons()).containsExactly(OUT);

        var back = live.turn().read("chp", 3.5).plan();

        assertTold(back, 4, 0);
        assertThat(back.status()).isEqualTo(Status.OK);
    }

    @Test
    void aFindingEndsWhenTheFileNoLongerHasThatPlantJudged() {
        var works = reading(WORKS, "chp", 0, 0);
        works.restart(file -> file + "supervision: {toleranceShare: 1}");
        assertTold(works.plan(), 4, 0);

        var farm = Live.onPlate(FARM);
        farm.plan();
        IntStream.range(0, 2).forEach(step -> farm.turn().readFarm(5).plan());
        farm.restart(file -> file.replace("ratedMw: 5", "curtailable: false, ratedMw: 5"));
        assertThat(Live.cap(farm.plan())).isNull();
    }

    @Test
    void aCorrectedReadingTakesTheFindingBack() {
        assertTold(reading(WORKS, "chp", 0, 0).read("chp", 4).plan(), 4, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"'available':1", "'mode':'auto'"})
    void anAssetMessageBringsItBackInTheStepUnderWayAndOneMoreFailureIsThenEnough(String field) {
        var live = reading(WORKS, "chp", 0, 0).after(Duration.ofMinutes(3));

        assertTold(live.unit("chp", 0, 8, field).plan(), 4, 0);

        assertThat(live.turn().read("chp", 0).plan().reasons()).containsExactly(OUT);
    }

    @Test
    void aRepairThatIsAnnouncedForLaterCountsFromThen() {
        var live = reading(WORKS, "chp", 0, 0);
        live.unit("chp", 4, 20, "'available':1").plan();
        assertTold(live.at(3), 0, 2);
        assertTold(live.at(4), 4, 0);
        assertTold(live.unit("chp", 0, 4, "'available':1").plan(), 4, 0);
    }

    @Test
    void aFeedThatAlwaysSaysThatItIsAvailableDoesNotBringItBack() {
        var live = Live.onPlate(WORKS);
        for (int step = 0; step < 5; step++) {
            live.plan();
            live.unit("chp", 0, 8, "'available':1").plan();
            live.turn().read("chp", 0);
        }
        assertThat(live.unit("chp", 0, 8, "'available':1").plan().reasons()).containsExactly(OUT);
    }

    @Test
    void itIsTriedAgainOnlyWhereTheFileAllows() {
        var live = reading(WORKS + "supervision: {retryHours: 1}", "chp", 0, 0, 0, 0, 0);
        assertTold(live.at(0), 0, 2);
        assertTold(live.turn().read("chp", 0).plan(), 4, 0);
        assertTold(live.turn().read("chp", 0).plan(), 0, 2);
    }

    @Test
    void anOutageThatIsAnnouncedLateIsNotHeldAgainstTheUnit() {
        var live = Live.onPlate(WORKS);
        live.plan();
        live.turn().turn().unit("chp", -2, 0, "'available':0,'observedMw':0").unit("chp", 0, 8, "'available':1");
        assertThat(live.plan().reasons()).isEmpty();
    }

    @Test
    void aUnitThatRunsOnIsPlannedAsRunningAtNoOrdersCostUntilAnOrderStopsIt() {
        var live = Live.onPlate(WORKS).send("price", "", 0, 40, "'import':10,'export':10");
        assertTold(live.plan(), 0, 2);
        live.turn().read("chp", 3).plan();

        var held = live.turn().read("chp", 3).plan();

        assertTold(held, 3, 0.5);
        assertThat(held.reasons())
                .containsExactly("works: the CHP runs above its setpoints, so it is planned for at least 3 MW");
        assertThat(held.plan().report().orderCost()).isNull();
        assertTold(live.turn().read("chp", 3).unit("chp", 0, 2, "'mode':'off'").plan(), 0, 2);
        assertThat(live.turn().read("chp", 0.5).plan().reasons()).isEmpty();
    }

    @Test
    void aMeterThatReadsHighNeitherStartsAUnitNorDrivesItUp() {
        var live = Live.onPlate(WORKS).send("price", "", 0, 40, "'import':10,'export':10");
        live.plan();
        for (int step = 0; step < 8; step++) {
            double boilerMw = Live.mw(live.at(0), "boiler");
            live.turn().read("chp", 0.4).read("boiler", boilerMw + 0.3).plan();
        }
        assertTold(live.at(0), 0, 2);
        assertThat(live.at(0).reasons())
                .hasSize(2)
                .allMatch(reason -> reason.contains("reads above whatever it is told"));
    }

    @Test
    void aBoilerThatCoversForADeadUnitByItselfIsNotBlamed() {
        var live = Live.onPlate(WORKS);
        live.plan();
        IntStream.range(0, 3)
                .forEach(step -> live.turn().read("chp", 0).read("boiler", 2).plan());
        assertThat(live.at(0).reasons()).containsExactly(OUT);
    }

    @Test
    void theOnlyUnitThatCanGiveTheHeatIsStillAskedForItSinceItsMeterMayBeWhatFailed() {
        var live = reading("""
                hubs:
                  - {id: works, bus: site, load: {heatMw: 2}, boiler: {maxGasMw: 3, efficiency: 1}, electricBoiler: {maxPowerMw: 0.5, efficiency: 1}}
                """, "boiler", 0, 0, 0);

        assertThat(Live.mw(live.at(0), "electricBoiler")).isCloseTo(0.5, within(1e-3));
        assertThat(Live.mw(live.at(0), "boiler")).isCloseTo(1.5, within(1e-3));
        assertThat(live.at(0).reasons())
                .hasSize(2)
                .anyMatch(reason -> reason.contains("still asked for the heat that no other unit can give"));
        assertThat(live.turn().read("boiler", 1.5).plan().reasons()).isEmpty();
    }

    @Test
    void aFarmThatIgnoresItsCapIsPlannedAsTakingNoneAndAnotherUnitKeepsTheLimit() {
        var live = Live.onPlate(FARM);
        assertThat(Live.cap(live.plan())).isCloseTo(3, within(1e-3));
        live.turn().readFarm(5).plan();

        var step = live.turn().readFarm(5).plan();

        assertThat(step.reasons())
                .containsExactly("farm: the site delivers more than its cap of 3 MW, so it is planned as taking none");
        assertThat(Live.mw(step, "electricBoiler")).isCloseTo(2, within(1e-3));
        assertThat(step.plan().assessment().expected().exportMwh()).isCloseTo(0.75, within(1e-3));
        assertThat(step.plan().assessment().expected().curtailmentMwh()).isZero();
        assertThat(step.plan().report().orderCost()).isNull();
        assertThat(Live.cap(step)).as("the cap that it is still sent").isCloseTo(3, within(1e-3));

        var held = live.after(Duration.ofMinutes(5))
                .send("price", "", 0, 9, "'gas':41")
                .plan();
        assertThat(held.plan().setpoints()).isEqualTo(step.plan().setpoints());
        assertThat(held.plan().assessment().expected().exportMwh()).isCloseTo(0.75, within(1e-3));

        assertThat(live.turn().readFarm(2).plan().status()).as("after a lull").isEqualTo(Status.DEGRADED);
        var back = live.turn().readFarm(2.98).plan();
        assertThat(back.status()).isEqualTo(Status.OK);
        assertThat(Live.mw(back, "electricBoiler")).isZero();
    }

    @Test
    void aCapThatComesLateInAStepIsNotHeldAgainstTheWholeOfIt() {
        var live = Live.onPlate(FARM);
        live.plan();
        for (int step = 0; step < 3; step++) {
            live.after(Duration.ofMinutes(12))
                    .send("asset", "'site':'farm'", 0, 1, "'fixedMw':0")
                    .plan();
            assertThat(live.turn().readFarm(2.9).plan().reasons()).isEmpty();
        }
    }

    @Test
    void aTapThatStaysWhereItIsIsPlannedThereUntilItMoves() {
        var live = new Live("""
                id: live
                stepMinutes: 15
                prices: {import: 100}
                electricity:
                  baseKv: 10
                  voltagePu: {min: 0.97, max: 1.1}
                  grid: {bus: station, tapChanger: {stepPu: 0.02, steps: 2}}
                  lines: [{id: L, from: station, to: site, rOhm: 2, xOhm: 1}]
                  loads: [{bus: site, activeMw: 2}]
                """);
        ToIntFunction<HourSchedule> position =
                step -> step.plan().setpoints().grids().get(0).position();
        assertThat(position.applyAsInt(live.plan())).isPositive();
        IntStream.range(0, 2)
                .forEach(step -> live.turn()
                        .send("asset", "'tapChanger':'station'", 0, 1, "'tapPosition':0")
                        .plan());

        assertThat(position.applyAsInt(live.at(0))).isZero();
        assertThat(live.at(0).status()).isEqualTo(Status.INFEASIBLE);
        assertThat(live.at(0).reasons())
                .contains("station: the tap changer does not go where it is told, so it is planned at position 0");
        assertThat(live.turn()
                        .send("asset", "'tapChanger':'station'", 0, 1, "'tapPosition':1")
                        .plan()
                        .status())
                .isEqualTo(Status.OK);
    }

    private static Live withStore() {
        return Live.onPlate("""
                hubs:
                  - {id: works, bus: site, load: {heatMw: 1}, boiler: {maxGasMw: 6, efficiency: 1},
                     heatStore: {capacityMwh: 10, maxPowerMw: 4, initialMwh: 6, lossPerHour: 0.001}}
                """);
    }

    private static double lastLevel(Live live) {
        return live.at(7).plan().stores().get(0).heatStoreMwh();
    }

    @Test
    void aStoreThatLeaksIsReportedAndItsEndTargetDoesNotSinkWithIt() {
        var live = withStore();
        live.unit("heatStore", 0, 2, "'mode':'off'").readLevel("heatStore", 6).plan();
        assertThat(live.turn().readLevel("heatStore", 5.2).plan().reasons()).isEmpty();

        var step = live.turn().readLevel("heatStore", 4).plan();

        assertThat(step.reasons())
                .singleElement()
                .asString()
                .matches("works: the heat store is (2|1\\.9\\d*|2\\.0\\d*) MWh below its planned level.*");
        assertThat(lastLevel(live)).isCloseTo(6, within(0.05));
    }

    @Test
    void aStoreWhoseLevelStandsStillIsOutAndNeedNotMakeUpItsLosses() {
        var live = withStore().send("price", "", 0, 4, "'gas':90").send("price", "", 4, 40, "'gas':30");
        assertThat(Live.mw(live.readLevel("heatStore", 6).plan(), "heatStore")).isCloseTo(-1, within(1e-3));
        IntStream.range(0, 3)
                .forEach(step -> live.turn().readLevel("heatStore", 6).plan());

        assertThat(live.at(0).reasons())
                .containsExactly(
                        "works: the heat store does not run as it is told, so it is planned as out of service");
        assertThat(Live.mw(live.at(0), "boiler")).isCloseTo(1, within(1e-3));
        assertThat(live.at(7).plan().feasible()).isTrue();
    }

    @Test
    void aStoreThatChargesByItselfCountsAsALoadForAsLongAsItDoes() {
        var live = withStore();
        live.unit("heatStore", 0, 2, "'mode':'off'").plan();
        IntStream.range(0, 2).forEach(step -> live.turn().read("heatStore", 2).plan());
        assertThat(Live.mw(live.at(0), "heatStore")).isZero();
        assertThat(Live.mw(live.at(0), "boiler")).isCloseTo(3, within(1e-3));

        var stopped = live.turn().read("heatStore", 0).plan();

        assertThat(Live.mw(stopped, "boiler")).isCloseTo(1, within(1e-3));
        assertThat(stopped.reasons()).singleElement().asString().endsWith("planned as idle");
    }

    @Test
    void anImportThatTheOtherReadingsCannotExplainIsReportedOnceItLasts() {
        var live = Live.onPlate(WORKS);
        live.plan();
        // The CHP leaves 0.4 MW of the 2 MW to the grid.
        DoubleFunction<HourSchedule> afterImport = mw -> live.turn()
                .send("load", "'hub':'works'", -1, 0, "'observedElectricityMw':2")
                .send("load", "'feeder':'station'", -1, 0, "'observedImportMw':" + mw)
                .plan();
        DoubleStream.of(0.45, 2, 2, 2)
                .forEach(mw -> assertThat(afterImport.apply(mw).reasons()).isEmpty());

        assertThat(afterImport.apply(2).reasons())
                .singleElement()
                .asString()
                .contains("station: the metered import keeps differing", "1.6 MW above");
        assertThat(afterImport.apply(0.4).reasons()).isEmpty();
    }

    @Test
    void theRecordBlamesThePlantForABreakAboveACapAndTheMeteredImportBeatsTheReplay() {
        var live = Live.onPlate(FARM);
        live.plan();
        live.turn().readFarm(5).plan();
        assertThat(live.total().anyLimit()).isEqualTo(new Tally.Breaks(0, 0.25, 0.25));
        // A quarter hour of 3 MW of gas, less 5 MW of export.
        assertThat(live.total().realisedCost()).isCloseTo((3 * 40 - 5 * 60) / 4.0, within(0.05));

        live.turn()
                .readFarm(3)
                .send("load", "'feeder':'station'", -1, 0, "'observedImportMw':-3.5")
                .plan();
        assertThat(live.total().limits())
                .singleElement()
                .matches(limit ->
                        limit.kind() == LimitKind.EXPORT && limit.breaks().brokenHours() == 0.5);

        live.send("load", "'feeder':'station'", -1, 0, "'observedImportMw':-3.01");
        assertThat(live.total().anyLimit().brokenHours())
                .as("within a meter's error of a cap that sits on its limit")
                .isEqualTo(0.25);
    }

    @Test
    void theRecordCostsAUnitAtWhatItsMeterShows() {
        var live = reading(WORKS, "chp", 0);
        assertThat(live.total().expectedCost()).isCloseTo((4 * 40 + 0.4 * 100) / 4, within(0.01));
        assertThat(live.total().realisedCost()).isCloseTo(2 * 100 / 4.0, within(0.01));
        assertThat(reading(WORKS, "chp", 2).total().realisedCost()).isCloseTo((2 * 40 + 1.2 * 100) / 4, within(0.01));
        assertThat(reading(WORKS, "chp", 5).read("boiler", 1).total().realisedCost())
                .isCloseTo(6 * 40 / 4.0, within(0.01));
    }

    @Test
    void aLateCapErasesNeitherThePromiseNorTheBreakOfTheTimeBeforeIt() {
        var live = Live.onPlate(FARM.replace("forecastMs: 20", "forecastMs: 5"));
        var first = live.plan();
        double promised = first.plan().assessment().anyLimitProbability();
        assertThat(promised).isPositive();
        assertThat(Live.cap(first)).isNull();
        var capped = live.after(Duration.ofMinutes(10))
                .send("asset", "'site':'farm'", 0, 1, "'fixedMw':1")
                .plan();
        live.restart(same -> same);

        // Ten minutes at 4 MW, and five at the cap.
        var total = live.turn().readFarm(3).total();

        assertThat(total.anyLimit().promisedHours()).isCloseTo(promised / 6, within(1e-12));
        assertThat(total.anyLimit().brokenHours()).isCloseTo(1 / 6.0, within(1e-9));
        assertThat(total.anyLimit().byPlantHours()).isZero();
        assertThat(total.expectedCost()).isCloseTo((2 * Centre.cost(first) + Centre.cost(capped)) / 3, within(1e-9));
        assertThat(total.realisedCost()).isCloseTo((3 * 40 - 3 * 60) / 4.0, within(0.01));
    }

    @Test
    void adviceExpectsNothingToFollowAndRecordsWhatItWouldHaveSaved() {
        var live = Live.onPlate(WORKS + "supervision: {advisory: true}");
        live.plan();
        IntStream.range(0, 4)
                .forEach(step -> live.turn().read("chp", 0).read("boiler", 2).plan());
        live.turn().read("chp", 0).plan();

        assertTold(live.at(0), 4, 0);
        assertThat(live.at(0).reasons()).isEmpty();
        assertThat(Centre.setpoints(live.at(0)).get("advisory").asBoolean()).isTrue();
        var advice = live.total().advice();
        assertThat(advice.hours())
                .as("without the step whose boiler has no reading")
                .isEqualTo(1);
        assertThat(advice.meteredCost()).isCloseTo(2 * 40 + 2 * 100, within(0.01));
        assertThat(advice.planCost()).isCloseTo(4 * 40 + 0.4 * 100, within(0.01));
        assertThat(advice.meteredHeatMwh()).isCloseTo(advice.planHeatMwh(), within(1e-4));

        live.restart(file -> file.replace("advisory: true", "advisory: false"));
        var closed = live.plan();
        assertThat(Centre.setpoints(closed).has("advisory")).isFalse();
        assertThat(closed.reasons()).as("what was not followed as advice").isEmpty();
    }

    @Test
    void adviceDoesNotSpendTheSameStoredEnergyAgainInEveryStep() {
        var live = withStore().send("price", "", 0, 4, "'gas':90").send("price", "", 4, 40, "'gas':30");
        live.restart(file -> file + "supervision: {advisory: true}");
        live.readLevel("heatStore", 5).plan();
        IntStream.range(0, 2)
                .forEach(step -> live.turn().readLevel("heatStore", 5).plan());
        assertThat(live.at(0).plan().stores().get(0).heatStoreMwh()).isCloseTo(5 - 0.75, within(0.01));
    }
}
