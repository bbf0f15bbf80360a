package io.leeway.demo.internal;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.link.internal.run.Link;
import io.leeway.operation.Hours;
import io.leeway.operation.Status;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Times one link that serves many devices, each with a connection, a heartbeat, a setpoint and a meter of its own. The broker and the
 * devices share the link's process, and so its heap and its cores.
 */
public final class LinkBenchmark {
    private static final String SYSTEM = "benchmark";
    private static final int UNITS_PER_PORT = 50;
    private static final int HEARTBEAT = 0;
    private static final int SETPOINT = 10;
    private static final int WARM_UP_REVISIONS = 3;
    /** No multiple of a round, so that revisions arrive at every point of one. */
    private static final Duration BETWEEN_REVISIONS = Duration.ofMillis(1370);

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final int devices;
    private final List<RegisterServer> servers = new ArrayList<>();
    private final Map<Integer, Long> beatAt = new ConcurrentHashMap<>();
    private final AtomicLong beats = new AtomicLong();
    private final AtomicLong longestSilence = new AtomicLong();
    private final Set<Integer> waiting = new HashSet<>();
    private int awaitedKw;

    private LinkBenchmark(int devices) {
        this.devices = devices;
    }

    public static void run(int devices, int revisions, Consumer<String> out) throws IOException, InterruptedException {
        var benchmark = new LinkBenchmark(devices);
        try (var sandbox = new Sandbox(EmbeddedBroker.freePort())) {
            var file = benchmark.link(sandbox);
            var kafka = sandbox.settings(Map.of()).kafka();
            try (var admin = TopicSetup.admin(kafka)) {
                new TopicSetup(admin, kafka).ensure(List.of(kafka.topics().setpoints()));
            }
            var quiet = new LinkLog(new PrintWriter(Writer.nullWriter()), false, Clock.systemUTC());
            try (var link = new Link(
                            file,
                            kafka,
                            sandbox.resolve("link"),
                            new LinkContext(file.system(), quiet, new SimpleMeterRegistry(), null));
                    var daemon = new KafkaProducer<>(
                            kafka.clientConfig(Map.of("transactional.id", SYSTEM)),
                            new StringSerializer(),
                            new StringSerializer())) {
                link.start();
                daemon.initTransactions();
                benchmark.measure(daemon, kafka.topics().setpoints(), revisions).forEach(out);
            }
        } finally {
            benchmark.servers.forEach(RegisterServer::close);
        }
    }

    private LinkFile link(Sandbox sandbox) throws IOException, InterruptedException {
        var hubs = new StringBuilder();
        var link = new StringBuilder("system: systems/" + SYSTEM + ".yaml\ndevices:\n");
        for (int device = 0, port = 0; device < devices; device++) {
            if (device % UNITS_PER_PORT == 0) {
                int first = device;
                port = EmbeddedBroker.freePort();
                servers.add(
                        new RegisterServer(port, (unit, address, word) -> written(first + unit - 1, address, word)));
            }
            hubs.append("  - {id: h")
                    .append(device)
                    .append(", bus: b, load: {heatMw: 1}, heatPump: {maxPowerMw: 2, cop: 3}}\n");
            link.append(
                    String.format(Locale.ROOT, """
                      - id: d%1$d
                        modbus: {host: 127.0.0.1, port: %2$d, unit: %3$d}
                        heartbeat: {register: %4$d}
                        write: [{hub: h%1$d, unit: heatPump, value: inputKw, register: %5$d, fallback: 0}]
                        read: [{hub: h%1$d, unit: heatPump, value: observedKw, register: 20, type: float32}]
                    """, device, port, device % UNITS_PER_PORT + 1, HEARTBEAT, SETPOINT));
        }
        sandbox.write(
                SYSTEM,
                "id: " + SYSTEM
                        + "\nprices: {import: 100}\nelectricity: {baseKv: 20, grid: {bus: a}, lines: [{id: l, from: a, to: b, rOhm: 0.01, xOhm: 0.01}]}\nhubs:\n"
                        + hubs);
        return LinkFile.load(Files.writeString(sandbox.resolve("link.yaml"), link), Map.of());
    }

    private synchronized void written(int device, int address, int word) {
        if (address == HEARTBEAT) {
            long now = System.nanoTime();
            beats.incrementAndGet();
            longestSilence.accumulateAndGet(now - Objects.requireNonNullElse(beatAt.put(device, now), now), Math::max);
        } else if (word == awaitedKw && waiting.remove(device) && waiting.isEmpty()) {
            notifyAll();
        }
    }

    private List<String> measure(KafkaProducer<String, String> daemon, String topic, int revisions)
            throws InterruptedException {
        var start = Instant.now().truncatedTo(ChronoUnit.HOURS);
        var millis = new DescriptiveStatistics();
        long began = 0;
        long beatsBefore = 0;
        for (int revision = 1; revision <= WARM_UP_REVISIONS + revisions; revision++) {
            if (revision == WARM_UP_REVISIONS + 1) {
                millis.clear();
                longestSilence.set(0);
                began = System.nanoTime();
                beatsBefore = beats.get();
            }
            expect(revision);
            long sent = System.nanoTime();
            daemon.beginTransaction();
            var unused = daemon.send(new ProducerRecord<>(topic, SYSTEM, setpoints(start, revision)));
            daemon.commitTransaction();
            awaitAll();
            millis.addValue((System.nanoTime() - sent) / 1e6);
            Thread.sleep(BETWEEN_REVISIONS.toMillis());
        }
        double roundsPerSecond = (beats.get() - beatsBefore) / ((System.nanoTime() - began) / 1e9);
        var memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return List.of(
                String.format(
                        Locale.ROOT,
                        "%d devices, each served every second, on %d cores",
                        devices,
                        Runtime.getRuntime().availableProcessors()),
                String.format(
                        Locale.ROOT,
                        "From sending a revision to the last register: median %.0f ms, longest %.0f ms, of %d",
                        millis.getPercentile(50),
                        millis.getMax(),
                        revisions),
                String.format(
                        Locale.ROOT,
                        "Heartbeats, with those after a revision: %.0f a second; no device waited more than %.2f s for one",
                        roundsPerSecond,
                        longestSilence.get() / 1e9),
                String.format(
                        Locale.ROOT,
                        "Heap in use, with the broker and the devices: %d MB of %d MB",
                        memory.getHeapMemoryUsage().getUsed() >> 20,
                        Runtime.getRuntime().maxMemory() >> 20));
    }

    private synchronized void expect(int kw) {
        awaitedKw = kw;
        IntStream.range(0, devices).forEach(waiting::add);
    }

    private synchronized void awaitAll() throws InterruptedException {
        long until = System.nanoTime() + PATIENCE.toNanos();
        while (!waiting.isEmpty()) {
            if (System.nanoTime() - until > 0) {
                throw new IllegalStateException(waiting.size() + " devices did not get revision " + awaitedKw);
            }
            wait(BETWEEN_REVISIONS.toMillis());
        }
    }

    /** It asks each heat pump for as many kW as its revision, and its step outlasts the benchmark. */
    private String setpoints(Instant start, int revision) {
        var message = JsonNodeFactory.instance
                .objectNode()
                .put("system", SYSTEM)
                .put("start", start.toString())
                .put("end", Hours.after(start, 2).toString())
                .put("issuedAt", Instant.now().toString())
                .put("revision", revision)
                .put("status", Status.OK.label());
        IntStream.range(0, devices)
                .forEach(device -> message.withArrayProperty("hubs")
                        .addObject()
                        .put("id", "h" + device)
                        .putArray("units")
                        .addObject()
                        .put("id", "heatPump")
                        .put(SetpointValue.INPUT, revision / 1e3));
        return message.toString();
    }
}
