package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.daemon.LeewayProcess;
import io.leeway.daemon.TestBroker;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import io.leeway.format.document.TextFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what is in each of the chart's pods. */
class RenderedPodIT {
    private static final String SYSTEM = "# Wärme\n" + Samples.text(Path.of("config/six-hub-export.yaml"));

    @TempDir
    Path folder;

    /** The link does not start without its two secrets. Nothing listens on its port. */
    private Chart chart(String system, String bootstrap) throws IOException {
        var link = """
                system: ../six-hub.yaml
                sources: [{id: a, provider: entso-e, area: NL, url: "http://127.0.0.1:%1$d", key: {env: PRICES_TOKEN}}]
                mqtt: {url: "tcp://127.0.0.1:%1$d", user: link, password: {file: password}}
                """.formatted(EmbeddedBroker.freePort());
        var values = """
                horizonHours: 2
                existingSystemsConfigMaps: [north]
                login: {existingSecret: operators}
                writing: {enabled: true, existingSecret: operators}
                links: {works: {existingEnvSecret: tokens, existingFileSecret: broker}}
                kafka: {bootstrap: "%s", topicPrefix: %2$s., applicationId: %2$s, partitions: 1}
                """.formatted(bootstrap, "pod" + UUID.randomUUID());
        return new Chart(
                Chart.FOLDER,
                folder,
                values,
                Map.of(
                        Chart.system("six-hub.yaml"),
                        Files.writeString(folder.resolve("system"), system, TextFile.WINDOWS),
                        "links.works.file",
                        Files.writeString(folder.resolve("link"), link)));
    }

    @Test
    void thePodsWorkAsAnUnprivilegedUserPassHelmTestAndStopWithinTheirGrace() throws Exception {
        var chart = chart(SYSTEM, TestBroker.bootstrap());
        var daemonPod = new RenderedPod(folder, chart, "StatefulSet", "plant-leeway");
        var linkPod = new RenderedPod(folder, chart, "Deployment", "plant-leeway-link-works");
        var testPod = new RenderedPod(folder, chart, "Pod", "plant-leeway-test");
        assertThat(testPod.container.getArgs()).containsExactly("plant-leeway:8080", "plant-leeway-link-works:8090");

        try (var daemon = daemonPod.serve();
                var link = linkPod.serve()) {
            daemonPod.awaitProbes(daemon);
            linkPod.awaitProbes(link);
            var secret = RenderedPod.EXISTING.get("operators");
            var login = LeewayProcess.basic(secret.get("username"), secret.get("password"));
            assertThat(daemon.post("/api/v1/login", "{}", "Authorization", login)
                            .statusCode())
                    .isEqualTo(403);
            assertThat(daemon.post("/api/v1/login", "{}", "Authorization", LeewayProcess.basic("bob", "two"))
                            .body())
                    .contains("bob");
            for (var system : List.of("six-hub-export", "ring")) {
                await().atMost(Duration.ofSeconds(90))
                        .untilAsserted(() -> assertThat(
                                        daemon.get("/api/v1/systems/" + system + "/schedule", "Authorization", login)
                                                .body())
                                .contains("heatPumpPowerMw", "expectedCost"));
            }
            assertThat(daemon.get("/").statusCode()).isEqualTo(401);
            await().atMost(Duration.ofSeconds(90)).until(() -> link.metric("leeway_link_schedule_left_seconds") > 0);

            var addresses = List.of(
                    URI.create(daemon.url("")).getAuthority(),
                    URI.create(link.url("")).getAuthority());
            try (var test = testPod.start(addresses)) {
                assertThat(test.exitCode()).as(test.out()).isZero();
            }
            assertStopsCleanly(linkPod, link);
            try (var test = testPod.start(addresses)) {
                assertThat(test.exitCode()).isEqualTo(1);
                assertThat(test.out()).contains(addresses.get(0) + " is ready", addresses.get(1) + " is not ready");
            }
            assertStopsCleanly(daemonPod, daemon);
        }
    }

    private static void assertStopsCleanly(RenderedPod pod, LeewayProcess process) throws IOException {
        assertThat(Files.getAttribute(pod.root.resolve("var/lib/leeway/state"), "unix:uid"))
                .isNotEqualTo(0);
        await().atMost(Duration.ofSeconds(pod.pod.getTerminationGracePeriodSeconds()))
                .until(process::stop, exit -> exit == 0 || exit == 143);
        assertThat(process.err().lines())
                .isNotEmpty()
                .allSatisfy(line ->
                        assertThat(Chart.STRICT.readTree(line).has("message")).isTrue());
    }

    @Test
    void theCheckPassesSoundFilesAndNamesAMistake() throws Exception {
        try (var sound = check(SYSTEM);
                var broken = check(SYSTEM + "stepMinuts: 15\n")) {
            assertThat(sound.exitCode()).as(sound.err()).isZero();
            assertThat(sound.out())
                    .contains("systems/ring.yaml", "systems/six-hub.yaml", "works.yaml: a valid link file");
            assertThat(broken.exitCode()).isEqualTo(2);
            assertThat(broken.err()).contains("six-hub.yaml:", "stepMinuts");
        }
    }

    private LeewayProcess check(String system) throws IOException {
        var pod = new RenderedPod(folder, chart(system, "127.0.0.1:1"), "Job", "plant-leeway-check");
        return pod.start(pod.container.getArgs());
    }
}
