package io.leeway.operation.internal.live;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.physics.LimitKind;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LiveRecordTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private final Map<Instant, StepRecord> storedSteps = new HashMap<>();
    private final Map<Instant, Tally> storedDays = new HashMap<>();
    private final Operation operation = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
    private LiveRecord record = restored();

    private LiveRecord restored() {
        var restored = new LiveRecord(operation, new LiveRecord.Storage() {
            @Override
            public void putStep(Instant start, StepRecord step) {
                storedSteps.compute(start, (key, before) -> step);
            }

            @Override
            public void putDay(Instant day, Tally tally) {
                storedDays.compute(day, (key, before) -> tally);
            }
        });
        storedSteps.values().forEach(restored::restoreStep);
        storedDays.forEach(restored::restoreDay);
        return restored;
    }

    private void hear(InputMessage message) {
        operation.accept(message);
        record.heard(message);
    }

    private HourSchedule plan(Instant now, Instant start, double speedMs) {
        hear(forecast("small", now, start, speedMs));
        var before = operation.schedules().get(start);
        operation.plan(now, start, 1).forEach(after -> record.revised(before, after));
        return operation.schedules().get(start);
    }

    private void meterWind(Instant now, Instant start, double powerMw) {
        hear(new InputMessage.WindObservation(
                "small", now, "farm", List.of(new InputMessage.WindValue(start, null, powerMw, false))));
    }

    private void meterDemand(Instant now, Instant start, double electricityMw) {
        hear(new InputMessage.Load(
                "small",
                now,
                InputMessage.LoadPlace.HUB,
                "hub",
                List.of(new InputMessage.LoadValue(
                        start, null, null, null, null, null, electricityMw, null, null, null, null))));
    }

    private Tally at(Instant now) {
        record.update(now, () -> true);
        return record.total();
    }

    @Test
    void aStepIsJudgedOnItsReadingsAndAgainWhenTheyAreCorrected() {
        var told = plan(T.minusSeconds(600), T, 6);
        var end = told.end();
        assertThat(at(end)).isEqualTo(Tally.EMPTY);

        meterWind(end, T, 6);
        var broken = at(end);
        assertThat(broken.hours()).isEqualTo(1);
        assertThat(broken.meteredDemandHours()).isZero();
        assertThat(broken.limits())
                .containsExactly(new Tally.LimitBreaks(
                        LimitKind.LINE,
                        "L12",
                        0.05,
                        new Tally.Breaks(
                                told.plan().assessment().limits().get(0).probability(), 1)));

        meterWind(end.plusSeconds(1), T, 1);
        meterDemand(end.plusSeconds(1), T, 0.2);
        var held = at(end.plusSeconds(1));
        var hub = told.plan().setpoints().hubs().get(0);
        double exportMw = 1 + 0.35 * hub.chpGasMw() - hub.heatPumpPowerMw() - 0.2 - 0.4;
        assertThat(held.anyLimit().brokenHours()).isZero();
        assertThat(held.meteredDemandHours()).isEqualTo(1);
        assertThat(held.expectedCost())
                .isEqualTo(told.plan().assessment().expected().cost());
        // Losses are left out here.
        assertThat(held.realisedCost())
                .isCloseTo(30 * (hub.chpGasMw() + hub.boilerGasMw()) - 140 * exportMw, within(1.0));
    }

    @Test
    void aRiskThatIsRestatedInMidStepDoesNotReplaceThePromiseEvenAcrossARestart() {
        var promised = plan(T.minusSeconds(600), T, 6);
        var restated = plan(T.plusSeconds(1800), T, 3);
        assertThat(restated.plan().setpoints()).isEqualTo(promised.plan().setpoints());
        assertThat(restated.plan().assessment().anyLimitProbability())
                .isLessThan(promised.plan().assessment().anyLimitProbability() / 2);
        record = restored();

        meterWind(promised.end(), T, 6);

        assertThat(at(promised.end()).anyLimit())
                .isEqualTo(new Tally.Breaks(promised.plan().assessment().anyLimitProbability(), 1));
    }

    @Test
    void aSilentMeterIsWaitedForAndThenSaidToBeMissing() {
        meterDemand(T, Hours.after(T, -1), 0.5);
        var end = plan(T, T, 5).end();
        meterWind(end, T, 2);

        assertThat(at(end.plusSeconds(600)).hours()).isZero();
        assertThat(at(Hours.after(end, 1))).matches(total -> total.hours() == 1 && total.meteredDemandHours() == 0);
    }

    @Test
    void oldStepsAreAddedToTheirDayAndLeaveWithIt() {
        var end = plan(T, T, 6).end();
        meterWind(end, T, 6);
        var total = at(end);

        var later = Hours.after(T, 72);
        plan(later, later, 5);
        assertThat(at(later)).isEqualTo(total);
        assertThat(storedSteps).isEmpty();
        assertThat(restored().total()).isEqualTo(total);

        assertThat(at(Hours.after(T, 24 * 31))).isEqualTo(Tally.EMPTY);
        assertThat(storedDays).isEmpty();
    }

    @Test
    void aPromiseThatIsKeptRaisesNoAlarmAndOneThatIsBrokenTwentyfoldDoesWithinAWeek() {
        var random = new Random(13);
        int alarms = 0;
        for (int month = 0; month < 300; month++) {
            double probability = List.of(0.001, 0.01, 0.05).get(month % 3);
            int broken = 0;
            boolean alarm = false;
            for (int hours = 1; hours <= 720; hours++) {
                broken += random.nextDouble() < probability ? 1 : 0;
                alarm |= new Tally.Breaks(hours * probability, broken).exceedPromise();
            }
            alarms += alarm ? 1 : 0;
        }
        assertThat(alarms).isLessThanOrEqualTo(1);
        assertThat(new Tally.Breaks(168 * 0.0026, 168 * 0.0535).exceedPromise()).isTrue();
    }
}
