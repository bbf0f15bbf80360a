package io.leeway.operation;

import static io.leeway.operation.SmallSystem.available;
import static io.leeway.operation.SmallSystem.forecast;
import static io.leeway.operation.SmallSystem.heat;
import static io.leeway.operation.SmallSystem.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.physics.Assessment;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Replay;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RevisionsTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);
    private static final OperationSettings LIVE = OperationSettings.live(Duration.ofHours(36));

    /** A wind at which the line's risk binds. */
    private static final double WINDY = 7.5;

    private final Operation operation = new Operation(SmallSystem.plain(), LIVE);
    private Instant now = T;

    private List<HourSchedule> after(Function<Instant, InputMessage> message) {
        now = now.plusSeconds(10);
        operation.accept(message.apply(now));
        return operation.plan(now, T, 2);
    }

    private List<HourSchedule> afterWind(double underWayMs, double nextMs) {
        return after(issued -> forecast("small", issued, T, underWayMs, nextMs));
    }

    private static double lineRisk(Assessment assessment) {
        return assessment.limits().stream()
                .filter(limit -> limit.id().equals("L12"))
                .mapToDouble(LimitRisk::probability)
                .sum();
    }

    @Test
    void liveAnHourWithNoForecastIsDegradedUntilOneComes() {
        assertThat(operation.plan(now, T, 2)).hasSize(2).allSatisfy(hour -> {
            assertThat(hour.status()).isEqualTo(Status.DEGRADED);
            assertThat(hour.reasons()).singleElement().asString().contains("farm", "no wind forecast");
        });

        assertThat(afterWind(5, 5)).hasSize(2).allMatch(hour -> hour.status() == Status.OK && hour.revision() == 2);
    }

    @Test
    void anUnchangedScheduleGetsNoNewRevision() {
        afterWind(5, WINDY);

        assertThat(afterWind(5, WINDY)).isEmpty();
        assertThat(operation.prepare(now, T, 2).solve()).isEmpty();
    }

    @Test
    void aLargeChangeGivesWhatAFreshSolveGives() {
        afterWind(5, 5);
        var revised = afterWind(5, WINDY);

        var fresh = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
        fresh.accept(forecast("small", now, NEXT, WINDY));
        assertThat(revised).singleElement().satisfies(hour -> {
            assertThat(hour.revision()).isEqualTo(2);
            assertThat(hour.plan()).isEqualTo(fresh.plan(now, NEXT, 1).get(0).plan());
            assertThat(lineRisk(hour.plan().assessment())).isBetween(0.04, 0.05);
        });
    }

    @Test
    void noiseInTheForecastMovesNoSetpointBackAndForthAndTheStatedRiskStaysTrue() {
        afterWind(5, WINDY);
        var random = new Random(1);
        var gas = new ArrayList<Double>();
        for (int i = 0; i < 25; i++) {
            double speed = WINDY + 0.02 * (random.nextDouble() - 0.5);
            afterWind(5, speed);
            var standing = operation.schedules().get(NEXT).plan();
            gas.add(standing.setpoints().hubs().get(0).chpGasMw());

            var told = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
            told.accept(forecast("small", now, NEXT, speed));
            var problem = told.prepare(now, NEXT, 1).solve().get(0).problem();
            double replayed = lineRisk(Replay.assess(problem.system(), standing.setpoints(), problem.wind()));
            assertThat(lineRisk(standing.assessment()))
                    .isCloseTo(replayed, within(0.001))
                    .isLessThanOrEqualTo(0.05);
        }

        assertThat(gas).isSortedAccordingTo(Comparator.reverseOrder());
        assertThat(Set.copyOf(gas)).hasSizeLessThan(4);
    }

    @Test
    void aChangeOfHeatDemandIsAlwaysMet() {
        afterWind(5, 5);

        var hour = after(issued -> heat("small", issued, NEXT, 2.98)).get(0);

        assertThat(hour.plan()
                        .setpoints()
                        .hubs()
                        .get(0)
                        .heatDeliveredMw(hour.hubs().get(0)))
                .isCloseTo(2.98, within(1e-3));
    }

    @Test
    void theHourUnderWayIgnoresPricesLoadsAndSafeWind() {
        afterWind(5, 5);

        assertThat(after(issued -> prices("small", issued, T, 20, 20)))
                .extracting(HourSchedule::start)
                .containsExactly(NEXT);
        assertThat(after(issued -> heat("small", issued, T, 1)))
                .extracting(HourSchedule::start)
                .doesNotContain(T);
        assertThat(afterWind(3, 5)).isEmpty();
    }

    @Test
    void theHourUnderWayIsRevisedForAnOutage() {
        afterWind(5, 5);

        var hour = after(issued -> available(AssetUnit.CHP, issued, T, 0)).get(0);

        assertThat(hour.start()).isEqualTo(T);
        assertThat(hour.plan().setpoints().hubs().get(0).chpGasMw()).isZero();
    }

    @Test
    void theHourUnderWayIsRevisedForABrokenAllowance() {
        afterWind(5, 5);

        assertThat(afterWind(WINDY, 5)).singleElement().satisfies(hour -> {
            assertThat(hour.start()).isEqualTo(T);
            assertThat(lineRisk(hour.plan().assessment())).isLessThanOrEqualTo(0.05);
        });
    }

    @Test
    void anHourThatEndsDuringItsSolveIsNotPublished() {
        var decisions = operation.prepare(now, T, 2).solve();

        assertThat(decisions.stream().flatMap(decision -> operation.commit(decision, NEXT).stream()))
                .extracting(HourSchedule::start)
                .containsExactly(NEXT);
    }

    @Test
    void afterAFailureTheLastGoodPlanStandsDegradedUntilASolveSucceeds() {
        var good = afterWind(5, 5).get(1);

        var marked = operation.fail(NEXT, "the solve failed", now).orElseThrow();

        assertThat(marked.plan()).isEqualTo(good.plan());
        assertThat(marked.status()).isEqualTo(Status.DEGRADED);
        assertThat(operation.fail(NEXT, "the solve failed", now)).isEmpty();
        assertThat(operation.plan(now, T, 2))
                .singleElement()
                .matches(hour -> hour.status() == Status.OK && hour.revision() == 3);
    }

    @Test
    void aSilentFeedDegradesEvenTheHoursThatItCovered() {
        operation.accept(forecast("small", Hours.after(T, -40), T, 5, 5));

        assertThat(operation.plan(now, T, 3))
                .allSatisfy(hour -> assertThat(hour.reasons())
                        .contains("farm: the wind-forecast feed is silent; its latest message is 40 h old"));
    }

    @Test
    void tooMuchHeatIsInfeasibleWithThePlaceAndTheAmount() {
        afterWind(5, 5);

        var hour = after(issued -> heat("small", issued, NEXT, 8.8)).get(0);

        assertThat(hour.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(hour.reasons().get(0)).contains("hub", "1.0", "heat");
    }
}
