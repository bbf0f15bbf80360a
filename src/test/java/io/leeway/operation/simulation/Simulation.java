package io.leeway.operation.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/** One seeded day in the life of a daemon, on a simulated clock and under a {@link Judge}. */
final class Simulation {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int HOURS = 24;
    private static final Duration WHILE_BUSY = Duration.ofMillis(100);
    private static final Duration WHILE_IDLE = Duration.ofSeconds(5);

    /** Longer than the longest wait for a retry and the slowest re-plan after it. */
    private static final Duration RECOVERY = Duration.ofMinutes(30);

    private final RandomGenerator random;
    private final Feeds feeds;
    private final Judge judge;
    private final SimulatedDaemon daemon;
    private final NavigableMap<Instant, Runnable> agenda = new TreeMap<>();
    private final List<String> unread = new ArrayList<>();
    private final Consumer<String> log;
    private final Instant end;
    private Plant plant;
    private int horizonHours;
    private Instant now;
    private boolean up;
    private boolean unjudged;
    private boolean unsettled;

    /** {@code log} gets all that happens, in order. */
    Simulation(long seed, boolean centre, Consumer<String> log) {
        this.log = log;
        random = new SplittableRandom(seed);
        now = Instant.parse("2026-01-05T00:00:00Z").plusSeconds(random.nextInt(3600));
        end = now.plus(Duration.ofHours(HOURS));
        plant = Plant.drawnBy(random, centre);
        feeds = new Feeds(random, now, HOURS + 1, centre);
        judge = new Judge(plant, now);
        daemon = new SimulatedDaemon(random, this::published);
        horizonHours = drawHorizon();
    }

    Judge run() {
        every(Duration.ofHours(4), () -> feeds.all(now).forEach(this::send));
        start();
        afterEachStep();
        atRandom(Duration.ofHours(1), this::happen);
        atRandom(Duration.ofHours(5), this::mishap);
        while (now.isBefore(end)) {
            while (!agenda.firstKey().isAfter(now)) {
                agenda.pollFirstEntry().getValue().run();
            }
            boolean busy = up && daemon.tick(now);
            if (up) {
                judge();
            }
            now = Collections.min(List.of(now.plus(busy ? WHILE_BUSY : WHILE_IDLE), agenda.firstKey()));
        }
        return judge;
    }

    private void judge() {
        if (unjudged && !now.isBefore(judge.obeyedBy())) {
            unjudged = false;
            judge.checkRules(now);
        }
        if (unsettled && !unjudged && !daemon.waits()) {
            unsettled = false;
            judge.checkSettled(now, horizonHours, daemon.lastFailure().isAfter(now.minus(RECOVERY)));
        }
    }

    private int drawHorizon() {
        return Math.max(2, (3 + random.nextInt(10)) * plant.stepMinutes() / 60 % 9);
    }

    private void start() {
        log.accept(now + " starts with a horizon of " + horizonHours + " h: " + plant);
        daemon.start(plant, horizonHours);
        judge.started(plant, now);
        up = true;
        unjudged = true;
        unsettled = true;
        var waited = List.copyOf(unread);
        unread.clear();
        waited.forEach(this::send);
    }

    /** Now and then a second thing follows hard on the first. */
    private void happen() {
        send(feeds.something(plant, now));
        if (random.nextInt(3) == 0) {
            at(now.plusMillis(random.nextInt(random.nextBoolean() ? 1500 : 90_000)), this::happen);
        }
    }

    private void mishap() {
        int kind = random.nextInt(5);
        if (kind == 0) {
            daemon.failSolvesUntil(now.plusSeconds(random.nextInt(3600)));
        } else if (kind <= 2 && up) {
            plant = plant.edited(
                    random.nextInt(3) == 0 ? (int) Plant.oneOf(random, 15, 30, 60) : plant.stepMinutes(),
                    Plant.oneOf(random, 1, 2, 4));
            start();
        } else if (up) {
            log.accept(now + " is killed");
            up = false;
            horizonHours = drawHorizon();
            at(now.plusSeconds(random.nextInt(random.nextBoolean() ? 20 : 1800)), this::start);
        }
    }

    /** Readings mostly come in a step's first seconds, sometimes about the end of its first minute, and sometimes not at all. */
    private void afterEachStep() {
        long seconds = 60L * plant.stepMinutes();
        var turn = Instant.ofEpochSecond((now.getEpochSecond() / seconds + 1) * seconds);
        at(turn, () -> {
            var levels =
                    plant.stores().stream().collect(Collectors.toMap(store -> store, store -> judge.level(store, now)));
            at(turn.plusMillis(random.nextInt(4) == 0 ? random.nextInt(55_000, 65_000) : random.nextInt(8000)), () -> {
                if (random.nextInt(8) > 0) {
                    send(feeds.windReading(turn.minusSeconds(seconds), turn, now));
                    plant.stores().forEach(store -> send(feeds.levelReading(store, levels.get(store), turn, now)));
                }
            });
            afterEachStep();
        });
    }

    private void send(String message) {
        if (up) {
            log.accept(now + " in " + message);
            judge.heard(read(message), now);
            daemon.accept(message, now);
            unjudged = true;
            unsettled = true;
        } else {
            unread.add(message);
        }
    }

    private void published(String setpoints, String risk) {
        var told = new Told(read(setpoints), read(risk));
        log.accept(now + " out " + setpoints + " " + told.risk().get("expectedCost") + " "
                + told.risk().get("stores") + " " + told.risk().get("notes"));
        judge.published(told, now);
        unjudged = true;
        unsettled = true;
    }

    private void every(Duration pause, Runnable event) {
        event.run();
        at(now.plus(pause), () -> every(pause, event));
    }

    private void atRandom(Duration meanPause, Runnable event) {
        at(now.plusMillis((long) (meanPause.toMillis() * random.nextExponential())), () -> {
            event.run();
            atRandom(meanPause, event);
        });
    }

    /** No two things share a moment, so that the later message always has the later issue. */
    private void at(Instant time, Runnable event) {
        var free = time.isAfter(now) ? time : now.plusMillis(1);
        while (agenda.putIfAbsent(free, event) != null) {
            free = free.plusMillis(1);
        }
    }

    private static JsonNode read(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
