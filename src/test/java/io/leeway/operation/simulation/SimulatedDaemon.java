package io.leeway.operation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.daemon.status.StoredJson;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.internal.cadence.Cadence;
import io.leeway.operation.internal.cadence.Host;
import io.leeway.operation.internal.cadence.Replan;
import io.leeway.system.BadInputException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;

/** The cadence with a store in memory, and with a solver whose time, failures and all else are drawn from a seed. */
final class SimulatedDaemon implements Host {
    /** Far fewer than a real plan has, so that a day takes seconds. */
    private static final int OUTCOMES = 512;

    private final RandomGenerator random;
    private final BiConsumer<String, String> topics;
    private final Map<String, byte[]> storedInputs = new HashMap<>();
    private final Map<Instant, byte[]> storedSchedules = new HashMap<>();
    private Operation operation;
    private Cadence cadence;
    private Replan replan;
    private Replan.Task task;
    private Instant now;
    private Instant solverFreeAt = Instant.MAX;
    private Instant failingUntil = Instant.MIN;
    private Instant lastFailure = Instant.MIN;

    /** {@code topics} gets the setpoints and the risk of each revision. */
    SimulatedDaemon(RandomGenerator random, BiConsumer<String, String> topics) {
        this.random = random;
        this.topics = topics;
    }

    /** From the store alone, as after a kill or an edit of the file. */
    void start(Plant plant, int horizonHours) {
        cancel(replan);
        operation = new Operation(
                SystemFile.parse("plant.yaml", plant.file()),
                OperationSettings.live(Duration.ofHours(36))
                        .withWind((model, start, samples) -> model.outlook(start, OUTCOMES)));
        storedInputs.forEach(operation::restoreInputs);
        storedSchedules.values().forEach(json -> operation.restoreSchedule(StoredJson.read(json, HourSchedule.class)));
        cadence = new Cadence(operation, horizonHours, this);
    }

    void accept(String message, Instant time) {
        cadence.accept(MessageJson.read(message.getBytes(StandardCharsets.UTF_8), null), time, time.toEpochMilli());
    }

    /** A message that is rejected changes nothing. */
    void offer(String message, Instant time) {
        try {
            accept(message, time);
        } catch (BadInputException rejected) {
            assertThat(rejected).hasMessageFindingMatch("kW|must be from|must not be negative|is above the");
        }
    }

    void failSolvesUntil(Instant time) {
        failingUntil = time;
    }

    Instant lastFailure() {
        return lastFailure;
    }

    boolean waits() {
        return cadence.waiting(now).isPresent();
    }

    /** Returns whether the cadence has anything in hand. */
    boolean tick(Instant time) {
        now = time;
        while (!now.isBefore(solverFreeAt)) {
            work();
        }
        cadence.review(now, now.toEpochMilli());
        boolean busy = cadence.advance(now, now.toEpochMilli(), Cadence.Queue.EMPTY);
        operation
                .takeChangedInputs()
                .forEach((key, page) -> storedInputs.compute(key, (same, before) -> page.length == 0 ? null : page));
        return busy;
    }

    private void work() {
        if (task != null && (now.isBefore(failingUntil) || random.nextInt(40) == 0)) {
            lastFailure = now;
            replan.giveUp("the solve overran its deadline");
        } else if (task != null) {
            replan.finish(task.solve());
        }
        task = replan.start().orElse(null);
        solverFreeAt = task == null
                ? Instant.MAX
                : now.plusMillis(usuallyBelow(
                        task.starts().size() > Cadence.NEAR_STEPS
                                ? 15_000
                                : 150L * task.starts().size(),
                        100_000 / (task.starts().size() > 1 ? 1 : 10)));
    }

    private long usuallyBelow(long usualMillis, long mostMillis) {
        return 1 + random.nextLong(random.nextInt(12) == 0 ? mostMillis : usualMillis);
    }

    @Override
    public void solve(Replan next) {
        replan = next;
        task = null;
        // Other systems may hold the solvers, but never against an urgent task.
        var lane = next.next().orElseThrow().priority().lane();
        solverFreeAt = now.plusMillis(
                usuallyBelow(10, lane == Replan.Lane.URGENT ? 10 : lane == Replan.Lane.NEAR ? 40_000 : 600_000));
    }

    @Override
    public void cancel(Replan cancelled) {
        solverFreeAt = Instant.MAX;
    }

    @Override
    public void revised(HourSchedule before, HourSchedule revision) {
        confirmed(revision);
        topics.accept(ScheduleJson.setpoints(revision), ScheduleJson.risk(revision));
    }

    @Override
    public void confirmed(HourSchedule schedule) {
        storedSchedules.put(schedule.start(), StoredJson.write(schedule));
    }
}
