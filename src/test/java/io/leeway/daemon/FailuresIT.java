package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.SmallSystem;
import io.leeway.wind.Quantiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The packaged daemon under faults. {@code mvn verify -Plong} runs them at full length. */
class FailuresIT {
    private static final boolean LONG = Boolean.getBoolean("long.failure.tests");

    /** Two on each of two partitions. */
    private static final List<String> SYSTEMS = Stream.of(0, 1)
            .flatMap(partition -> IntStream.range(0, 20)
                    .mapToObj(n -> "s" + n)
                    .filter(id -> TopicSetup.partitionOf(id, 2) == partition)
                    .limit(2))
            .toList();

    private static final Map<String, String> KEYS = Map.of("partitions", "2", "horizon", "4");

    @TempDir
    Path folder;

    private final Instant began = Instant.now();

    /** Far enough ahead to be still to come when the test ends. */
    private final Instant watched = Hours.after(Hours.startOf(began), 2);

    private int probes;

    private Deployment deploy(String bootstrap) throws IOException {
        var site = new Deployment(folder, bootstrap, KEYS);
        for (var id : SYSTEMS) {
            site.addSystem(id);
        }
        return site;
    }

    /** Sends every system a forecast unlike the last, and returns how to wait for the revisions. */
    private Runnable probe(Deployment site) {
        double speedMs = 4 + probes++ % 4;
        SYSTEMS.forEach(id -> site.send(forecast(id, Instant.now(), watched, speedMs)));
        site.flush();
        return () -> SYSTEMS.forEach(id -> site.output.awaitRisk(
                id,
                watched,
                risk -> Math.abs(risk.json().at("/windSites/0/forecastMw").asDouble() - 0.6 * (speedMs - 2)) < 1e-3));
    }

    @Test
    void killsUnderLoadAndADeletedStateFolderLoseNothingAndRepeatNothing() throws Exception {
        try (var site = deploy(TestBroker.bootstrap()).createTopics()) {
            var daemon = site.run("one", Map.of()).awaitReady();
            var load = new HistoryLoad(site, began, LONG ? 4000 : 400);
            var random = new Random(7);
            var resumeSeconds = new ArrayList<Double>();
            for (int kill = 0; kill < (LONG ? 50 : 2); kill++) {
                probe(site);
                Thread.sleep(random.nextInt(1500));
                daemon.close();
                long killedAt = System.nanoTime();
                var answered = probe(site);
                daemon = site.run("one", Map.of());
                answered.run();
                resumeSeconds.add(Duration.ofNanos(System.nanoTime() - killedAt).toMillis() / 1e3);
            }
            System.out.println("Seconds from a kill to a new revision of every system: "
                    + resumeSeconds.stream().sorted().toList());
            assertThat(folder).isDirectoryNotContaining("glob:**/librocksdb*");
            int hours = load.stop();
            assertLearnedAllOf(load, hours, site);

            daemon.close();
            Utils.delete(folder.resolve("one").toFile());
            site.run("one", Map.of());
            assertLearnedAllOf(load, hours, site);
            site.output.assertSound();
        }
    }

    /** The daemon's wind is that of a run with no faults. */
    private void assertLearnedAllOf(HistoryLoad load, int hours, Deployment site) throws InterruptedException {
        LeewayProcess.awaitRoomInTheHour(Duration.ofSeconds(30));
        probe(site).run();
        var calm = forecast(SYSTEMS.get(0), Instant.now(), watched, 3.5);
        site.send(calm);

        var risk = site.output
                .awaitRisk(
                        calm.system(),
                        watched,
                        each -> each.json().at("/windSites/0/forecastMw").asDouble() < 1)
                .json();

        assertThat(risk.at("/windModel/historyHours").asInt()).isEqualTo(hours);
        assertThat(risk.at("/windTotalMw/q95").asDouble())
                .isCloseTo(load.offline(calm).q95(), within(1e-5));
    }

    @Test
    void systemsMoveWhenAnInstanceJoinsOrDiesInMidSolveAndEitherShowsThemAll() throws Exception {
        try (var site = deploy(TestBroker.bootstrap()).createTopics()) {
            var one = site.run("one", Map.of());
            probe(site).run();

            var two = site.run("two", Map.of());
            await().atMost(Output.PATIENCE).ignoreExceptions().until(() -> {
                probe(site);
                Thread.sleep(200);
                return one.metric("leeway_systems_owned") == 2 && two.metric("leeway_systems_owned") == 2;
            });
            probe(site).run();
            for (var instance : List.of(one, two)) {
                await().atMost(Output.PATIENCE)
                        .untilAsserted(() -> assertThat(
                                        instance.json("/api/v1/systems").findValuesAsText("hoursScheduled"))
                                .containsExactly("4", "4", "4", "4"));
            }

            double refits = one.metric("leeway_wind_refits_total");
            var answered = probe(site);
            await().atMost(Output.PATIENCE)
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> one.metric("leeway_wind_refits_total") > refits);
            one.close();
            answered.run();
            probe(site).run();
            assertThat(two.metric("leeway_systems_owned")).isEqualTo(4);
            site.output.assertSound();
        }
    }

    @Test
    void withoutItsBrokerTheDaemonIsLiveButNotReadyAndRecoversAlone() throws Exception {
        KafkaLogs.silence();
        int port = EmbeddedBroker.freePort();
        var logs = folder.resolve("kafka");
        try (var site = deploy("127.0.0.1:" + port)) {
            var daemon = site.run("one", Map.of()).awaitStatus("/q/health/live", 200);
            await().atMost(Output.PATIENCE)
                    .until(() ->
                            daemon.get("/q/health/ready").body().contains("cannot use Kafka at 127.0.0.1:" + port));

            try (var broker = new EmbeddedBroker(logs, port, Map.of())) {
                daemon.awaitReady();
                probe(site).run();
                probe(site);
            }
            daemon.awaitStatus("/q/health/ready", 503);
            Thread.sleep(LONG ? 120_000 : 0);
            assertThat(daemon.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(daemon.json("/api/v1/systems").get("connected").asBoolean())
                    .isFalse();

            try (var broker = new EmbeddedBroker(logs, port, Map.of())) {
                daemon.awaitReady();
                probe(site).run();
                site.output.assertSound();
                daemon.close();
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "long.failure.tests", matches = "true")
    void onThreeBrokersNothingIsLostOrRepeatedWhenOneDiesOrAnInstanceDiesOrFreezes() throws Exception {
        KafkaLogs.silence();
        try (var cluster = new Cluster(folder);
                var site = deploy(cluster.bootstrap())) {
            Cluster.awaitWhole(site.kafka);
            site.createTopics();
            try {
                killBrokersAndInstances(cluster, site);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(site.diagnosis(), e);
            }
        }
    }

    private void killBrokersAndInstances(Cluster cluster, Deployment site) throws Exception {
        var one = site.run("one", Map.of());
        var two = site.run("two", Map.of());
        probe(site).run();
        var load = new HistoryLoad(site, began, 1000);
        var recoverySeconds = new ArrayList<Long>();

        for (int node = 0; node < Integer.getInteger("broker.kills", Cluster.SIZE); node++) {
            var answered = probe(site);
            cluster.kill(node % Cluster.SIZE);
            var killedAt = Instant.now();
            answered.run();
            probe(site).run();
            recoverySeconds.add(Duration.between(killedAt, Instant.now()).toSeconds());
            cluster.start(node % Cluster.SIZE);
            answered = probe(site);
            one.close();
            one = site.run("one", Map.of());
            answered.run();
            Cluster.awaitWhole(site.kafka);
        }
        System.out.println("Seconds from the kill of a broker to a new revision of every system: " + recoverySeconds);

        var frozen = two.awaitReady().metric("leeway_systems_owned") > 0 ? two : one;
        probe(site);
        frozen.signal("STOP");
        probe(site).run();
        frozen.signal("CONT");
        probe(site).run();

        assertLearnedAllOf(load, load.stop(), site);
        site.output.assertSound();
    }

    /** Keeps sending the first system hours of history, each in messages of its own, so that one lost shows in the count. */
    private static final class HistoryLoad {
        private final ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
        private final Operation offline =
                new Operation(SystemFile.parse("s.yaml", SmallSystem.text(SYSTEMS.get(0))), OperationSettings.OFFLINE);
        private final Deployment site;
        private final Instant began;
        private final int mostHours;
        private final Random random = new Random(3);
        private int hours;
        private int ticks;

        HistoryLoad(Deployment site, Instant began, int mostHours) {
            this.site = site;
            this.began = began;
            this.mostHours = mostHours;
            var unused = sender.scheduleWithFixedDelay(this::sendMore, 0, 5, TimeUnit.MILLISECONDS);
        }

        private void sendMore() {
            var start = Hours.after(Hours.startOf(began), -mostHours + hours - 1);
            // A repeat keeps every partition's transactions busy without putting off its re-plans.
            site.send(SmallSystem.heat(
                    SYSTEMS.get(ticks % SYSTEMS.size()), Instant.EPOCH, Hours.after(Hours.startOf(began), -24), 3));
            if (ticks++ % (LONG ? 30 : 10) == 0 && hours < mostHours) {
                hours++;
                double speedMs = 5 + 4 * random.nextDouble();
                var observed = new InputMessage.WindValue(start, speedMs + 0.5 * random.nextGaussian(), null, false);
                for (var message : List.of(
                        forecast(SYSTEMS.get(0), Hours.after(start, -2), start, speedMs),
                        new InputMessage.WindObservation(SYSTEMS.get(0), Instant.now(), "farm", List.of(observed)))) {
                    site.send(message);
                    offline.accept(message);
                }
            }
        }

        /** Returns the hours that were sent. */
        int stop() throws InterruptedException {
            sender.shutdown();
            assertThat(sender.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
            site.flush();
            return hours;
        }

        /** The wind that a run with no faults gives for the forecast's hour. */
        Quantiles offline(InputMessage forecast) {
            offline.accept(forecast);
            var start = Messages.starts(forecast).get(0);
            offline.plan(Instant.now(), start, 1);
            return offline.schedules().get(start).wind().totalMw();
        }
    }
}
