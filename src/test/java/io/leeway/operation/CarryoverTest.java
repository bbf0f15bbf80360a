package io.leeway.operation;

import static io.leeway.operation.SmallSystem.batteryLevel;
import static io.leeway.operation.SmallSystem.forecast;
import static io.leeway.operation.SmallSystem.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.InputMessage.AssetUnit;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CarryoverTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);

    private final Operation operation =
            new Operation(SmallSystem.withBattery(), OperationSettings.live(Duration.ofHours(36)));

    @BeforeEach
    void cheapThenDear() {
        operation.accept(forecast("small", T, T, 3, 3, 3, 3, 3, 3));
        operation.accept(prices("small", T, T, 20, 25, 200, 190, 100, 100));
    }

    private static double level(HourSchedule hour) {
        return hour.plan().stores().get(0).batteryMwh();
    }

    private double levelPlannedFrom(Instant now) {
        var first = operation.prepare(now, Hours.startOf(now), 4).solve().get(0);
        return first.problem().system().hubs().get(0).battery().initialMwh();
    }

    @Test
    void theBatteryChargesWhenCheapAndEndsNoLowerThanItBegan() {
        var hours = operation.plan(T, T, 4);

        assertThat(level(hours.get(0))).isCloseTo(2.9, within(1e-3));
        assertThat(level(hours.get(3))).isCloseTo(2, within(1e-3));
    }

    @Test
    void aLevelThatWasNeverFedFollowsTheSetpointsAndIsOk() {
        operation.plan(T, T, 4);

        assertThat(levelPlannedFrom(NEXT)).isCloseTo(2.9, within(1e-3));
        assertThat(operation.plan(NEXT.plusSeconds(1800), NEXT, 4))
                .isNotEmpty()
                .allMatch(hour -> hour.status() == Status.OK);
    }

    @Test
    void aLateLevelIsCarriedForwardAndDegradesOnceItsGraceIsOver() {
        operation.accept(batteryLevel(T, 1));
        operation.plan(T, T, 4);
        var late = NEXT.plusSeconds(900);

        assertThat(operation.overdue(NEXT.plusSeconds(60))).isEmpty();
        assertThat(levelPlannedFrom(late)).isCloseTo(1.9, within(1e-3));
        assertThat(operation.plan(late, NEXT, 4))
                .isNotEmpty()
                .allSatisfy(hour -> assertThat(hour.reasons())
                        .singleElement()
                        .asString()
                        .contains("hub: no battery level", "carried forward"));

        operation.accept(batteryLevel(NEXT, 1.5));
        assertThat(levelPlannedFrom(late)).isEqualTo(1.5);
        assertThat(operation.plan(late, NEXT, 4)).isNotEmpty().allMatch(hour -> hour.status() == Status.OK);
    }

    @Test
    void laterHoursAreReplannedFromWhereTheHourUnderWayWillLeaveTheStore() {
        operation.plan(T, T, 4);
        var now = T.plusSeconds(600);
        operation.accept(prices("small", now, T, 300, 250, 20, 100));

        var revised = operation.plan(now, T, 4);

        assertThat(level(revised.get(0))).isCloseTo(2.9, within(1e-3));
        assertThat(level(revised.get(1))).isCloseTo(2.9 - 1 / 0.9, within(1e-3));
        assertThat(level(revised.get(3))).isGreaterThan(2 - 1e-3);
    }

    @Test
    void aRevisionInMidStepCountsOnlyForWhatIsLeftOfIt() {
        operation.plan(T, T, 4);
        var now = T.plusSeconds(2700);
        operation.accept(SmallSystem.available(AssetUnit.BATTERY, now, T, 0));

        var revised = operation.plan(now, T, 4);

        double chargedForThreeQuarters = 2 + 0.75 * 0.9;
        assertThat(revised.get(0).plan().setpoints().hubs().get(0).batteryMw()).isZero();
        assertThat(level(revised.get(0))).isCloseTo(chargedForThreeQuarters, within(1e-3));
        assertThat(level(revised.get(1))).isCloseTo(chargedForThreeQuarters + 0.9, within(1e-3));
        assertThat(operation.plan(now.plusSeconds(60), T, 4)).isEmpty();
        assertThat(levelPlannedFrom(NEXT)).isCloseTo(chargedForThreeQuarters, within(1e-3));
    }

    @Test
    void aMeasuredLevelIsCarriedThroughBothRevisionsOfAStep() {
        operation.accept(batteryLevel(T, 1));
        operation.plan(T, T, 4);
        operation.accept(SmallSystem.available(AssetUnit.BATTERY, T, T, 0));
        operation.plan(T.plusSeconds(1800), T, 4);

        assertThat(levelPlannedFrom(NEXT)).isCloseTo(1 + 0.5 * 0.9, within(1e-3));
    }

    @Test
    void aNearRoundRejoinsTheStandingPlanAndLeavesLaterStepsAlone() {
        var standing = operation.plan(T, T, 6);
        var now = T.plusSeconds(600);
        operation.accept(prices("small", now, NEXT, 300, 20));

        var decisions = operation.prepare(now, T, 6).near(3).solve();

        assertThat(decisions).hasSize(3);
        assertThat(level(decisions.get(1).schedule())).isLessThan(level(standing.get(0)));
        assertThat(level(decisions.get(2).schedule())).isGreaterThan(level(standing.get(2)) - 1e-3);
    }

    @Test
    void aSmallChangeLeavesCoupledHoursAsTheyStand() {
        operation.plan(T, T, 4);
        var now = T.plusSeconds(600);
        operation.accept(prices("small", now, T, 20, 25.01, 200.01, 190));

        assertThat(operation.plan(now, T, 4)).isEmpty();
    }
}
