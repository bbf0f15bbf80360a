package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.operation.Hours;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands as a user runs them. */
class EndToEndIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void aYearOfRealWindIsLearnedAndSolveGivesTheSameSetpoints() throws Exception {
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(2));
        var history = Path.of("../shared/data/wind-year.csv").toAbsolutePath();
        assumeTrue(Files.exists(history), "skipped: " + history + " is absent");
        try (var site = new Deployment(folder, TestBroker.bootstrap(), Map.of("horizon", "6"))) {
            var system = site.write("year.yaml", Files.readString(Path.of("config/six-hub-year.yaml")))
                    .toString();
            site.run("one", Map.of()).awaitReady();

            var feed = LeewayProcess.start(
                    folder,
                    "feed",
                    system,
                    history.toString(),
                    "--shift-to-now",
                    "--save",
                    "sent.jsonl",
                    "--bootstrap",
                    site.kafka.bootstrap(),
                    "--topic-prefix",
                    site.kafka.topics().prefix());
            assertThat(feed.exitCode()).as(feed.err()).isZero();

            var next = Hours.after(Hours.startOf(Instant.now()), 1);
            var solve = LeewayProcess.start(
                    folder, "solve", system, "sent.jsonl", "--at", next.toString(), "--hours", "3", "--json");
            assertThat(solve.exitCode()).as(solve.err()).isZero();
            var solved = solve.out().lines().toList();
            assertThat(solved).hasSize(6);
            for (int hour = 0; hour < 3; hour++) {
                var setpoints = JSON.readTree(solved.get(2 * hour));
                site.output.awaitSetpoints(
                        "six-hub-year",
                        Hours.after(next, hour),
                        published -> Stream.of("status", "hubs", "wind", "gasSources", "compressors")
                                .allMatch(field -> published.json().get(field).equals(setpoints.get(field))));
            }
            var risk = site.output.awaitRisk(
                    "six-hub-year",
                    next,
                    each -> each.json().at("/windModel/source").asText().equals("learned"));
            System.out.println("Learned rank correlation: " + risk.json().at("/windModel/rankCorrelation"));
            for (var pair : List.of("0/1", "0/2", "1/2")) {
                assertThat(risk.json().at("/windModel/rankCorrelation/" + pair).asDouble())
                        .isBetween(0.55, 0.8);
            }
            assertThat(Schemas.faults("risk", risk.json())).isEmpty();
            assertThat(site.output.rejected()).isEmpty();
            site.output.assertSound();
        }
    }

    @Test
    void feedingACorrectedFileReplacesWhatWasFed() throws Exception {
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(1));
        var hour = Hours.after(Hours.startOf(Instant.now()), 1);
        try (var site = new Deployment(folder, TestBroker.bootstrap(), Map.of("horizon", "2"))) {
            var system = site.write("year.yaml", Files.readString(Path.of("config/six-hub-year.yaml")));
            var notes = new ArrayList<String>();
            for (int price : List.of(900, 90)) {
                var file = Files.writeString(folder.resolve("prices.csv"), "start,import\n" + hour + "," + price);
                var feed = LeewayProcess.start(
                        folder,
                        "feed",
                        system.toString(),
                        file.toString(),
                        "--bootstrap",
                        site.kafka.bootstrap(),
                        "--topic-prefix",
                        site.kafka.topics().prefix());
                assertThat(feed.exitCode()).isZero();
                notes.add(feed.err());
                // Issue times are whole seconds.
                Thread.sleep(1000);
            }
            site.run("one", Map.of());

            site.output.awaitRisk(
                    "six-hub-year",
                    hour,
                    risk -> risk.json().at("/prices/import").asDouble() == 90);
            assertThat(notes.get(0)).contains("check --topic-prefix");
            assertThat(notes.get(1)).isEmpty();
        }
    }

    /** The record is written as another instance would write it, since no solve can be made to wait for a test. */
    @Test
    void theRoutesSayWhichStepsWaitForTheirReplan() throws Exception {
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(1));
        var next = Hours.after(Hours.startOf(Instant.now()), 1);
        try (var site = new Deployment(folder, TestBroker.bootstrap(), Map.of("horizon", "3"))) {
            site.addSystem("a");
            var daemon = site.run("one", Map.of()).awaitReady();
            Callable<List<String>> waits =
                    () -> daemon.json("/api/v1/systems/a/schedule").findValuesAsText("awaitsReplan");
            await().atMost(Output.PATIENCE).until(waits, List.of("false", "false", "false")::equals);
            assertThat(daemon.json("/api/v1/systems")
                            .at("/systems/0/awaitsReplan")
                            .isNull())
                    .isTrue();

            var waiting = "{\"from\":\"%s\",\"until\":\"%s\",\"since\":\"%s\"}"
                    .formatted(next, Hours.after(next, 1), Hours.after(next, -1));
            site.restore(
                    site.kafka.topics().status(),
                    Map.of(
                            "waiting/a",
                            ("{\"schema\":1,\"waiting\":" + waiting + "}").getBytes(StandardCharsets.UTF_8)));

            await().atMost(Output.PATIENCE).until(waits, List.of("false", "true", "false")::equals);
            assertThat(daemon.json("/api/v1/systems").at("/systems/0/awaitsReplan"))
                    .isEqualTo(JSON.readTree(waiting));
        }
    }

    @Test
    void theDemoRunsFromTheArchiveShowsLifeAndLeavesNothingBehind() throws Exception {
        LeewayProcess.awaitRoomInTheHour(Duration.ofMinutes(2));
        Path archive;
        try (var built = Files.list(Path.of("target"))) {
            archive = built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow()
                    .toAbsolutePath();
        }
        var home = Files.createDirectory(folder.resolve("unpacked here"));
        assertThat(new ProcessBuilder("tar", "-xzf", archive.toString(), "--strip-components=1")
                        .directory(home.toFile())
                        .start()
                        .waitFor())
                .isZero();
        var arguments = List.of("demo", "--port", String.valueOf(EmbeddedBroker.freePort()), "--kafka-port", "0");

        try (var demo = new LeewayProcess(home.resolve("leeway"), folder, Map.of(), arguments).awaitReady()) {
            await().atMost(Output.PATIENCE)
                    .untilAsserted(() -> assertThat(demo.json("/api/v1/systems").get("systems"))
                            .hasSize(4)
                            .allMatch(system -> system.get("status").asText().equals("ok")
                                    && system.get("hoursScheduled").asInt() >= 24
                                    && (system.get("stepMinutes").asInt() < 60
                                            || system.get("revision").asInt() > 1)));
            var hours = demo.json("/api/v1/systems/six-hub-stores/schedule").get("hours");
            assertThat(hours)
                    .hasSize(24)
                    .anyMatch(hour -> !hour.at("/risk/bindingLimits").isEmpty());
            assertThat(hours.findValues("heatStoreMw")).anyMatch(power -> power.asDouble() > 0.1);
            for (var hour : hours) {
                assertThat(Schemas.faults("setpoints", hour.get("setpoints"))).isEmpty();
                assertThat(Schemas.faults("risk", hour.get("risk"))).isEmpty();
            }
            assertThat(demo.json("/api/v1/systems/six-hub-year/inputs").findValues("observedMw"))
                    .hasSize(72);
            assertThat(demo.json("/api/v1/systems/six-hub-year").get("lines")).hasSize(6);
            var quarter = demo.json("/api/v1/systems/six-hub-sun/schedule").at("/hours/1");
            assertThat(Schemas.faults("setpoints", quarter.get("setpoints"))).isEmpty();
            assertThat(Schemas.faults("risk", quarter.get("risk"))).isEmpty();
            assertThat(quarter.at("/risk/demands/0/source").asText()).isEqualTo("learned");
            assertThat(demo.json("/api/v1/systems/six-hub-sun/inputs").at("/solar/0/hours"))
                    .hasSize(96);
            assertThat(demo.json("/api/v1/systems/six-hub-sun/record").has("anyLimit"))
                    .isTrue();
            assertThat(demo.get("/api/v1/systems/none/schedule").statusCode()).isEqualTo(404);
            assertThat(demo.get("/api/v1/systems/six-hub-year/schedule?pastHours=x")
                            .statusCode())
                    .isEqualTo(400);
            assertThat(demo.request("POST", "/api/v1/systems").statusCode())
                    .as("the demo takes writes, with a login")
                    .isEqualTo(401);
            assertThat(demo.get("/q/openapi").body()).contains("/api/v1/systems/{id}/schedule");
            var documented = Files.readString(Path.of("docs/daemon.md"));
            assertThat(demo.get("/q/metrics")
                            .body()
                            .lines()
                            .filter(line -> line.startsWith("# TYPE leeway_"))
                            .map(line -> line.split(" ", -1)[2]))
                    .isNotEmpty()
                    .allSatisfy(name -> assertThat(documented).contains("`" + name.replaceAll("_max$", "")));

            demo.stop();
            assertThat(demo.out()).contains(demo.url("/"), "revision").endsWith("Stopped.\n");
            assertThat(demo.err()).doesNotContain("WARN", "ERROR");
            assertThat(folder).isDirectoryNotContaining("glob:**/leeway-*");
        }
    }

    @Test
    void aBusyPortAndMissingOptionsAreToldInALineEach() throws Exception {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var busy = LeewayProcess.start(folder, "demo", "--port", String.valueOf(taken.getLocalPort()));
                var bare = LeewayProcess.start(folder, "run")) {
            assertThat(busy.exitCode()).isEqualTo(2);
            assertThat(busy.err())
                    .contains("cannot listen on 127.0.0.1:" + taken.getLocalPort(), "--port")
                    .hasLineCount(1);
            assertThat(bare.exitCode()).isEqualTo(2);
            assertThat(bare.err())
                    .contains("--systems is needed", "--bootstrap is needed")
                    .hasLineCount(2);
        }
    }
}
