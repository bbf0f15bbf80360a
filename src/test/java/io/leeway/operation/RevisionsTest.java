package io.leeway.operation;

import static io.leeway.operation.SmallSystem.available;
import static io.leeway.operation.SmallSystem.forecast;
import static io.leeway.operation.SmallSystem.heat;
import static io.leeway.operation.SmallSystem.prices;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.physics.Assessment;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Replay;
import io.leeway.system.Method;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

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

        var hour = after(issued -> heat("small", issued, NEXT, 2.98)).get(1);

        assertThat(hour.plan()
                        .setpoints()
                        .hubs()
                        .get(0)
                        .heatDeliveredMw(hour.hubs().get(0)))
                .isCloseTo(2.98, within(1e-3));
    }

    @Test
    void theHourUnderWayHoldsItsSetpointsThroughPricesAndSafeWindWhileItsFiguresFollow() {
        var first = afterWind(5, 5).get(0).plan();

        var repriced = after(issued -> prices("small", issued, T, 20, 20)).get(0);
        var calmer = afterWind(3, 5).get(0);

        assertThat(List.of(repriced, calmer))
                .allMatch(hour ->
                        hour.start().equals(T) && hour.plan().setpoints().equals(first.setpoints()));
        assertThat(repriced.prices().importPerMwh()).isEqualTo(20);
        assertThat(repriced.plan().assessment().expected().cost())
                .isGreaterThan(first.assessment().expected().cost());
        assertThat(calmer.wind().totalMw().q50())
                .isLessThan(repriced.wind().totalMw().q50());
        assertThat(afterWind(3, 5)).isEmpty();
    }

    @Test
    void theHourUnderWayIsRevisedForHeatThatItsSetpointsDoNotMeet() {
        afterWind(5, 5);

        var met = after(issued -> heat("small", issued, T, 4)).get(0);
        var unmet = after(issued -> heat("small", issued, T, 21.8)).get(0);

        assertThat(met.status()).isEqualTo(Status.OK);
        assertThat(met.plan()
                        .setpoints()
                        .hubs()
                        .get(0)
                        .heatDeliveredMw(met.hubs().get(0)))
                .isCloseTo(4, within(1e-3));
        assertThat(unmet.start()).isEqualTo(T);
        assertThat(unmet.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(unmet.reasons().get(0)).contains("14.0 MW of heat");
    }

    @Test
    void theHourUnderWayIsDegradedWhenAFeedFallsSilent() {
        operation.accept(forecast("small", Hours.after(T, -36).plusSeconds(600), T, 5, 5));
        var first = operation.plan(T, T, 1).get(0);

        assertThat(first.status()).isEqualTo(Status.OK);
        assertThat(operation.plan(T.plusSeconds(1200), T, 1)).singleElement().satisfies(hour -> {
            assertThat(hour.status()).isEqualTo(Status.DEGRADED);
            assertThat(hour.plan().setpoints()).isEqualTo(first.plan().setpoints());
        });
    }

    @Test
    void aRoundPreparedBeforeAnHourBeginsDoesNotMoveItAfterwards() {
        var standing = afterWind(5, 5).get(1);
        operation.accept(prices("small", now, NEXT, 20));
        var late = operation.prepare(NEXT.minusSeconds(2), NEXT, 1).solve().get(0);

        assertThat(late.schedule().plan().setpoints())
                .isNotEqualTo(standing.plan().setpoints());
        assertThat(operation.commit(late, NEXT.plusSeconds(3))).isEmpty();
        assertThat(operation.plan(NEXT.plusSeconds(4), NEXT, 1))
                .singleElement()
                .matches(hour -> hour.plan().setpoints().equals(standing.plan().setpoints())
                        && hour.prices().importPerMwh() == 20);
    }

    @Test
    void scenarioSetpointsOverAnAllowanceAreDegraded() {
        var text = SmallSystem.text("small")
                .replace("exportMaxMw: 10", "exportMaxMw: 3.5")
                .replace("curtailable: false", "curtailable: true");
        var system = SystemFile.parse("small.yaml", text);
        var risky =
                new Operation(system.withRisk(system.risk().withMethod(Method.SCENARIO)), OperationSettings.OFFLINE);
        risky.accept(forecast("small", T, T, 0, WINDY));

        var hours = risky.plan(T, T, 2);

        assertThat(hours.get(0).status()).isEqualTo(Status.OK);

        assertThat(hours.get(1).status()).isEqualTo(Status.DEGRADED);
        assertThat(hours.get(1).reasons())
                .singleElement()
                .asString()
                .contains("B1", "export limit is broken with probability");
    }

    @Test
    void aFaultOutsideTheFeedsDegradesEveryHourAndLostRevisionsAreNotCountedAgain() {
        operation.degrade(List.of("a stored record was set aside"));
        operation.continueRevisions(NEXT, 7);

        var hours = afterWind(5, 5);

        assertThat(hours).extracting(HourSchedule::revision).containsExactly(1, 8);
        assertThat(hours)
                .allMatch(hour -> hour.reasons().equals(operation.overdue(now)) && hour.status() == Status.DEGRADED);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void setpointsAreOkOnlyWithinTheJointAllowance(Method method) {
        var system = SmallSystem.plain();
        var joint = new Operation(
                system.withRisk(system.risk().withMethod(method).withAlpha(0.45).withAnyAlpha(0.01)),
                OperationSettings.OFFLINE);
        joint.accept(forecast("small", T, T, 7));

        var hour = joint.plan(T, T, 1).get(0);

        assertThat(hour.status() == Status.OK)
                .isEqualTo(hour.plan().assessment().anyLimitProbability() <= 0.01);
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

    @ParameterizedTest
    @CsvSource({"6, true", "5.9, false"})
    void afterAnUpgradeOnlyARealChangeOfEquipmentMovesTheHourUnderWay(double maxGasMw, boolean held) {
        var before = afterWind(5, 5).get(0);
        var upgraded = new Operation(
                SystemFile.parse(
                        "small.yaml", SmallSystem.text("small").replace("maxGasMw: 6", "maxGasMw: " + maxGasMw)),
                LIVE);
        operation.takeChangedInputs().forEach(upgraded::restoreInputs);
        upgraded.restoreSchedule(before.withBasis(
                new HourSchedule.Basis(1, 2, 3, 0, before.basis().solvedFor())));
        upgraded.accept(prices("small", now, T, 20));

        var after = upgraded.plan(now, T, 1).get(0);

        assertThat(after.plan().setpoints().equals(before.plan().setpoints())).isEqualTo(held);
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

        var hour = after(issued -> heat("small", issued, NEXT, 8.8)).get(1);

        assertThat(hour.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(hour.reasons().get(0)).contains("hub", "1.0", "heat");
    }

    @Test
    void aPlanThatIsKeptAfterAFailureRunsNoUnitThatIsOutAndTheOthersMakeUpItsHeat() {
        assertThat(afterWind(5, 5).get(1).plan().setpoints().hubs().get(0).chpGasMw())
                .isPositive();
        operation.accept(available(AssetUnit.CHP, now, NEXT, 0));

        var kept = operation.fail(NEXT, "the solve failed", now).orElseThrow();

        var told = kept.plan().setpoints().hubs().get(0);
        assertThat(List.of(told.chpGasMw(), told.boilerGasMw(), told.heatPumpPowerMw()))
                .containsExactly(0.0, 2.0, 0.4);
        assertThat(kept.status()).isEqualTo(Status.DEGRADED);
        assertThat(kept.reasons().toString())
                .contains("the solve failed", "changed by rule", "those of the setpoints that they replace");
    }

    @Test
    void noStepStaysOkWhileItsReplayIsAHairOverItsAllowance() {
        afterWind(WINDY, WINDY);
        for (int nudge = 1; nudge <= 6; nudge++) {
            double speed = WINDY + 0.002 * nudge;
            afterWind(speed, speed);

            var told = new Operation(SmallSystem.plain(), OperationSettings.OFFLINE);
            told.accept(forecast("small", now, T, speed, speed));
            for (var fresh : told.prepare(T, T, 2).solve()) {
                var standing = operation.schedules().get(fresh.schedule().start());
                assertThat(standing.status()).isEqualTo(Status.OK);
                assertThat(lineRisk(Replay.assess(
                                fresh.problem().system(),
                                standing.plan().setpoints(),
                                fresh.problem().wind())))
                        .isLessThanOrEqualTo(0.05);
            }
        }
    }

    @Test
    void aRoundPreparedInAStepsFirstMinuteDoesNotMoveItAfterThatMinute() {
        var quarters = new Operation(Works.with("", ""), OperationSettings.OFFLINE);
        quarters.plan(T, T, 1);
        quarters.accept(Works.prices(T, T, 1));
        var late = quarters.prepare(T.plusSeconds(50), T, 1).solve().get(0);

        assertThat(late.changed()).isTrue();
        assertThat(quarters.commit(late, T.plusSeconds(70))).isEmpty();
    }

    @Test
    void aChangeOfTheSunAloneIsPublished() {
        var sunny = new Operation(SystemFile.parse("s.yaml", """
                id: small
                prices: {import: 0, export: 0}
                electricity: {baseKv: 20, grid: {bus: A}, lines: [{id: L, from: A, to: B, rOhm: 0.1, xOhm: 0.1}]}
                solar: {sites: [{id: roof, bus: B, ratedMw: 4}]}
                """), OperationSettings.OFFLINE);
        for (double mw : new double[] {1, 3}) {
            now = now.plusSeconds(1);
            sunny.accept(new InputMessage.WindForecast(
                    "small", now, "roof", List.of(new InputMessage.WindValue(NEXT, null, mw, false))));
            sunny.plan(now, NEXT, 1);

            assertThat(sunny.schedules().get(NEXT).wind().sites().get(0).forecastMw())
                    .isEqualTo(mw);
        }
    }

    @Test
    void theFirstWordThatAControlIsInServiceDoesNotReleaseTheHourUnderWay() {
        var reactive = new Operation(
                SystemFile.parse(
                        "s.yaml",
                        SmallSystem.text("small")
                                .replace("curtailable: false", "curtailable: false, minPowerFactor: 0.95")),
                OperationSettings.OFFLINE);
        var before = reactive.plan(T, T, 1).get(0).plan().setpoints();
        reactive.accept(prices("small", T, T, 20));
        reactive.accept(new InputMessage.Asset(
                "small",
                T,
                AssetUnit.WIND,
                "farm",
                List.of(new InputMessage.AssetValue(T, null, null, null, null, null, null, 1.0, null, null))));

        assertThat(reactive.plan(T.plusSeconds(600), T, 1).get(0).plan().setpoints())
                .isEqualTo(before);
    }

    @Test
    void aLevelATapPositionOrAPeakThatIsDatedAheadIsRefused() {
        var tomorrow = Hours.after(T, 24);
        for (var message : List.of(
                new InputMessage.Asset(
                        "small",
                        T,
                        AssetUnit.BATTERY,
                        "hub",
                        List.of(new InputMessage.AssetValue(tomorrow, null, null, 1.0))),
                new InputMessage.Asset(
                        "small",
                        T,
                        AssetUnit.TAP_CHANGER,
                        "B1",
                        List.of(new InputMessage.AssetValue(
                                tomorrow, null, null, null, null, null, null, null, 1.0, null))),
                new InputMessage.Price(
                        "small",
                        T,
                        List.of(new InputMessage.PriceValue(tomorrow, null, null, null, null, 2.0, null))))) {

            assertThatThrownBy(() -> MessageCheck.checkDates(message, T))
                    .hasMessageContaining("cannot have been observed");
        }
    }

    @Test
    void theFeedOfAFarmThatWasRenamedIsRetired() {
        afterWind(5, 5);
        operation.accept(prices("small", now, T, 20));
        var renamed = new Operation(
                SystemFile.parse("s.yaml", SmallSystem.text("small").replace("id: farm", "id: ridge")), LIVE);

        operation.takeChangedInputs().forEach(renamed::restoreInputs);

        assertThat(renamed.lastIssued()).containsOnlyKeys(new Feed(MessageType.PRICE, ""));
    }
}
