package io.leeway.operation.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/** One seeded day in the life of a daemon, on a simulated clock and under a {@link Judge}. */
final class Simulation {
    private static final int HOURS = 24;

    /** Longer than the longest wait for a retry and the slowest re-plan after it. */
    private static final Duration RECOVERY = Duration.ofMinutes(30);

    private final RandomGenerator random;
    private final Feeds feeds;
    private final Judge judge;
    private final SimulatedDaemon daemon;
    private final Agenda agenda;
    private final List<String> unread = new ArrayList<>();
    private final Consumer<String> log;
    private Plant plant;
    private int horizonHours;
    private boolean up;
    private boolean unjudged;
    private boolean unsettled;

    /** {@code log} gets all that happens, in order. */
    Simulation(long seed, boolean centre, Consumer<String> log) {
        this.log = log;
        random = new SplittableRandom(seed);
        agenda = new Agenda(random);
        plant = Plant.drawnBy(random, centre);
        feeds = new Feeds(random, agenda.now(), HOURS + 1, centre);
        judge = new Judge(plant, agenda.now());
        daemon = new SimulatedDaemon(random, this::published);
        horizonHours = drawHorizon();
    }

    Judge run() {
        agenda.every(Duration.ofHours(4), () -> feeds.all(agenda.now()).forEach(this::send));
        start();
        afterEachStep();
        agenda.atRandom(Duration.ofHours(1), this::happen);
        agenda.atRandom(Duration.ofHours(5), this::mishap);
        agenda.runFor(Duration.ofHours(HOURS), () -> {
            boolean busy = up && daemon.tick(agenda.now());
            if (up) {
                judge();
            }
            return busy;
        });
        return judge;
    }

    private void judge() {
        if (unjudged && !agenda.now().isBefore(judge.obeyedBy())) {
            unjudged = false;
            judge.checkRules(agenda.now());
        }
        if (unsettled && !unjudged && !daemon.waits()) {
            unsettled = false;
            judge.checkSettled(
                    agenda.now(),
                    horizonHours,
                    daemon.lastFailure().isAfter(agenda.now().minus(RECOVERY)));
        }
    }

    private int drawHorizon() {
        return Math.max(2, (3 + random.nextInt(10)) * plant.stepMinutes() / 60 % 9);
    }

    private void start() {
        log.accept(agenda.now() + " starts with a horizon of " + horizonHours + " h: " + plant);
        daemon.start(plant, horizonHours);
        judge.started(plant, agenda.now());
        up = true;
        unjudged = true;
        unsettled = true;
        var waited = List.copyOf(unread);
        unread.clear();
        waited.forEach(this::send);
    }

    /** Now and then a second thing follows hard on the first. */
    private void happen() {
        send(feeds.something(plant, agenda.now()));
        if (random.nextInt(3) == 0) {
            agenda.at(agenda.now().plusMillis(random.nextInt(random.nextBoolean() ? 1500 : 90_000)), this::happen);
        }
    }

    private void mishap() {
        int kind = random.nextInt(5);
        if (kind == 0) {
            daemon.failSolvesUntil(agenda.now().plusSeconds(random.nextInt(3600)));
        } else if (kind <= 2 && up) {
            plant = plant.edited(
                    random.nextInt(3) == 0 ? (int) Plant.oneOf(random, 15, 30, 60) : plant.stepMinutes(),
                    Plant.oneOf(random, 1, 2, 4));
            start();
        } else if (up) {
            log.accept(agenda.now() + " is killed");
            up = false;
            horizonHours = drawHorizon();
            agenda.at(agenda.now().plusSeconds(random.nextInt(random.nextBoolean() ? 20 : 1800)), this::start);
        }
    }

    /** Readings mostly come in a step's first seconds, sometimes about the end of its first minute, and sometimes not at all. */
    private void afterEachStep() {
        long seconds = 60L * plant.stepMinutes();
        var turn = Instant.ofEpochSecond((agenda.now().getEpochSecond() / seconds + 1) * seconds);
        agenda.at(turn, () -> {
            judge.passTo(agenda.now());
            var levels = plant.stores().stream()
                    .collect(Collectors.toMap(store -> store, store -> judge.level(store, agenda.now())));
            agenda.at(
                    turn.plusMillis(random.nextInt(4) == 0 ? random.nextInt(55_000, 65_000) : random.nextInt(8000)),
                    () -> {
                        if (random.nextInt(8) > 0) {
                            var start = turn.minusSeconds(seconds);
                            send(Feeds.windReading(
                                    judge.deliveredMw(feeds.drawWindMw(start), start, turn),
                                    start,
                                    turn,
                                    agenda.now()));
                            plant.stores()
                                    .forEach(store -> send(feeds.levelReading(
                                            store,
                                            feeds.drawLevelMwh(store, levels.get(store), turn),
                                            turn,
                                            agenda.now())));
                        }
                    });
            afterEachStep();
        });
    }

    private void send(String message) {
        if (up) {
            log.accept(agenda.now() + " in " + message);
            judge.heard(Told.read(message), agenda.now());
            daemon.accept(message, agenda.now());
            unjudged = true;
            unsettled = true;
        } else {
            unread.add(message);
        }
    }

    private void published(String setpoints, String risk) {
        var told = new Told(Told.read(setpoints), Told.read(risk));
        log.accept(agenda.now() + " out " + setpoints + " " + told.risk().get("expectedCost") + " "
                + told.risk().get("stores") + " " + told.risk().get("notes"));
        judge.published(told, agenda.now());
        unjudged = true;
        unsettled = true;
    }
}
