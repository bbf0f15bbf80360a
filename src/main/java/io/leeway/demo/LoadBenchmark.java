package io.leeway.demo;

import static io.leeway.demo.internal.ReplanBenchmark.cpuSeconds;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.DaemonSettings;
import io.leeway.daemon.MessageSender;
import io.leeway.demo.internal.Sandbox;
import io.leeway.demo.internal.SimulatedSite;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.internal.cadence.Cadence;
import io.leeway.system.EnergySystem;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the daemon under load. The broker, the feeds and the daemon share this process and its cores. */
public final class LoadBenchmark {
    private static final String EXAMPLE = "six-hub-export";
    private static final String QUARTER_HOUR_EXAMPLE = "six-hub-sun";
    private static final int METERED_STEPS = 3;
    private static final int HISTORY_DAYS = 35;
    private static final int WARM_UP_PROBES = 20;
    /** Longer than a re-plan is ever put off while messages keep coming. */
    private static final Duration QUIET = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private final Consumer<String> report;
    private final List<EnergySystem> systems = new ArrayList<>();
    private volatile Instant now = Instant.parse("2026-01-05T12:00:00Z");
    private MeterRegistry metrics = new SimpleMeterRegistry();

    private LoadBenchmark(Sandbox sandbox, String example, int count, Consumer<String> report) throws IOException {
        this.report = report;
        for (int n = 0; n < count; n++) {
            systems.add(sandbox.add(example, "system" + n));
        }
    }

    /** Many systems on one instance: the first plan of them all, the latency of one, and the rate of intake. */
    public static void fleet(int systems, int probes, int messages, Consumer<String> report)
            throws IOException, InterruptedException {
        try (var sandbox = new Sandbox(EmbeddedBroker.freePort())) {
            var benchmark = new LoadBenchmark(sandbox, EXAMPLE, systems, report);
            var settings = sandbox.settings(Map.of());
            try (var sender = new MessageSender(settings.kafka())) {
                benchmark.planAndProbe(settings, sender, probes);
                benchmark.intake(settings, sender, messages, 1);
                benchmark.intake(settings, sender, messages, 24);
            }
        }
    }

    /** Quarter-hour systems with sun and metered demand, whose readings all come at once when a step ends, and then their forecasts. */
    public static void quarterHours(int systems, int horizonHours, Consumer<String> report)
            throws IOException, InterruptedException {
        try (var sandbox = new Sandbox(EmbeddedBroker.freePort())) {
            new LoadBenchmark(sandbox, QUARTER_HOUR_EXAMPLE, systems, report)
                    .meterAtOnce(sandbox.settings(Map.of("horizon", String.valueOf(horizonHours))));
        }
    }

    private void meterAtOnce(DaemonSettings settings) throws InterruptedException {
        var grid = systems.get(0).timeGrid();
        var sites = IntStream.range(0, systems.size())
                .mapToObj(n -> new SimulatedSite(systems.get(n), n))
                .toList();
        try (var sender = new MessageSender(settings.kafka())) {
            for (var site : sites) {
                Stream.of(
                                site.history(Hours.after(now, -24L * HISTORY_DAYS), now),
                                site.dayAhead(now),
                                site.liveForecasts(now))
                        .flatMap(List::stream)
                        .forEach(sender::send);
            }
            sender.flush();
            // This clock stands still, and in a step's first minute the far steps would wait for ever for their turn.
            now = now.plus(grid.length().dividedBy(2));
            long began = System.nanoTime();
            try (var daemon = start(settings)) {
                int steps = grid.stepsIn(settings.horizonHours());
                awaitAll(id -> daemon.board().hoursFrom(id, now).size() == steps);
                awaitIdle(daemon, grid.startOf(now), began, 0);
                say(
                        "%d quarter-hour systems with sun and demand, %d days of history each: all %d steps %.1f s after the start; heap %.0f MB",
                        systems.size(),
                        HISTORY_DAYS,
                        systems.size() * steps,
                        seconds(began) - QUIET.toSeconds(),
                        heapMb());
                for (int step = 0; step < METERED_STEPS; step++) {
                    var ended = grid.startOf(now);
                    var turn = grid.after(ended, 1);
                    var readings = sites.stream()
                            .flatMap(site -> site.observations(ended, turn, daemon.board()).stream())
                            .toList();
                    double solves = solves();
                    now = turn.plusSeconds(1);
                    began = System.nanoTime();
                    double cpuSeconds = cpuSeconds();
                    readings.forEach(sender::send);
                    var published = awaitIdle(daemon, turn, began, solves + systems.size());
                    say(
                            "%d readings at once: the new step published after %.1f s (revised in %d systems), the step after it after %.1f s; all %.0f solves after %.1f s, and %.1f s of CPU",
                            readings.size(),
                            published[0],
                            revised(daemon, turn),
                            published[1],
                            solves() - solves,
                            seconds(began) - QUIET.toSeconds(),
                            cpuSeconds() - cpuSeconds);
                }
                now = now.plus(grid.length().dividedBy(2));
                forecastAtOnce(daemon, sender, sites);
            }
        }
    }

    private void forecastAtOnce(Daemon daemon, MessageSender sender, List<SimulatedSite> sites)
            throws InterruptedException {
        var grid = systems.get(0).timeGrid();
        var nearEnd = grid.after(grid.startOf(now), Cadence.NEAR_STEPS);
        var forecasts =
                sites.stream().flatMap(site -> site.liveForecasts(now).stream()).toList();
        var board = daemon.board();
        long began = System.nanoTime();
        double cpuSeconds = cpuSeconds();
        forecasts.forEach(sender::send);
        awaitAll(id -> board.inputs(id).feeds().stream()
                .anyMatch(feed -> feed.issuedAt().equals(now)));
        awaitAll(id -> board.waiting(id)
                .filter(steps -> steps.from().isBefore(nearEnd))
                .isEmpty());
        double nearSeconds = seconds(began);
        awaitAll(id -> board.waiting(id).isEmpty());
        say(
                "%d wind forecasts at once: every near step planned after %.1f s, every horizon after %.1f s, and %.1f s of CPU",
                forecasts.size(), nearSeconds, seconds(began), cpuSeconds() - cpuSeconds);
    }

    /** A plan that a reading leaves as it was makes no revision. */
    private long revised(Daemon daemon, Instant turn) {
        return systems.stream()
                .filter(system -> daemon.board().hoursFrom(system.id(), turn).stream()
                        .limit(1)
                        .anyMatch(step -> step.setpoints().issuedAt().isAfter(turn)))
                .count();
    }

    /** Waits until the solves are so many and stop, and returns the seconds until the last revision of two steps from {@code turn}. */
    private double[] awaitIdle(Daemon daemon, Instant turn, long began, double leastSolves)
            throws InterruptedException {
        double[] published = new double[2];
        int[] revisions = new int[2];
        double solves = -1;
        for (long active = System.nanoTime();
                seconds(active) < (solves < leastSolves ? PATIENCE : QUIET).toSeconds();
                Thread.sleep(50)) {
            for (int step = 0; step < revisions.length; step++) {
                var start = systems.get(0).timeGrid().after(turn, step);
                int sum = systems.stream()
                        .mapToInt(system -> daemon.board().revision(system.id(), start))
                        .sum();
                published[step] = sum == revisions[step] ? published[step] : seconds(began);
                revisions[step] = sum;
            }
            active = solves() == solves ? active : System.nanoTime();
            solves = solves();
        }
        return published;
    }

    private double solves() {
        return metrics.get("leeway.solves").counters().stream()
                .mapToDouble(Counter::count)
                .sum();
    }

    /** One system on a clock that moves a day at a time, to see whether the heap and the store stay flat. */
    public static void year(int days, Consumer<String> report) throws IOException, InterruptedException {
        try (var sandbox = new Sandbox(EmbeddedBroker.freePort())) {
            new LoadBenchmark(sandbox, EXAMPLE, 1, report)
                    .year(sandbox.settings(Map.of("partitions", "1", "horizon", "2")), days);
        }
    }

    private Daemon start(DaemonSettings settings) {
        InstantSource time = () -> now;
        var daemon = new Daemon(settings, time.withZone(ZoneOffset.UTC));
        metrics = new SimpleMeterRegistry();
        daemon.start(metrics);
        return daemon;
    }

    private void planAndProbe(DaemonSettings settings, MessageSender sender, int probes) throws InterruptedException {
        for (int n = 0; n < systems.size(); n++) {
            var site = new SimulatedSite(systems.get(n), n);
            site.history(Hours.after(now, -24L * HISTORY_DAYS), now).forEach(sender::send);
            site.liveForecasts(now).forEach(sender::send);
        }
        sender.flush();
        long began = System.nanoTime();
        try (var daemon = start(settings)) {
            awaitAll(id -> daemon.board()
                    .comingHour(id, now)
                    .filter(hour -> hour.setpoints().status().equals("ok"))
                    .isPresent());
            say(
                    "%d systems, %d days of history each: every coming hour %.1f s after the start",
                    systems.size(), HISTORY_DAYS, seconds(began));
            awaitAll(id -> daemon.board().hoursFrom(id, now).size() == settings.horizonHours());
            say(
                    "All %d hours after %.1f s; heap %.0f MB",
                    systems.size() * settings.horizonHours(), seconds(began), heapMb());
            probe(settings, sender, probes);
        }
    }

    private void probe(DaemonSettings settings, MessageSender sender, int probes) throws InterruptedException {
        var next = Hours.after(now, 1);
        var system = systems.get(0);
        var millis = new ArrayList<Double>();
        try (var output = new OutputWatcher(settings.kafka())) {
            for (int probe = 0; probe < WARM_UP_PROBES + probes; probe++) {
                var value = new InputMessage.WindValue(next, 5 + 2.5 * (probe % 3) + probe / 1e3, null, false);
                long began = System.nanoTime();
                sender.send(new InputMessage.WindForecast(
                        system.id(), now.plusMillis(probe + 1L), firstSite(system), List.of(value)));
                var unused = output.awaitSetpoints(system.id(), () -> next, PATIENCE);
                millis.add(1e3 * seconds(began));
                Thread.sleep(100 + probe * 37L % 200);
            }
        }
        var sorted = millis.stream().skip(WARM_UP_PROBES).sorted().toList();
        say(
                "A forecast for the next hour to its setpoints, %d times: median %.0f ms, 99th percentile %.0f ms, most %.0f ms",
                probes, sorted.get(probes / 2), sorted.get((int) Math.ceil(0.99 * probes) - 1), sorted.get(probes - 1));
    }

    /** The messages wait in the topic, so that making them takes nothing from the daemon. Each changes every value. */
    private void intake(DaemonSettings settings, MessageSender sender, int count, int values)
            throws InterruptedException {
        var random = new Random(values);
        var last = new HashMap<String, Instant>();
        for (int n = 0; n < Math.max(count, systems.size()); n++) {
            var system = systems.get(n % systems.size());
            var issuedAt = now.plus(Duration.ofMinutes(values)).plusMillis(n / systems.size());
            var hours = IntStream.rangeClosed(1, values)
                    .mapToObj(hour -> new InputMessage.WindValue(
                            Hours.after(now, hour), random.nextInt(1200) / 100.0, null, false))
                    .toList();
            sender.send(new InputMessage.WindForecast(system.id(), issuedAt, firstSite(system), hours));
            last.put(system.id(), issuedAt);
        }
        sender.flush();
        try (var daemon = start(settings)) {
            await(() -> metrics.get("leeway.messages.accepted").counters().stream()
                    .anyMatch(counter -> counter.count() > 0));
            long began = System.nanoTime();
            awaitAll(id -> daemon.board().inputs(id).feeds().stream()
                    .anyMatch(feed -> feed.issuedAt().equals(last.get(id))));
            say(
                    "%d forecasts of %d hour(s) each, checked, routed and stored: %.0f a second",
                    count, values, count / seconds(began));
        }
    }

    private void year(DaemonSettings settings, int days) throws InterruptedException {
        var id = systems.get(0).id();
        var site = new SimulatedSite(systems.get(0), 0);
        try (var sender = new MessageSender(settings.kafka());
                var daemon = start(settings)) {
            for (int day = 1; day <= days; day++) {
                var yesterday = now;
                now = Hours.after(now, 24);
                Stream.of(site.history(yesterday, now), site.dayAhead(now), site.liveForecasts(now))
                        .flatMap(List::stream)
                        .forEach(sender::send);
                await(() -> daemon.board()
                        .comingHour(id, now)
                        .filter(hour -> hour.setpoints().status().equals("ok"))
                        .isPresent());
                if (day % 60 == 5 || day == days) {
                    try (var output = new OutputWatcher(settings.kafka())) {
                        say("Day %3d: heap %.0f MB, store %.0f kB", day, heapMb(), output.storedBytes() / 1e3);
                    }
                }
            }
        }
    }

    private static String firstSite(EnergySystem system) {
        return system.wind().sites().get(0).id();
    }

    private void awaitAll(Predicate<String> done) throws InterruptedException {
        await(() -> systems.stream().map(EnergySystem::id).allMatch(done));
    }

    private static void await(BooleanSupplier done) throws InterruptedException {
        long began = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (seconds(began) > PATIENCE.toSeconds()) {
                throw new IllegalStateException(
                        "The daemon has made no progress in " + PATIENCE.toMinutes() + " minutes");
            }
            Thread.sleep(20);
        }
    }

    private static double heapMb() {
        var memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed() / 1e6;
    }

    private static double seconds(long sinceNanos) {
        return (System.nanoTime() - sinceNanos) / 1e9;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, Object... values) {
        report.accept(String.format(Locale.ROOT, format, values));
    }
}
