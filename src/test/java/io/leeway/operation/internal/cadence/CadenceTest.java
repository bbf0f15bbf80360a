package io.leeway.operation.internal.cadence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.Status;
import io.leeway.operation.Works;
import io.leeway.operation.internal.cadence.Cadence.Queue;
import io.leeway.operation.internal.cadence.Replan.Lane;
import io.leeway.system.EnergySystem;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The cadence with a solver that does only what the test says. */
class CadenceTest implements Host {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final EnergySystem LINKED = Works.with("", "startCost: 20, minOffHours: 1");

    private final List<HourSchedule> published = new ArrayList<>();
    private final List<String> asked = new ArrayList<>();
    private Operation operation;
    private Cadence cadence;
    private Replan inHand;
    private Instant now = T.plusSeconds(120);
    private Queue queue = Queue.EMPTY;

    @Override
    public void solve(Replan replan) {
        inHand = replan;
    }

    @Override
    public void cancel(Replan replan) {
        inHand = null;
    }

    @Override
    public void revised(HourSchedule before, HourSchedule revision) {
        published.add(revision);
    }

    private void startSettled(EnergySystem system, int horizonHours) {
        operation = new Operation(
                system, OperationSettings.OFFLINE.withWind((model, start, samples) -> model.outlook(start, 256)));
        cadence = new Cadence(operation, horizonHours, this);
        run(2);
        published.clear();
        asked.clear();
    }

    /** Lets time pass with no solver at work. */
    private void pass(double seconds) {
        for (var until = now.plusMillis((long) (1000 * seconds)); now.isBefore(until); ) {
            now = now.plusMillis(100);
            cadence.review(now, now.toEpochMilli());
            cadence.advance(now, now.toEpochMilli(), queue);
        }
    }

    /** Lets time pass with a solver that takes none. */
    private void run(double seconds) {
        for (int tick = 0; tick < 10 * seconds; tick++) {
            pass(0.1);
            while (inHand != null && inHand.next().isPresent()) {
                inHand.finish(take().solve());
            }
        }
    }

    private Replan.Task take() {
        var task = inHand.start().orElseThrow();
        asked.add(task.priority().lane() + " " + step(task.starts().get(0)) + "+"
                + task.starts().size());
        return task;
    }

    private int step(Instant start) {
        return (int) Duration.between(T, start)
                .dividedBy(operation.system().timeGrid().length());
    }

    private void send(InputMessage message) {
        cadence.accept(message, now, now.toEpochMilli());
    }

    private void sendPrices(int from, double... imports) {
        send(Works.prices(now, Works.after(T, from), imports));
    }

    private void sendReading(int step) {
        send(Works.chp(now, Works.after(T, step), 1, null, 4.0, null, null));
    }

    private static double gasMw(HourSchedule step) {
        return step.plan().setpoints().hubs().get(0).chpGasMw();
    }

    @Test
    void aFirstPlanGivesTheNearStepsAtOnceAndSaysThatTheyAreProvisional() {
        now = T.plusSeconds(5);
        operation = new Operation(Works.with("", "startCost: 200"), OperationSettings.OFFLINE);
        cadence = new Cadence(operation, 6, this);

        run(2);

        assertThat(asked).containsExactly("NEAR 0+4", "FAR 0+24");
        assertThat(published.subList(0, 4))
                .allMatch(step ->
                        gasMw(step) == 0 && step.plan().notes().toString().contains("only the near steps"));
        assertThat(operation.schedules().values())
                .hasSize(24)
                .allMatch(step -> gasMw(step) == 4 && step.plan().notes().isEmpty());
    }

    @Test
    void aReadingPlansTheNearStepsAndTheHorizonWaitsForTheHoursSecondMinute() {
        startSettled(LINKED, 3);
        now = Works.after(T, 1).plusSeconds(5);
        sendReading(0);
        run(60);
        now = Works.after(T, 4);
        run(39);
        assertThat(asked).containsExactly("NEAR 1+4");

        run(20);
        assertThat(asked).containsExactly("NEAR 1+4", "NEAR 4+4");
        run(2);
        assertThat(asked).containsExactly("NEAR 1+4", "NEAR 4+4", "FAR 4+12");
    }

    @Test
    void aMessagePlansOnlyAsFarAsItReaches() {
        startSettled(LINKED, 3);

        sendPrices(12, 90);
        run(2);
        assertThat(asked).isEmpty();
        sendPrices(8, 90);
        run(2);
        assertThat(asked).containsExactly("FAR 0+12");
        sendPrices(2, 90);
        run(2);
        assertThat(asked).containsExactly("FAR 0+12", "NEAR 0+4", "FAR 0+12");
    }

    @Test
    void anOrderCancelsTheSolveInHandWhoseResultIsNeverPublished() {
        startSettled(LINKED, 3);
        sendPrices(8, 200);
        pass(0.5);
        var stale = inHand;
        stale.finish(take().solve());
        queue = Queue.BEHIND;

        send(Works.chp(now, T, 12, null, null, Mode.OFF, null));
        run(0.2);

        assertThat(asked).startsWith("FAR 0+12", "URGENT 0+4");
        assertThat(published).isNotEmpty().allMatch(step -> gasMw(step) == 0);
        assertThat(published.get(0).start()).isEqualTo(T);
    }

    @Test
    void aPlanThatStartsAChpInAStepThatHasEndedMeanwhileIsMadeAgain() {
        now = Works.after(T, 1).minusSeconds(5);
        operation = new Operation(Works.with("", "startCost: 20, rampMwPerHour: 4"), OperationSettings.OFFLINE);
        cadence = new Cadence(operation, 1, this);
        pass(1);
        var late = take().solve();
        pass(10);
        inHand.finish(late);

        run(2);

        assertThat(gasMw(published.get(0))).isCloseTo(2, within(1e-3));
        assertThat(published.get(0).plan().assessment().expected().startCost()).isEqualTo(20);
    }

    @Test
    void anOutageThatLeavesTheUnitAsItWasLeavesNoStepUnchecked() {
        startSettled(Works.with("", ""), 1);
        for (double tooLittleToRun : List.of(0.1, 0.2)) {
            send(Works.chp(now, T, 4, tooLittleToRun, null, null, null));
            run(3);
        }

        assertThat(operation.schedules().values())
                .allMatch(step -> step.reasons().isEmpty());
    }

    @Test
    void anEmptyStoreThatIsLeftIdleByRuleSaysThatItMissesItsOrder() {
        startSettled(Works.with("", "", "battery: {capacityMwh: 1, maxPowerMw: 1, initialMwh: 0, wearPerMwh: 500}"), 1);

        send(new InputMessage.Asset(
                "works",
                now,
                InputMessage.AssetUnit.BATTERY,
                "hub",
                Works.chp(now, T, 4, null, null, null, -0.5).values()));
        pass(1.2);

        assertThat(operation.schedules().values())
                .allMatch(step -> step.reasons().toString().contains("misses the operator's order"));
    }

    @Test
    void aRepeatedWordThatAllIsWellCancelsNothing() {
        startSettled(LINKED, 3);

        send(Works.chp(now, T, 12, 1.0, null, Mode.AUTO, null));
        run(2);

        assertThat(asked).containsExactly("NEAR 0+4", "FAR 0+12");
    }

    @Test
    void withNoAnswerFromASolverEveryStepObeysWithinASecondAndSaysHow() {
        startSettled(LINKED, 3);

        send(Works.chp(now, T, 2, 0.0, null, null, null));
        pass(1.1);

        assertThat(operation.schedules().values())
                .map(step -> gasMw(step) > 0)
                .startsWith(false, false, false, false, false, true);
        assertThat(published.subList(0, 5)).allSatisfy(step -> {
            assertThat(step.plan().setpoints().hubs().get(0).boilerGasMw()).isEqualTo(2);
            assertThat(step.status()).isEqualTo(Status.DEGRADED);
            assertThat(step.reasons().get(0)).contains("changed by rule");
        });
        assertThat(published.get(5).plan().assessment().expected().startCost()).isEqualTo(20);
        run(2);
        assertThat(operation.schedules().values())
                .noneMatch(step -> step.reasons().toString().contains("by rule"));
    }

    @Test
    void anOrderAmongWhatWaitedForAStartIsNotObeyedBeforeItsLiftingIsRead() {
        startSettled(LINKED, 3);
        queue = Queue.CATCHING_UP;
        send(Works.chp(now, T, 12, null, null, Mode.OFF, null));
        run(3);
        send(Works.chp(now, T, 12, null, null, Mode.AUTO, null));
        queue = Queue.EMPTY;
        run(3);

        assertThat(asked).isNotEmpty();
        assertThat(published).allMatch(step -> gasMw(step) > 0);
    }

    @Test
    void aTightenedLimitIsUrgentAndTheStepUnderWaySaysThatItIsNotCheckedYet() {
        startSettled(SmallSystem.plain(), 2);
        var edited = new Operation(
                SystemFile.parse("s.yaml", SmallSystem.text("small").replace("limitMw: 4.5", "limitMw: 3")),
                OperationSettings.OFFLINE);
        operation.schedules().values().forEach(edited::restoreSchedule);
        operation = edited;
        cadence = new Cadence(operation, 2, this);

        pass(1.2);
        assertThat(published)
                .singleElement()
                .matches(step -> step.reasons().get(0).contains("has not been checked"));
        run(1);

        assertThat(asked).containsExactly("URGENT 0+1", "URGENT 1+1");
        assertThat(operation.schedules().values()).allMatch(step -> step.status() == Status.OK);
    }

    @Test
    void stepsAreSaidToWaitFromTheirInputUntilTheirPlan() {
        startSettled(LINKED, 3);
        assertThat(cadence.waiting(now)).isEmpty();
        var since = now;

        sendPrices(0, 90);
        assertThat(cadence.waiting(now)).contains(new Waiting(T, Works.after(T, 12), since));
        pass(0.5);
        inHand.finish(take().solve());
        pass(0.5);
        assertThat(cadence.waiting(now)).contains(new Waiting(Works.after(T, 4), Works.after(T, 12), since));
        run(1);
        assertThat(cadence.waiting(now)).isEmpty();
    }

    @Test
    void aShorterHorizonWithdrawsTheStepsBeyondIt() {
        startSettled(LINKED, 3);
        cadence = new Cadence(operation, 2, this);

        run(1);

        assertThat(published.subList(0, 4))
                .allMatch(step -> step.withdrawn() && step.reasons().get(0).contains("horizon has been shortened"));
        assertThat(operation.schedules().values())
                .filteredOn(step -> !step.withdrawn())
                .hasSize(8);
    }

    @Test
    void readingsThatKeepComingCutTheHorizonsSolveShortOnlySoOften() {
        startSettled(LINKED, 3);
        sendPrices(8, 200);
        Replan.Task far = null;
        for (int reading = 0; reading < 8; reading++) {
            pass(0.5);
            while (inHand.next()
                    .filter(task -> task.priority().lane() == Lane.NEAR)
                    .isPresent()) {
                inHand.finish(take().solve());
                pass(0.1);
            }
            far = inHand.next().isPresent() ? take() : far;
            sendReading(-1);
        }

        inHand.finish(far.solve());
        pass(0.1);

        assertThat(asked).filteredOn(task -> task.startsWith("FAR")).hasSize(4);
        assertThat(operation.schedules().get(Works.after(T, 8)).prices().importPerMwh())
                .isEqualTo(200);
    }

    @Test
    void loneStepsGoOnFromWhereTheyWereStoppedAndThenOnceMoreInOrderIfTheyFollowEachOther() {
        startSettled(
                SystemFile.parse(
                        "s.yaml",
                        SmallSystem.text("small")
                                .replace("curtailable: false", "curtailable: false, minPowerFactor: 0.95")),
                7);
        send(SmallSystem.prices("small", now, T, 20));
        pass(0.5);
        IntStream.range(0, 5).forEach(step -> inHand.finish(take().solve()));
        asked.clear();

        send(SmallSystem.prices("small", now, T, 30));
        pass(0.5);
        run(1);

        assertThat(asked)
                .map(task -> task.replaceAll("\\D+(\\d).*", "$1"))
                .containsExactly("0", "1", "2", "3", "5", "6", "4", "0", "1", "2", "3", "4", "5", "6");
    }

    @Test
    void aFailedHorizonLeavesTheNearStepsOkAndIsTriedAgain() {
        startSettled(LINKED, 3);
        sendPrices(0, DoubleStream.generate(() -> 90).limit(12).toArray());
        pass(0.5);
        inHand.finish(take().solve());
        pass(0.1);
        inHand.finish(new Replan.Failed(take().starts(), "no pivot"));
        pass(0.1);

        assertThat(operation.schedules().values())
                .map(step -> step.status() == Status.OK)
                .startsWith(true, true, true, true, false)
                .endsWith(false);
        run(6);
        assertThat(operation.schedules().values()).allMatch(step -> step.status() == Status.OK);
    }

    @Test
    void oneMessageIsAnsweredAtOnceAndEndlessChatterEveryFourSeconds() {
        var timer = new ReplanTimer();
        timer.changed(0);
        assertThat(timer.due(100, false)).isTrue();
        assertThat(timer.due(100, true)).isFalse();

        var replans = new ArrayList<Long>();
        for (long millis = 0; millis < 10_000; millis += 50) {
            timer.changed(millis);
            if (timer.due(millis + 49, false)) {
                replans.add(millis / 1000);
                timer.planned();
            }
        }
        assertThat(replans).containsExactly(4L, 8L);
    }
}
