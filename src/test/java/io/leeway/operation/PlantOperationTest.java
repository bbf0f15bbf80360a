package io.leeway.operation;

import static io.leeway.operation.Works.after;
import static io.leeway.operation.Works.chp;
import static io.leeway.operation.Works.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the plant and the peak charge carry from one plan to the next. */
class PlantOperationTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final String TIMED = "minRunHours: 1, minOffHours: 0.75, rampMwPerHour: 4";

    private final Map<String, byte[]> stored = new HashMap<>();
    private Operation operation = new Operation(Works.with("", TIMED), OperationSettings.OFFLINE);

    private void run(EnergySystem system) {
        operation = new Operation(system, OperationSettings.OFFLINE);
    }

    private void restart() {
        var before = operation;
        stored.putAll(before.takeChangedInputs());
        stored.values().removeIf(page -> page.length == 0);
        run(before.system());
        stored.forEach(operation::restoreInputs);
        before.schedules().values().forEach(operation::restoreSchedule);
    }

    private static double gas(HourSchedule step) {
        return Math.rint(1e3 * step.plan().setpoints().hubs().get(0).chpGasMw()) / 1e3;
    }

    private List<HourSchedule> planned(Instant now, Instant first, int hours) {
        operation.plan(now, first, hours);
        return List.copyOf(
                operation.schedules().subMap(first, Hours.after(first, hours)).values());
    }

    private List<Double> gasFrom(Instant first, int hours) {
        return planned(first, first, hours).stream()
                .map(PlantOperationTest::gas)
                .toList();
    }

    private static double peakCost(List<HourSchedule> steps) {
        return steps.stream()
                .mapToDouble(step -> step.plan().assessment().expected().peakCost())
                .sum();
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aChpStartsToItsLeastGasAndClimbsAtItsRamp(Method method) {
        run(operation
                .system()
                .withRisk(operation.system().risk().withMethod(method).withScenarios(2)));

        assertThat(gasFrom(T, 1)).containsExactly(2.0, 3.0, 4.0, 4.0);
    }

    @Test
    void aRunTimeAndTheLastPowerOutliveARestart() {
        gasFrom(T, 1);
        restart();
        var now = after(T, 2).minusSeconds(30);
        operation.accept(prices(now, after(T, 2), 1, 1, 1, 1));

        assertThat(planned(now, after(T, 2), 1)).map(PlantOperationTest::gas).containsExactly(2.0, 2.0, 0.0, 0.0);
    }

    @Test
    void aStartThatHasBeenMadeIsNotTakenBackInItsFirstMinute() {
        gasFrom(T, 1);
        operation.accept(prices(T, T, 1, 1, 1, 1));

        assertThat(planned(T.plusSeconds(20), T, 1))
                .map(PlantOperationTest::gas)
                .containsExactly(2.0, 2.0, 2.0, 2.0);
    }

    @Test
    void anOutageOverridesTheRunTimeAndIsFollowedByTheRestTime() {
        gasFrom(T, 2);
        operation.accept(chp(T, T, 12, 1.0, null, null, null));
        operation.accept(chp(after(T, 2), after(T, 2), 1, 0.0, null, null, null));

        var steps = planned(after(T, 2), after(T, 2), 1);

        assertThat(steps).map(PlantOperationTest::gas).containsExactly(0.0, 0.0, 0.0, 2.0);
        assertThat(steps).allMatch(step -> step.status() == Status.OK);
        assertThat(steps.get(0).plan().notes())
                .anyMatch(note -> note.contains("0.5 h short of its run time, because of an outage"));
    }

    @Test
    void aMeterCorrectsWhatTheSetpointsSaid() {
        operation.accept(chp(T, after(T, -8), 8, null, 4.02, null, null));
        assertThat(gasFrom(T, 1)).containsExactly(4.0, 4.0, 4.0, 4.0);

        operation.accept(chp(after(T, 1), T, 1, null, 0.01, null, null));
        assertThat(gasFrom(after(T, 1), 1)).containsExactly(0.0, 0.0, 2.0, 3.0);
    }

    @Test
    void anOrderIsFollowedPricedAndLifted() {
        run(Works.with("", ""));
        operation.accept(chp(T, after(T, 1), 1, null, null, Mode.OFF, null));
        operation.accept(chp(T, after(T, 2), 1, null, null, null, 3.0));

        var steps = planned(T, T, 1);

        // Each MWh of gas in the CHP saves 0.4 * 100 + 0.5 * 40 - 40.
        assertThat(steps).map(PlantOperationTest::gas).containsExactly(4.0, 0.0, 3.0, 4.0);
        assertThat(steps.get(0).plan().report().orderCost()).isNull();
        assertThat(steps.get(1).plan().report().orderCost()).isCloseTo(4 * 20 / 4.0, within(1e-2));
        assertThat(steps.get(2).plan().report().orderCost()).isCloseTo(20 / 4.0, within(1e-2));
        operation.accept(chp(T.plusSeconds(1), T, 4, null, null, Mode.AUTO, null));
        assertThat(gasFrom(T, 1)).containsOnly(4.0);
    }

    @Test
    void thePlanMakesRoomForAnOrderThatItSeesComing() {
        operation.accept(prices(T, T, 100, 100, 100, 100, 100, 100, 1, 1));
        operation.accept(chp(T, after(T, 5), 1, null, null, Mode.OFF, null));

        assertThat(gasFrom(T, 2)).containsExactly(2.0, 3.0, 4.0, 3.0, 2.0, 0.0, 0.0, 0.0);
    }

    @Test
    void anOrderToRunBeatsTheRestTimeAndAnOutageBeatsTheOrder() {
        operation.accept(prices(T, T, 1, 1, 1, 1));
        operation.accept(chp(T, after(T, -5), 4, null, 2.0, null, null));
        operation.accept(chp(T, T, 4, null, null, Mode.ON, null));
        operation.accept(chp(T, after(T, 3), 1, 0.0, null, null, null));

        var steps = planned(T, T, 1);

        assertThat(steps).map(PlantOperationTest::gas).containsExactly(2.0, 2.0, 2.0, 0.0);
        assertThat(steps).map(HourSchedule::status).containsExactly(Status.OK, Status.OK, Status.OK, Status.DEGRADED);
    }

    @Test
    void aStoreThatCannotFollowAnOrderSaysByHowMuch() {
        run(Works.with("", "", "battery: {capacityMwh: 1, maxPowerMw: 2, initialMwh: 0.25, finalMwh: 0}"));
        operation.accept(new Asset(
                "works",
                T,
                AssetUnit.BATTERY,
                "hub",
                List.of(new AssetValue(T, null, null, null, null, null, -2.0, null, null, after(T, 1)))));

        assertThat(planned(T, T, 1).get(0).reasons())
                .containsExactly("hub: the battery misses the operator's order by 1.0 MW");
    }

    @Test
    void anOrderThatTheUnitCannotRunAtIsRefused() {
        assertThatThrownBy(() -> operation.accept(chp(T, T, 1, null, null, null, 1.0)))
                .hasMessageContaining("off or from 2.0 to 4.0 MW");
        assertThatThrownBy(() -> operation.accept(chp(T, T, 1, null, null, Mode.OFF, 3.0)))
                .hasMessageContaining("contradicts");
        assertThatThrownBy(() -> operation.accept(chp(T, T, 1, null, 3000.0, null, null)))
                .hasMessageContaining("is it in kW?");
    }

    @Test
    void thePeakIsChargedOnceOutlivesItsSchedulesAndStartsAgainWithTheMonth() {
        run(Works.with("peakPerMw: 1000, peakSoFarMw: 0.1", ""));
        var lastHour = Instant.parse("2026-01-31T23:00:00Z");

        assertThat(peakCost(planned(T, T, 1))).isCloseTo(1000 * (0.4 - 0.1), within(0.1));
        planned(Hours.after(T, 100), Hours.after(T, 100), 1);
        restart();
        var turn = planned(lastHour, lastHour, 2);

        assertThat(peakCost(turn.subList(0, 4))).isCloseTo(0, within(0.1));
        assertThat(peakCost(turn.subList(4, 8))).isCloseTo(1000 * 0.4, within(0.1));
        assertThat(planned(Hours.after(lastHour, 1), Hours.after(lastHour, 1), 1)
                        .get(0)
                        .prices()
                        .peakSoFarMw())
                .isZero();
    }

    @Test
    void aMeteredImportRaisesThePeakAndAFedPeakReplacesIt() {
        run(Works.with("peakPerMw: 1000", ""));
        operation.accept(prices(T, T, 1, 1, 1, 1));
        assertThat(gasFrom(T, 1)).containsOnly(4.0);

        operation.accept(new Load(
                "works",
                T,
                LoadPlace.FEEDER,
                "station",
                List.of(new LoadValue(after(T, -1), null, null, null, null, null, null, null, null, 2.5, T))));
        var now = T.minusSeconds(1);
        assertThat(planned(now, T, 1)).map(PlantOperationTest::gas).containsOnly(0.0);

        operation.accept(new Price("works", T, List.of(new PriceValue(T, null, null, null, null, 0.8, null))));
        assertThat(planned(now, T, 1)).map(PlantOperationTest::gas).containsOnly(3.0);
    }

    @Test
    void rollingPlansOnPricesThatKeepChangingBreakNoRule() {
        run(Works.with("peakPerMw: 30", TIMED + ", startCost: 2"));
        var random = new Random(3);
        var ran = new ArrayList<HourSchedule>();
        for (int step = 0; step < 60; step++) {
            var start = after(T, step);
            double level = random.nextBoolean() ? 5 : 90;
            operation.accept(
                    prices(start, start, random.doubles(8, level, level + 10).toArray()));
            ran.add(planned(start.plusSeconds(step % 3 == 0 ? 0 : 20), start, 2).get(0));
            if (step % 7 == 0) {
                restart();
            }
        }

        int since = -100;
        int switches = 0;
        for (int step = 0; step < ran.size(); step++) {
            double before = step == 0 ? 0 : gas(ran.get(step - 1));
            double now = gas(ran.get(step));
            boolean switched = (before > 0) != (now > 0);
            assertThat(Math.abs(now - before)).isLessThanOrEqualTo(switched ? 2.001 : 1.001);
            if (switched) {
                assertThat(step - since).isGreaterThanOrEqualTo(before > 0 ? 4 : 3);
                since = step;
                switches++;
            }
        }
        double highest =
                ran.stream().mapToDouble(step -> 2 - 0.4 * gas(step)).max().orElseThrow();
        assertThat(switches).isGreaterThan(5);
        assertThat(peakCost(ran)).isCloseTo(30 * highest, within(0.05));
        assertThat(ran).allMatch(step -> step.status() == Status.OK);
    }
}
