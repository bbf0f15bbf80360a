package io.leeway.operation;

import static io.leeway.operation.Works.after;
import static io.leeway.operation.Works.chp;
import static io.leeway.operation.Works.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.PlanContext;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a plant has been told binds the plans that follow. */
class SteadySetpointsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private Operation operation;

    private void open(EnergySystem system) {
        operation = new Operation(system, OperationSettings.OFFLINE);
    }

    private HubSetpoint told(int step) {
        return operation
                .schedules()
                .get(after(T, step))
                .plan()
                .setpoints()
                .hubs()
                .get(0);
    }

    private List<Boolean> runs(int steps) {
        return IntStream.range(0, steps)
                .mapToObj(step -> told(step).chpGasMw() > 0)
                .toList();
    }

    private double paidForStarts() {
        return operation.schedules().values().stream()
                .mapToDouble(step -> step.plan().assessment().expected().startCost())
                .sum();
    }

    private List<Decision> near(Instant now, int hours) {
        var decisions = operation.prepare(now, T, hours).near(4).solve();
        decisions.forEach(decision -> operation.commit(decision, now));
        return decisions;
    }

    /** Running gains 80 an hour, so six hours pay for the start and one does not. */
    @Test
    void aNearRoundKeepsAStartThatPaysOverTheDay() {
        open(Works.with("", "startCost: 200"));
        operation.plan(T, T, 6);

        var decisions = near(T.plusSeconds(40), 6);

        assertThat(decisions).hasSize(4).noneMatch(Decision::changed);
        assertThat(runs(24)).containsOnly(true);
        assertThat(paidForStarts()).isEqualTo(200);
    }

    @Test
    void aNearRoundStopsNoChpThatTheFifthStepWouldHaveToStartAgain() {
        open(Works.with("", "startCost: 100, minOffHours: 2"));
        operation.plan(T, T, 6);
        operation.accept(prices(T, after(T, 1), 20, 20, 20));

        assertThat(near(T.plusSeconds(40), 6)).hasSize(4);
        assertThat(runs(24)).containsOnly(true);
    }

    @Test
    void aNearRoundEndsWithinARampOfTheFifthStep() {
        open(Works.with("", "rampMwPerHour: 4"));
        operation.accept(chp(T, after(T, -4), 4, null, 4.0, null, null));
        operation.plan(T, T, 3);
        operation.accept(prices(T, T, 45, 45, 45, 45));

        assertThat(near(T, 3)).hasSize(4);
        assertThat(told(3).chpGasMw()).isCloseTo(3, within(1e-3));
    }

    @Test
    void aNearRoundDoesNotShaveAPeakThatLaterStepsWillReachAnyway() {
        open(Works.with("peakPerMw: 1000", ""));
        operation.accept(prices(T, T, 1, 1, 1, 1, 1, 1, 1, 1));
        operation.accept(chp(T, after(T, 6), 1, 0.0, null, null, null));
        operation.plan(T, T, 2);
        var planned = runs(8);

        assertThat(near(T, 2)).hasSize(4);
        assertThat(runs(8)).isEqualTo(planned).containsOnly(false);
    }

    /** A step of the tap is worth about 100 an hour. */
    @Test
    void aNearRoundKeepsAMoveOfATapThatPaysOverTheDay() {
        open(SystemFile.parse("taps.yaml", """
                id: works
                stepMinutes: 15
                prices: {import: 100, export: 100}
                electricity:
                  baseKv: 1
                  voltagePu: {min: 0.9, max: 1.05}
                  grid: {bus: A}
                  transformers: [{id: T, from: A, to: B, rOhm: 0.01, xOhm: 0, tapChanger: {stepPu: 0.01, steps: 1, moveCost: 150}}]
                wind:
                  sites:
                    - {id: farm, bus: B, ratedMw: 10, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 18, error: {distribution: normal, sd: 0.1}}
                """));
        operation.plan(T, T, 3);

        assertThat(near(T, 3))
                .hasSize(4)
                .allMatch(decision -> decision.schedule()
                                .plan()
                                .setpoints()
                                .transformers()
                                .get(0)
                                .steps()
                        == 1);
        assertThat(paidForStarts()).isEqualTo(150);
    }

    @Test
    void aStepThatIsHeldPaysForAStartThatTheStepBeforeHasLeftToIt() {
        open(Works.with("", "startCost: 20"));
        var planned = operation.plan(T, T, 2).get(1);
        var problem = new HourProblem(operation.systemAt(after(T, 1)), WindSamples.certain());

        var held = new Dispatcher().assessIn(PlanContext.NONE, problem, planned.plan());

        assertThat(planned.plan().assessment().expected().startCost()).isZero();
        assertThat(held.assessment().expected().startCost()).isEqualTo(20);
    }

    @Test
    void aRestCountsFromTheMomentOfAnOrderThatIsThenLifted() {
        open(Works.with("", "startCost: 20, minRunHours: 2, minOffHours: 1"));
        operation.plan(T, T, 3);
        var stopped = after(T, 1).plusSeconds(225);
        operation.accept(chp(stopped, after(T, 1), 4, null, null, Mode.OFF, null));
        operation.plan(stopped, after(T, 1), 3);

        operation.accept(chp(stopped.plusSeconds(45), after(T, 1), 4, null, null, Mode.AUTO, null));
        operation.plan(stopped.plusSeconds(45), after(T, 1), 3);

        assertThat(runs(7)).containsExactly(true, false, false, false, false, false, true);
    }

    @Test
    void aMeanOverAStopDoesNotPassForAWholeStepOfRunning() {
        open(Works.with("", "minOffHours: 1"));
        operation.plan(T, T, 2);
        operation.accept(chp(T.plusSeconds(450), T, 1, null, null, Mode.OFF, null));
        operation.plan(T.plusSeconds(450), T, 2);

        operation.accept(chp(after(T, 1), T, 1, null, 2.0, null, null));
        operation.plan(after(T, 1), after(T, 1), 2);

        assertThat(runs(6)).containsExactly(false, false, false, false, false, true);
    }

    @Test
    void aFirstPlanInMidStepCountsItsStartFromThen() {
        open(Works.with("", "minRunHours: 1"));
        operation.plan(T.plusSeconds(600), T, 2);
        operation.accept(prices(T, T, 1, 1, 1, 1, 1, 1, 1, 1, 1));

        operation.plan(after(T, 1), after(T, 1), 2);

        assertThat(runs(6)).containsExactly(true, true, true, true, true, false);
    }

    /** The CHP breaks even at 50, and a tenth of its full gas is worth 10 more. */
    @ParameterizedTest
    @CsvSource({"58, false", "62, true"})
    void aChpIsSwitchedInTheNextTwoHoursOnlyForAWorthwhileGain(double price, boolean switched) {
        open(Works.with("", ""));
        operation.accept(prices(T, T, DoubleStream.generate(() -> 45).limit(12).toArray()));
        operation.plan(T, T, 3);

        operation.accept(prices(
                T.plusSeconds(1),
                T,
                DoubleStream.generate(() -> price).limit(12).toArray()));
        operation.plan(T, T, 3);

        assertThat(runs(12).subList(0, 8)).containsOnly(switched);
        assertThat(runs(12).subList(8, 12)).containsOnly(true);
    }

    /** The heat pump breaks even at 40, against the boiler, and a tenth of its full power is worth about 4 more. */
    @ParameterizedTest
    @CsvSource({"38, false", "34, true"})
    void soIsAHeatPump(double price, boolean switched) {
        open(Works.with("", "", "heatPump: {maxPowerMw: 1, minPowerMw: 0.5, cop: 1}"));
        operation.accept(prices(T, T, 42, 42, 42, 42));
        operation.plan(T, T, 1);

        operation.accept(prices(T.plusSeconds(1), T, price, price, price, price));
        operation.plan(T, T, 1);

        assertThat(told(2).heatPumpPowerMw() > 0).isEqualTo(switched);
    }

    /** Curtailing the farm is dearer than turning the CHP down, so a fresh plan does the second. */
    @ParameterizedTest
    @CsvSource({"true, false", "false, true"})
    void whenARiskPassesItsAllowanceInTheStepUnderWayAnEngineMovesOnlyIfNoCapCan(
            boolean curtailable, boolean engineMoves) {
        open(SystemFile.parse(
                "s.yaml", SmallSystem.text("small").replace("curtailable: false", "curtailable: " + curtailable)));
        operation.accept(SmallSystem.forecast("small", T, T, 4));
        var before = operation.plan(T, T, 1).get(0);

        operation.accept(SmallSystem.forecast("small", T.plusSeconds(600), T, 7.5));
        var after = operation.plan(T.plusSeconds(600), T, 1).get(0);

        assertThat(after.status()).isEqualTo(Status.OK);
        assertThat(told(0).chpGasMw() != before.plan().setpoints().hubs().get(0).chpGasMw())
                .isEqualTo(engineMoves);
    }

    @Test
    void aStoreThatIsOrderedOffStaysIdleThoughHeatGoesUnmet() {
        open(Works.with("", "", "heatStore: {capacityMwh: 4, maxPowerMw: 2, initialMwh: 4, finalMwh: 0}"));
        operation.accept(chp(T, T, 4, 0.0, null, null, null));
        for (var unit : List.of(InputMessage.AssetUnit.BOILER, InputMessage.AssetUnit.HEAT_STORE)) {
            operation.accept(new InputMessage.Asset(
                    "works",
                    T,
                    unit,
                    "hub",
                    chp(T, T, 4, null, null, Mode.OFF, null).values()));
        }

        assertThat(operation.plan(T, T, 1).get(0).reasons()).containsExactly("hub: 2.0 MW of heat cannot be met");
        assertThat(told(0).heatStoreMw()).isZero();
    }
}
