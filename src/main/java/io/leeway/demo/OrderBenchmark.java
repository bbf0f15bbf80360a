package io.leeway.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.DaemonSettings;
import io.leeway.daemon.MessageSender;
import io.leeway.demo.internal.Sandbox;
import io.leeway.demo.internal.SimulatedSite;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.MessageType;
import io.leeway.system.EnergySystem;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** Times orders and outages from their topic to the setpoints, while every solver is busy and one producer's clock is slow. */
public final class OrderBenchmark {
    private static final String EXAMPLE = "town";
    private static final String HUB = "north";
    private static final int HISTORY_DAYS = 35;
    private static final Duration SLOW_BY = Duration.ofSeconds(5);
    private static final Duration BETWEEN_SLOW_MESSAGES = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final Instant BEGIN = Instant.parse("2026-01-05T12:02:00Z");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Clock clock = Clock.offset(Clock.systemUTC(), Duration.between(Instant.now(), BEGIN));
    private final List<EnergySystem> systems;
    private final List<SimulatedSite> sites;
    private final MessageSender sender;
    private final MeterRegistry metrics = new SimpleMeterRegistry();

    /** @param byRule whether no solver had answered yet, so that the standing setpoints were made to obey */
    private record Answer(double seconds, boolean byRule, double queued) {}

    private OrderBenchmark(List<EnergySystem> systems, MessageSender sender) {
        this.systems = systems;
        this.sender = sender;
        sites = IntStream.range(0, systems.size())
                .mapToObj(n -> new SimulatedSite(systems.get(n), n))
                .toList();
    }

    /** For Leeway's own command. */
    public static void run(int count, int probes, Consumer<String> report) throws IOException, InterruptedException {
        try (var sandbox = new Sandbox(EmbeddedBroker.freePort())) {
            var systems = new ArrayList<EnergySystem>();
            for (int n = 0; n < count; n++) {
                systems.add(sandbox.add(EXAMPLE, EXAMPLE + n));
            }
            var settings = sandbox.settings(Map.of());
            try (var sender = new MessageSender(settings.kafka())) {
                new OrderBenchmark(systems, sender).measure(settings, probes, report);
            }
        }
    }

    private void measure(DaemonSettings settings, int probes, Consumer<String> report) throws InterruptedException {
        for (var site : sites) {
            site.history(Hours.after(BEGIN, -24L * HISTORY_DAYS).truncatedTo(ChronoUnit.HOURS), Hours.startOf(BEGIN))
                    .forEach(sender::send);
            site.dayAhead(Hours.startOf(BEGIN)).forEach(sender::send);
        }
        sendForecasts();
        try (var daemon = new Daemon(settings, clock)) {
            daemon.start(metrics);
            awaitWholeHorizons(daemon, settings.horizonHours());
            try (var slow = new KafkaProducer<>(
                            settings.kafka().clientConfig(Map.of()), new StringSerializer(), new StringSerializer());
                    var output = new OutputWatcher(settings.kafka())) {
                var slowFeed = repeatPrices(slow, settings.kafka().topics().input(MessageType.PRICE));
                try {
                    probe(output, probes, report);
                } finally {
                    slowFeed.shutdownNow();
                }
            }
        }
    }

    private ExecutorService repeatPrices(KafkaProducer<String, String> producer, String topic) {
        var prices = MessageJson.write(sites.get(0).dayAhead(Hours.startOf(BEGIN)).stream()
                .filter(InputMessage.Price.class::isInstance)
                .findFirst()
                .orElseThrow());
        Runnable send = () -> {
            var unused = producer.send(
                    new ProducerRecord<>(topic, null, System.currentTimeMillis() - SLOW_BY.toMillis(), "slow", prices));
        };
        var feed = Executors.newSingleThreadScheduledExecutor();
        var unused = feed.scheduleWithFixedDelay(send, 0, BETWEEN_SLOW_MESSAGES.toMillis(), TimeUnit.MILLISECONDS);
        return feed;
    }

    private void probe(OutputWatcher output, int probes, Consumer<String> report) throws InterruptedException {
        var orders = new ArrayList<Answer>();
        var outages = new ArrayList<Answer>();
        for (int probe = 0; probe < probes; probe++) {
            var system = systems.get(probe % systems.size());
            orders.add(stop(output, system, 1.0, Mode.OFF));
            outages.add(stop(output, system, 0.0, Mode.ON));
        }
        report.accept(summary("An order to stop", orders));
        report.accept(summary("An outage", outages));
    }

    private void awaitWholeHorizons(Daemon daemon, int hours) throws InterruptedException {
        var until = Instant.now().plus(PATIENCE.multipliedBy(systems.size()));
        while (!systems.stream()
                .allMatch(system ->
                        daemon.board().hoursFrom(system.id(), clock.instant()).size()
                                > system.timeGrid().stepsIn(hours - 1))) {
            if (Instant.now().isAfter(until)) {
                throw new IllegalStateException("The daemon has not planned every system");
            }
            Thread.sleep(100);
        }
    }

    private void sendForecasts() {
        sites.forEach(site -> site.liveForecasts(clock.instant()).forEach(sender::send));
        sender.flush();
    }

    /** Has the CHP run, gives every system its whole horizon to plan, and stops the CHP at some moment of that work. */
    private Answer stop(OutputWatcher output, EnergySystem system, double available, Mode mode)
            throws InterruptedException {
        tell(output, system, 1.0, Mode.ON, gasMw -> gasMw > 0);
        sendForecasts();
        Thread.sleep(ThreadLocalRandom.current().nextLong(200, 4000));
        return tell(output, system, available, mode, gasMw -> gasMw == 0);
    }

    private Answer tell(
            OutputWatcher output, EnergySystem system, double available, Mode mode, DoublePredicate obeyed) {
        var start = system.timeGrid().startOf(clock.instant());
        var value = new AssetValue(start, available, null, null, null, mode, null, null, null, Hours.after(start, 2));
        double queued = metrics.get("leeway.solve.queue.size").gauge().value();
        output.skipToEnd();
        long began = System.nanoTime();
        sender.send(new InputMessage.Asset(system.id(), clock.instant(), AssetUnit.CHP, HUB, List.of(value)));
        while (true) {
            var told = read(
                    output.awaitSetpoints(system.id(), () -> system.timeGrid().startOf(clock.instant()), PATIENCE));
            if (obeyed.test(told.at("/hubs/0/chpGasMw").asDouble())) {
                return new Answer(
                        (System.nanoTime() - began) / 1e9,
                        told.path("reasons").toString().contains("by rule"),
                        queued);
            }
        }
    }

    private static JsonNode read(byte[] message) {
        try {
            return JSON.readTree(message);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String summary(String what, List<Answer> answers) {
        double[] seconds =
                answers.stream().mapToDouble(Answer::seconds).sorted().toArray();
        return String.format(
                Locale.ROOT,
                "%s to the setpoints of the step under way, %d times: median %.2f s, most %.2f s; %d answered by rule; on average %.1f of %d systems were waiting for a solver",
                what,
                seconds.length,
                seconds[seconds.length / 2],
                seconds[seconds.length - 1],
                answers.stream().filter(Answer::byRule).count(),
                answers.stream().mapToDouble(Answer::queued).average().orElseThrow(),
                systems.size());
    }
}
