package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageType;
import io.leeway.operation.SmallSystem;
import io.leeway.operation.WindSource;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon in this JVM, on a real broker and a clock that the test sets. */
class DaemonTest {
    private static final Instant T = Instant.parse("2026-01-05T12:00:00Z");
    private static final Instant NEXT = Hours.after(T, 1);
    private static final Instant LAST = Hours.after(T, 2);

    private final MeterRegistry metrics = new SimpleMeterRegistry();
    private final AtomicBoolean breakStreamThread = new AtomicBoolean();
    private final AtomicBoolean hangStreamThread = new AtomicBoolean();
    private volatile Instant now = T.plusSeconds(600);
    private volatile WindSource wind = WindSource.MODEL;
    private Deployment site;
    private Output output;

    @BeforeEach
    void deploy(@TempDir Path folder) throws Exception {
        site = new Deployment(folder).createTopics();
        output = site.output;
        site.addSystem("a");
    }

    @AfterEach
    void stop() throws Exception {
        try {
            output.assertSound();
        } finally {
            site.close();
        }
    }

    private Daemon start(Map<String, String> keys) {
        InstantSource time = () -> {
            if (Thread.currentThread().getName().contains("StreamThread") && breakStreamThread.getAndSet(false)) {
                throw new KafkaException("a fault in the stream thread");
            }
            if (Thread.currentThread().getName().contains("StreamThread") && hangStreamThread.getAndSet(false)) {
                waitAsAClientDoes();
            }
            return now;
        };
        return site.start(
                time.withZone(ZoneOffset.UTC),
                (model, start, count) -> wind.outlook(model, start, count),
                metrics,
                keys);
    }

    private static ConditionFactory soon() {
        return await().atMost(Output.PATIENCE);
    }

    private static Predicate<Output.Message> medianWind(double mw) {
        return risk -> Math.abs(risk.json().at("/windTotalMw/q50").asDouble() - mw) < 0.05;
    }

    private String value(String site, String start, String speed) {
        return "{\"system\":\"a\",\"site\":\"" + site + "\",\"issuedAt\":\"" + now + "\",\"values\":[{\"start\":\""
                + start + "\",\"speedMs\":" + speed + "}]}";
    }

    @Test
    void goodMessagesAreUsedAndEachBadOneBetweenThemIsRejectedWithItsCause() {
        var daemon = start(Map.of());
        var bad = Arrays.asList(
                "{oops",
                "",
                null,
                value("farm", NEXT.toString(), "NaN"),
                value("farm", NEXT.toString(), "-3"),
                value("nowhere", NEXT.toString(), "5"),
                value("farm", "2026-01-05T10:07:00Z", "5"),
                "x".repeat(1_000_000));
        site.send(MessageType.WIND_FORECAST, value("farm", NEXT.toString(), "4"));
        bad.forEach(text -> site.send(MessageType.WIND_FORECAST, text));
        site.send(MessageType.WIND_FORECAST, value("farm", LAST.toString(), "6"));

        var risk = output.awaitRisk("a", NEXT, medianWind(1.2));
        output.awaitRisk("a", LAST, medianWind(2.4));
        var rejected = soon().until(output::rejected, all -> all.size() == bad.size());

        assertThat(rejected)
                .extracting(each -> each.text("reason"))
                .zipSatisfy(
                        List.of("JSON", "empty", "empty", "NaN", "-3", "unknown site \"nowhere\"", "10:07", "JSON"),
                        (reason, cause) -> assertThat(reason).contains(cause));
        assertThat(rejected)
                .extracting(each -> each.json().get("offset").asInt())
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        assertThat(rejected)
                .extracting(each -> each.json().path("system").textValue())
                .containsExactly(null, null, null, "a", "a", "a", "a", null);
        assertThat(Base64.getDecoder().decode(rejected.get(0).text("bytesBase64")))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("{oops");
        assertThat(rejected)
                .allSatisfy(each ->
                        assertThat(Schemas.faults("rejected", each.json())).isEmpty());
        assertThat(risk.headers())
                .containsEntry("ce_specversion", "1.0")
                .containsEntry("ce_type", "io.leeway.risk")
                .containsEntry("ce_source", "/leeway/systems/a")
                .containsEntry("ce_id", "risk/" + NEXT + "/" + risk.text("revision"));
        assertThat(metrics.counter("leeway.messages.rejected", "type", "wind-forecast")
                        .count())
                .isEqualTo(8);
        assertThat(metrics.counter("leeway.messages.accepted", "type", "wind-forecast")
                        .count())
                .isEqualTo(2);
        soon().until(() -> daemon.board().rejections().size() == bad.size());
    }

    @Test
    void aBacklogCausesOneReplanNearestHourFirstAndTheTurnOfTheHourAnother() {
        for (int i = 0; i <= 500; i++) {
            site.send(forecast("a", T.plusSeconds(i), T, 5, 7 - i / 250.0, 5, 4));
        }
        site.flush();
        start(Map.of());
        output.awaitStatus("a", LAST, "ok");

        assertThat(output.setpoints())
                .extracting(hour -> hour.text("start"))
                .containsExactly(T.toString(), NEXT.toString(), LAST.toString());
        output.awaitRisk("a", NEXT, medianWind(1.8));

        now = NEXT.plusSeconds(1);
        output.awaitRisk("a", Hours.after(T, 3), medianWind(1.2));
        assertThat(output.setpoints()).hasSize(4);
    }

    @Test
    void aSolveThatThrowsOrHangsLeavesTheLastPlanDegradedAndHoldsUpNothingElse() throws Exception {
        site.addSystem("b");
        site.send(forecast("a", now, T, 5, 5, 5));
        start(Map.of("solve-deadline", "5s"));
        var good = output.awaitStatus("a", NEXT, "ok");

        var release = new CountDownLatch(1);
        wind = (model, start, count) -> {
            var outlook = model.outlook(start, count);
            double forecastMw =
                    Objects.requireNonNullElse(outlook.sites().get(0).forecastMw(), 0.0);
            if (Math.abs(forecastMw - 0.6) < 0.01) {
                throw new ArithmeticException("no pivot");
            }
            while (Math.abs(forecastMw - 1.2) < 0.01 && release.getCount() > 0) {
                LockSupport.parkNanos(1_000_000);
                Thread.interrupted();
            }
            return outlook;
        };
        site.send(forecast("a", now.plusSeconds(1), NEXT, 3));
        var failed = output.awaitStatus("a", NEXT, "degraded");
        assertThat(failed.json().get("hubs")).isEqualTo(good.json().get("hubs"));
        assertThat(failed.json().get("reasons").toString()).contains("the last good plan stands", "no pivot");

        site.send(forecast("a", now.plusSeconds(2), NEXT, 4));
        site.send(forecast("b", now, T, 5, 5, 5));
        output.awaitStatus("b", LAST, "ok");
        output.awaitSetpoints(
                "a", NEXT, hour -> hour.json().get("reasons").toString().contains("overran its deadline"));

        site.send(forecast("a", now.plusSeconds(3), NEXT, 6));
        output.awaitStatus("a", NEXT, "ok");
        output.awaitStatus("a", LAST, "ok");
        release.countDown();
        assertThat(metrics.counter("leeway.solves", "status", "timeout").count())
                .isPositive();
    }

    @Test
    void aStreamThreadThatDiesIsReplacedAndNoInputIsLost() {
        site.send(forecast("a", now, NEXT, 4));
        var daemon = start(Map.of());
        output.awaitRisk("a", NEXT, medianWind(1.2));

        breakStreamThread.set(true);
        soon().until(() -> metrics.counter("leeway.stream.failures").count() == 1);
        site.send(forecast("a", now, LAST, 6));

        output.awaitRisk("a", LAST, medianWind(2.4));
        output.awaitRisk("a", NEXT, medianWind(1.2));
        assertThat(daemon.whyNotLive()).isEmpty();
    }

    @Test
    void aDateYearsAheadMasksNothingAndSilenceIsToldWithItsAge() {
        start(Map.of("stale-after", "20m"));
        site.send(forecast("a", now.plus(Duration.ofDays(3650)), NEXT, 7));
        site.send(forecast("a", now, NEXT, 4, 4));
        output.awaitRisk("a", NEXT, medianWind(1.2));
        assertThat(output.rejected())
                .singleElement()
                .satisfies(each -> assertThat(each.text("reason")).contains("in the future"));

        now = now.plus(Duration.ofMinutes(30));
        output.awaitStatus("a", NEXT, "degraded");
        now = now.plus(Duration.ofMinutes(40));
        output.awaitSetpoints(
                "a",
                LAST,
                hour -> hour.json().get("reasons").toString().contains("is silent; its latest message is 1 h old"));
        soon().until(() -> metrics.get("leeway.input.age.seconds")
                        .tags("system", "a", "type", "wind-forecast")
                        .gauge()
                        .value()
                == 4200);
    }

    @Test
    void systemFilesAreAppliedWithoutARestart() throws IOException {
        site.send(forecast("a", now, T, 5, 5, 5));
        start(Map.of());
        output.awaitStatus("a", LAST, "ok");

        site.write("a.yaml", SmallSystem.text("a").replace("heatMw: 3", "heatMw: 2"));
        var added = site.addSystem("b");
        output.awaitRisk(
                "a",
                NEXT,
                medianWind(1.8).and(risk -> risk.json().at("/heatMw/demand").asInt() == 2));
        output.awaitStatus("b", NEXT, "degraded");

        site.write("a.yaml", "id: [");
        Files.delete(added);
        soon().until(() -> metrics.get("leeway.system.files.broken").gauge().value() == 1
                && metrics.get("leeway.systems.owned").gauge().value() == 1
                && metrics.find("leeway.expected.cost").tag("system", "b").gauge() == null);
        site.send(forecast("a", now.plusSeconds(1), NEXT, 4));
        output.awaitRisk(
                "a",
                NEXT,
                medianWind(1.2).and(risk -> risk.json().at("/heatMw/demand").asInt() == 2));

        site.addSystem("b");
        soon().until(() -> metrics.get("leeway.systems.loaded").gauge().value() == 2);
        site.send(forecast("b", now, NEXT, 4));
        assertThat(output.awaitStatus("b", NEXT, "ok").text("revision")).isEqualTo("2");
    }

    private static void waitAsAClientDoes() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Test
    void aStreamThreadThatWaitsForEverIsWokenAndReplaced() {
        site.send(forecast("a", now, NEXT, 4));
        start(Map.of());
        output.awaitRisk("a", NEXT, medianWind(1.2));

        hangStreamThread.set(true);
        soon().until(() -> !hangStreamThread.get());
        site.send(forecast("a", now, LAST, 6));

        output.awaitRisk("a", LAST, medianWind(2.4));
        assertThat(metrics.counter("leeway.stream.failures").count()).isEqualTo(1);
    }

    @Test
    void anOutageIsObeyedWhileEverySolveHangsAndTheStepsAreSaidToWait() {
        site.send(forecast("a", now, T, 5, 5, 5));
        var daemon = start(Map.of("solver-threads", "1"));
        output.awaitStatus("a", LAST, "ok");
        var hanging = new AtomicBoolean(true);
        wind = (model, start, count) -> {
            while (hanging.get()) {
                Parallel.stopIfCancelled();
                LockSupport.parkNanos(1_000_000);
            }
            return model.outlook(start, count);
        };
        site.send(forecast("a", now.plusSeconds(1), T, 4, 4, 4));
        soon().until(() -> daemon.board().waiting("a").isPresent());

        site.send(new InputMessage.Asset(
                "a", now, InputMessage.AssetUnit.CHP, "hub", List.of(new InputMessage.AssetValue(T, 0.0, null, null))));

        var obeying = output.awaitSetpoints(
                "a", T, step -> step.json().at("/hubs/0/chpGasMw").asDouble() == 0);
        assertThat(obeying.json().get("reasons").toString()).contains("changed by rule");
        assertThat(daemon.board().waiting("a").orElseThrow().from()).isEqualTo(T);
        hanging.set(false);
        output.awaitStatus("a", T, "ok");
        soon().until(() -> daemon.board().waiting("a").isEmpty());
        assertThat(metrics.counter("leeway.solves", "status", "timeout").count())
                .isZero();
    }

    @Test
    void aRemovedSystemLeavesTheStatusTopicAndIsWholeAgainWhenItComesBack() throws IOException {
        var file = site.addSystem("b");
        site.send(forecast("b", now, T, 5, 5, 5, 5, 5, 5, 5, 5));
        var daemon = start(Map.of("horizon", "8"));
        output.awaitStatus("b", Hours.after(T, 7), "ok");

        Files.delete(file);
        soon().until(() -> metrics.get("leeway.systems.owned").gauge().value() == 1);
        now = now.plus(Duration.ofMinutes(61));

        soon().until(() -> !daemon.board().systems().contains("b"));
        assertThat(site.read(site.kafka.topics().status()).keySet())
                .isNotEmpty()
                .noneMatch(key -> key.endsWith("/b"));
        site.addSystem("b");
        soon().until(() -> daemon.board().hoursFrom("b", T).size() == 9);
        assertThat(daemon.board().revision("b", Hours.after(T, 7))).isEqualTo(1);
    }
}
