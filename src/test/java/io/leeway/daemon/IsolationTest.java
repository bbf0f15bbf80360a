package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is wrong with one system, the instance goes on and the others are served. */
class IsolationTest {
    private static final Instant NOW = ReleasedState.LAST_PLANNED;
    private static final Instant NEXT = Hours.after(Hours.startOf(NOW), 1);

    private final MeterRegistry metrics = new SimpleMeterRegistry();
    private Deployment site;

    @BeforeEach
    void deploy(@TempDir Path folder) throws Exception {
        site = new Deployment(folder, TestBroker.bootstrap(), Map.of("horizon", "2")).createTopics();
        site.addSystem("well");
    }

    @AfterEach
    void theOtherSystemWasServedAndNothingWasRestarted() throws Exception {
        try {
            site.send(forecast("well", NOW, NEXT, 5));
            site.output.awaitStatus("well", NEXT, "ok");
            assertThat(metrics.counter("leeway.stream.failures").count()).isZero();
        } finally {
            site.close();
        }
    }

    private Daemon start() {
        return site.start(Clock.fixed(NOW, ZoneOffset.UTC), WindSource.MODEL, metrics, Map.of());
    }

    private void awaitFault(String system, String kind, int count) {
        await().atMost(Output.PATIENCE)
                .ignoreExceptions()
                .until(() -> metrics.get("leeway.system.faults")
                                .tags("system", system, "kind", kind)
                                .gauge()
                                .value()
                        == count);
    }

    /** A name of 200 characters that does not compress. */
    private static String longName(int number) {
        return "n" + new BigInteger(1100, new Random(number)).toString(36).substring(0, 199);
    }

    @Test
    void aSystemWhoseFeedsAndLimitsOutgrowARecordIsStillServed() throws IOException {
        int buses = 9000;
        var text = new StringBuilder(
                "id: large\nprices: {import: 50}\nelectricity:\n  baseKv: 20\n  grid: {bus: root}\n  lines:\n");
        for (int bus = 0; bus < buses; bus++) {
            text.append("    - {id: L%d, from: root, to: %s, rOhm: 0.1, xOhm: 0.1}\n".formatted(bus, longName(bus)));
            site.send(new InputMessage.Load(
                    "large",
                    NOW.minusSeconds(bus),
                    InputMessage.LoadPlace.BUS,
                    longName(bus),
                    List.of(new InputMessage.LoadValue(NEXT, 0.001, null, null, null, null))));
        }
        site.write("large.yaml", text.toString());
        var daemon = start();

        site.output.awaitRisk(
                "large",
                NEXT,
                risk -> Math.abs(risk.json().get("expectedImportMwh").asDouble() - 9) < 1e-3);
        var inputs = await().atMost(Output.PATIENCE)
                .until(
                        () -> daemon.board().inputs("large"),
                        status -> status.feedsOmitted() + status.feeds().size() == buses);
        assertThat(inputs.feedsOmitted()).isPositive();
        assertThat(inputs.feeds().get(0).id()).as("the most silent").isEqualTo(longName(buses - 1));
        assertThat(daemon.board().faults("large")).isEmpty();
    }

    @Test
    void listsThatOnlyInformAreCutAndSetpointsThatDoNotFitFailTheirSystemByName() throws Exception {
        site.set(site.kafka.topics().setpoints(), "max.message.bytes", "30000");
        var head = "id: %s\nprices: {import: 50}\nelectricity:\n  baseKv: 20\n  grid: {bus: root}\n";
        site.write(
                "hubs.yaml",
                head.formatted("hubs") + "  lines: [{id: L, from: root, to: A, rOhm: 0.1, xOhm: 0.1}]\nhubs:\n"
                        + repeat("  - {id: %s, bus: A, load: {electricityMw: 0.01}}\n"));
        site.write(
                "lines.yaml",
                head.formatted("lines") + "  lines:\n"
                        + repeat("    - {id: %s, from: root, to: b%d, rOhm: 0.1, xOhm: 0.1, limitMw: 0.01}\n")
                                .replaceAll("id: n\\w{190}", "id: " + "n".repeat(190))
                        + "  loads:\n" + repeat("    - {bus: b%2$d, activeMw: 0.02}\n"));
        var daemon = start();

        var risk = site.output.awaitRisk("lines", NEXT, any -> true).json();
        assertThat(risk.get("limits").size() + risk.at("/omitted/limits").asInt())
                .isEqualTo(120);
        assertThat(risk.at("/omitted/limits").asInt()).isPositive();
        assertThat(Schemas.faults("risk", risk)).isEmpty();
        awaitFault("hubs", "oversized", 1);
        assertThat(daemon.board().faults("hubs").get(0).reason())
                .contains("the setpoints message does not fit the 30000 bytes");
        assertThat(daemon.board().comingHour("lines", NOW)).isPresent();
        site.output.assertSound();
    }

    @Test
    void setpointsThatFitWithoutTheUnitsThatTheyRepeatAreStillPublished() throws Exception {
        site.set(site.kafka.topics().setpoints(), "max.message.bytes", "30000");
        var hub = "  - {id: h%2$d, bus: A, boiler: {maxGasMw: 1, efficiency: 1}, heatPump: {maxPowerMw: 1, cop: 3}}\n";
        site.write(
                "hubs.yaml",
                "id: hubs\nprices: {import: 50, gas: 30}\nelectricity:\n  baseKv: 20\n  grid: {bus: root}\n"
                        + "  lines: [{id: L, from: root, to: A, rOhm: 0, xOhm: 0}]\nhubs:\n" + repeat(hub));
        var daemon = start();

        site.output.awaitRisk("hubs", NEXT, any -> true);

        var setpoints = site.output.awaitSetpoints("hubs", NEXT, any -> true).json();
        assertThat(setpoints.get("hubs")).hasSize(120);
        assertThat(setpoints.at("/omitted/units").asInt()).isEqualTo(240);
        assertThat(daemon.board().faults("hubs")).isEmpty();
    }

    private static String repeat(String line) {
        return IntStream.range(0, 120)
                .mapToObj(n -> line.formatted(longName(n), n))
                .collect(Collectors.joining());
    }

    @Test
    void storedRecordsThatCannotBeReadAreKeptAsideAndTheirSystemGoesOnDegraded() throws IOException {
        var topics = site.kafka.topics();
        var state = ReleasedState.changelog();
        var page = state.keySet().stream()
                .filter(key -> key.startsWith("small\tinput/WIND/"))
                .findFirst()
                .orElseThrow();
        var damage = Map.of(
                page,
                new byte[] {1, 2, 3},
                "small\thour/" + NEXT,
                "{\"schema\":1,\"schedule\":{}}".getBytes(StandardCharsets.UTF_8));
        state.putAll(damage);
        site.restore(topics.changelog(), state);
        site.restore(topics.status(), ReleasedState.status());
        int published = new ObjectMapper()
                .readTree(ReleasedState.status().get(StatusBoard.hourKey("small", NEXT)))
                .at("/setpoints/revision")
                .asInt();
        site.write("small.yaml", Files.readString(ReleasedState.FOLDER.resolve("small.yaml")));
        start();

        var next = site.output.awaitStatus("small", NEXT, "degraded");
        assertThat(next.json().get("reasons").toString()).contains("input/WIND/", "was set aside");
        assertThat(next.json().get("revision").asInt()).isEqualTo(published + 1);
        awaitFault("small", "unreadable", 2);
        var kept = site.read(topics.changelog());
        damage.forEach((key, bytes) ->
                assertThat(kept.get(key.replace("\t", "\taside/" + NOW + "/"))).isEqualTo(bytes));
    }

    @Test
    void aFaultOfLeewaysOwnInOneSystemIsNamedAndStopsNoOther() {
        var broken = new AtomicBoolean(true);
        InstantSource time = () -> {
            if (StackWalker.getInstance()
                            .walk(calls ->
                                    calls.anyMatch(call -> call.getMethodName().equals("accept")
                                            && call.getClassName().endsWith("RunningSystem")))
                    && broken.getAndSet(false)) {
                throw new IllegalStateException("out of order");
            }
            return NOW;
        };
        var daemon = site.start(time.withZone(ZoneOffset.UTC), WindSource.MODEL, metrics, Map.of());

        site.send(forecast("well", NOW, NEXT, 4));

        await().atMost(Output.PATIENCE)
                .until(() -> daemon.board().faults("well").toString().contains("out of order"));
        await().atMost(Output.PATIENCE).until(() -> site.output.rejected().size() == 1);
    }

    @Test
    void allSolvingRunsOnTheSolverThreadsAndStopsAtItsDeadline() throws IOException {
        var threads = ConcurrentHashMap.<Thread>newKeySet();
        var interrupted = new CountDownLatch(1);
        WindSource wind = (model, start, count) -> {
            var outlook = model.outlook(start, count);
            ForkJoinTask.invokeAll(IntStream.range(0, 16)
                    .mapToObj(task -> ForkJoinTask.adapt(() -> {
                        threads.add(Thread.currentThread());
                        LockSupport.parkNanos(2_000_000);
                    }))
                    .toList());
            try {
                Thread.sleep(
                        Objects.requireNonNullElse(outlook.sites().get(0).forecastMw(), 0.0) > 5 ? Long.MAX_VALUE : 0);
            } catch (InterruptedException e) {
                interrupted.countDown();
                throw new CancellationException();
            }
            return outlook;
        };
        site.addSystem("slow");
        site.send(forecast("slow", NOW, NEXT, 12));
        site.start(
                Clock.fixed(NOW, ZoneOffset.UTC), wind, metrics, Map.of("solver-threads", "2", "solve-deadline", "5s"));

        await().atMost(Output.PATIENCE).until(() -> interrupted.getCount() == 0);
        site.send(forecast("slow", NOW.plusSeconds(1), NEXT, 5));
        site.output.awaitStatus("slow", NEXT, "ok");
        assertThat(threads)
                .hasSizeBetween(1, 2)
                .allMatch(thread -> thread.getName().startsWith("leeway-solve"));
    }
}
