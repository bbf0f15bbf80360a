package io.leeway.operation.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** One seeded day of a daemon whose plant trips, lags and ignores it, and whose meters lie, under a {@link FaultJudge}. */
final class FaultSimulation {
    private static final int HOURS = 24;

    private final RandomGenerator random;
    private final Agenda agenda;
    private final Plant plant;
    private final Feeds feeds;
    private final Heard heard = new Heard();
    private final Timeline timeline;
    private final Machinery machinery;
    private final FaultJudge judge;
    private final SimulatedDaemon daemon;
    private final Consumer<String> log;
    private final int horizonHours;
    private final Set<String> haveLied = new HashSet<>();

    FaultSimulation(long seed, Consumer<String> log) {
        this.log = log;
        random = new SplittableRandom(seed);
        agenda = new Agenda(random);
        plant = Plant.drawnBy(random, false);
        feeds = new Feeds(random, agenda.now(), HOURS + 1, false);
        timeline = new Timeline(heard, plant::stepMinutes, agenda.now());
        machinery = new Machinery(plant, timeline, random);
        judge = new FaultJudge(plant, machinery, timeline, heard);
        daemon = new SimulatedDaemon(random, this::published);
        horizonHours = Math.max(2, 8 * plant.stepMinutes() / 60);
    }

    FaultJudge run() {
        restart();
        agenda.every(Duration.ofHours(4), () -> feeds.all(agenda.now()).forEach(this::send));
        agenda.atRandom(Duration.ofHours(2), () -> send(feeds.anyForecast(agenda.now())));
        agenda.atRandom(Duration.ofHours(5), this::restart);
        agenda.at(agenda.now().plusSeconds(random.nextInt(7200)), this::fail);
        afterEachStep();
        agenda.runFor(Duration.ofHours(HOURS), () -> daemon.tick(agenda.now()));
        return judge;
    }

    private void restart() {
        log.accept(agenda.now() + " starts: " + plant);
        daemon.start(plant, horizonHours);
    }

    /** One fault at a time, for some hours. The operator then says that the plant is back. */
    private void fail() {
        var subjects = machinery.subjects();
        var subject = subjects.get(random.nextInt(subjects.size()));
        var fault = new Machinery.Fault(
                subject,
                List.of(Machinery.Kind.values()).get(random.nextInt(Machinery.Kind.values().length)),
                agenda.now());
        log.accept(agenda.now() + " " + fault);
        machinery.fail(fault);
        agenda.at(steps(6 + 6 * random.nextDouble()), () -> {
            machinery.repair(agenda.now());
            agenda.at(steps(1.2), () -> {
                var slot = Instant.ofEpochSecond(agenda.now().getEpochSecond() / 300 * 300);
                send(Feeds.message(
                        "asset",
                        subject(subject),
                        agenda.now(),
                        Feeds.value(
                                slot,
                                slot.plusSeconds(600),
                                random.nextBoolean() ? "'available':1" : "'mode':'auto'")));
                agenda.at(agenda.now().plusSeconds(150), () -> {
                    timeline.passTo(agenda.now());
                    if (!daemon.waits()) {
                        judge.checkTrustedAgain(subject);
                    }
                });
                agenda.at(steps(2 + 3 * random.nextDouble()), this::fail);
            });
        });
    }

    private Instant steps(double count) {
        return agenda.now().plusSeconds((long) (count * 60 * plant.stepMinutes()));
    }

    private static String subject(String name) {
        return name.equals(Machinery.FARM) ? "'site':'farm'," : "'hub':'hub','unit':'" + name + "',";
    }

    private void afterEachStep() {
        long seconds = 60L * plant.stepMinutes();
        var turn = Instant.ofEpochSecond((agenda.now().getEpochSecond() / seconds + 1) * seconds);
        var start = turn.minusSeconds(seconds);
        agenda.at(turn, () -> {
            timeline.passTo(agenda.now());
            var step = machinery.run(start, turn, feeds.drawWindMw(start));
            log.accept(agenda.now() + " " + step);
            judge.stepEnded(step, turn);
            agenda.at(
                    turn.plusMillis(random.nextInt(4) == 0 ? random.nextInt(55_000, 65_000) : random.nextInt(8000)),
                    () -> meter(step, start, turn));
            afterEachStep();
        });
    }

    private void meter(Machinery.Step step, Instant start, Instant end) {
        var now = agenda.now();
        step.meanMw()
                .forEach((subject, mw) -> send(
                        subject.equals(Machinery.FARM)
                                ? Feeds.windReading(read(subject, mw), start, end, now)
                                : Feeds.message(
                                        "asset",
                                        subject(subject),
                                        now,
                                        Feeds.value(start, end, "'observedMw':" + read(subject, mw)))));
        plant.stores()
                .forEach(store -> send(feeds.levelReading(store, read(store, machinery.levelMwh(store)), end, now)));
        send(Feeds.message(
                "load",
                "'hub':'hub',",
                now,
                Feeds.value(start, end, "'observedElectricityMw':" + read("load", Plant.LOAD_MW))));
    }

    /** Every meter errs a little. That of sound plant may also give kW, the wrong sign or nothing, but at most once in the day. */
    private double read(String subject, double value) {
        boolean sound = machinery
                .fault(agenda.now())
                .filter(fault -> fault.subject().equals(subject))
                .isEmpty();
        if (sound && random.nextInt(plant.stepMinutes() == 15 ? 40 : 15) == 0 && haveLied.add(subject)) {
            return value * Plant.oneOf(random, 1000, -1, 0);
        }
        return value * (1 + random.nextDouble(-0.01, 0.01));
    }

    private void send(String message) {
        log.accept(agenda.now() + " in " + message);
        heard.take(Told.read(message));
        daemon.offer(message, agenda.now());
    }

    private void published(String setpoints, String risk) {
        log.accept(agenda.now() + " out " + setpoints);
        timeline.passTo(agenda.now());
        timeline.take(new Told(Told.read(setpoints), Told.read(risk)));
    }
}
