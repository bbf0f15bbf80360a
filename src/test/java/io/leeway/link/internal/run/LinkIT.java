package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.daemon.LeewayProcess;
import io.leeway.daemon.TestBroker;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged commands, as getting started uses them. */
class LinkIT {
    private static final Path EXAMPLE = Path.of("config/links/village.yaml");

    @TempDir
    Path folder;

    private final int device = EmbeddedBroker.freePort();
    private final String name = "t" + UUID.randomUUID();

    private LeewayProcess start(String... arguments) throws IOException {
        var all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--port", String.valueOf(EmbeddedBroker.freePort())));
        return LeewayProcess.start(
                folder,
                Map.of(
                        "LEEWAY_BOOTSTRAP",
                        TestBroker.bootstrap(),
                        "LEEWAY_TOPIC_PREFIX",
                        name + ".",
                        "LEEWAY_APPLICATION_ID",
                        name,
                        "LEEWAY_PARTITIONS",
                        "1"),
                all);
    }

    private void awaitRegisters(int heatPumpKw, int boilerKw) {
        Peer.soon()
                .pollInterval(Duration.ofMillis(200))
                .untilAsserted(() -> assertThat(
                                IntStream.of(10, 11).map(register -> (int) Pymodbus.mbpoll(device, "-t 4", register)))
                        .containsExactly(heatPumpKw, boilerKw));
    }

    @Test
    void fromASystemFileAndALinkFileToARegisterThatMovesWhenAUnitTrips() throws Exception {
        Files.copy(
                Path.of("config/village.yaml"),
                Files.createDirectory(folder.resolve("systems")).resolve("village.yaml"));
        Files.createDirectory(folder.resolve("inbox"));
        try (var broker = new Mosquitto(folder, false)) {
            Files.writeString(
                    folder.resolve("link.yaml"),
                    Samples.edited(EXAMPLE, "../village", "systems/village", "5020", String.valueOf(device))
                            + "sources: [{id: drop, folder: inbox}]\nmqtt: {url: 'tcp://127.0.0.1:" + broker.port
                            + "'}\n");
            try (var daemon = start("run", "--systems", "systems", "--horizon", "2");
                    var plant = start("simulate", "link.yaml")) {
                plant.awaitStatus("/", 200);
                daemon.awaitReady();
                try (var dry = start("link", "link.yaml", "--dry-run")) {
                    Peer.soon()
                            .untilAsserted(() -> assertThat(dry.out())
                                    .contains(
                                            "would write to plc: register 10 = 300 (school heatPump inputKw)",
                                            "would write to mqtt: leeway/village/hubs/school",
                                            "read plc register 22"));
                }
                awaitRegisters(0, 0);

                try (var link = start("link", "link.yaml", "--state", "state")) {
                    awaitRegisters(300, 0);
                    link.awaitStatus("/q/health", 200);
                    assertThat(plant.request("POST", "/trip/school/heatPump").statusCode())
                            .isEqualTo(200);
                    awaitRegisters(0, 978);
                    everyMetricIsDocumentedAndEveryAlertHasItsMetrics(
                            link.get("/q/metrics").body());
                    assertThat(broker.retained("leeway/village/status")).isEqualTo("online");
                    assertThat(link.err()).doesNotContain("Exception", "SLF4J");
                }
                Peer.soon().until(() -> broker.retained("leeway/village/status"), "offline"::equals);

                try (var link = start("link", "link.yaml", "--state", "state", "--log-format", "json")) {
                    Peer.soon()
                            .ignoreExceptions()
                            .until(() ->
                                    link.metric("leeway_link_device_state{device=\"plc\",state=\"following\"") == 1);
                    link.stop();
                    awaitRegisters(0, 980);
                    assertThat(link.err().lines()).isNotEmpty().allMatch(line -> line.startsWith("{\"timestamp\":"));
                }
                assertThat(daemon.json("/api/v1/rejections").findValues("reason"))
                        .isEmpty();
            }
        }
    }

    private static void everyMetricIsDocumentedAndEveryAlertHasItsMetrics(String scraped) {
        var metric = Pattern.compile("leeway_link_\\w+[a-z]");
        Function<String, Set<String>> namesIn = text ->
                metric.matcher(text).results().map(found -> found.group()).collect(Collectors.toSet());
        assertThat(namesIn.apply(Samples.text(Path.of("docs/link.md"))))
                .containsExactlyInAnyOrderElementsOf(namesIn.apply(scraped))
                .containsAll(namesIn.apply(Samples.text(Path.of("helm/leeway/files/link-alerts.yaml"))));
    }
}
