package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.leeway.Tools;
import io.leeway.daemon.LeewayProcess;
import io.leeway.daemon.TestBroker;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plays the kubelet: starts the packaged daemon with the chart's arguments, environment, files, user and probes. */
class RenderedPodIT {
    private static final Map<String, String> SECRET = Map.of("username", "operator", "password", "only-for-this-test");

    @TempDir
    Path root;

    @Test
    void thePodSchedulesAsAnUnprivilegedUserAndStopsWithinItsGrace() throws Exception {
        var name = "pod" + UUID.randomUUID();
        var values = Map.of(
                "systems", Map.of("six-hub.yaml", Samples.text(Path.of("config/six-hub-export.yaml"))),
                "horizonHours", 2,
                "login", Map.of("existingSecret", "operators"),
                "kafka",
                        Map.of(
                                "bootstrap",
                                TestBroker.bootstrap(),
                                "topicPrefix",
                                name + ".",
                                "applicationId",
                                name,
                                "partitions",
                                1));
        var chart = new Chart(root, Chart.STRICT.writeValueAsString(values));
        var pod = chart.get(StatefulSet.class, "plant-leeway")
                .getSpec()
                .getTemplate()
                .getSpec();
        var container = pod.getContainers().get(0);
        mountVolumes(chart, pod);

        var environment = container.getEnv().stream().collect(Collectors.toMap(EnvVar::getName, this::value));
        assertThat(environment)
                .containsEntry("LEEWAY_HOST", "0.0.0.0")
                .containsEntry(
                        "LEEWAY_PORT",
                        String.valueOf(container.getPorts().get(0).getContainerPort()));
        var command = new ArrayList<>(asUser(pod));
        command.add(installImage(pod));
        container.getArgs().forEach(argument -> command.add(inRoot(argument)));
        // A pod has a network of its own; this machine's is shared.
        command.addAll(List.of("--host", "127.0.0.1", "--port", String.valueOf(EmbeddedBroker.freePort())));

        try (var daemon = new LeewayProcess(Tools.find("env"), root, environment, command)) {
            for (var probe :
                    List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
                daemon.awaitStatus(probe.getHttpGet().getPath(), 200);
            }
            var login = "Basic "
                    + Base64.getEncoder()
                            .encodeToString((SECRET.get("username") + ":" + SECRET.get("password"))
                                    .getBytes(StandardCharsets.UTF_8));
            await().atMost(Duration.ofSeconds(90))
                    .untilAsserted(() -> assertThat(
                                    daemon.get("/api/v1/systems/six-hub-export/schedule", "Authorization", login)
                                            .body())
                            .contains("heatPumpPowerMw", "expectedCost"));
            assertThat(daemon.get("/").statusCode()).isEqualTo(401);
            assertThat(Files.getAttribute(root.resolve("var/lib/leeway/state"), "unix:uid"))
                    .isNotEqualTo(0);

            var grace = Duration.ofSeconds(pod.getTerminationGracePeriodSeconds());
            await().atMost(grace).until(daemon::stop, exit -> exit == 0 || exit == 143);
            assertThat(daemon.err().lines())
                    .isNotEmpty()
                    .allSatisfy(line -> assertThat(Chart.STRICT.readTree(line).has("message"))
                            .isTrue());
        }
    }

    /** Lays the files out as the Dockerfile's COPY lines do, and returns its entry point. */
    private String installImage(PodSpec pod) throws IOException {
        var dockerfile = Samples.text(Path.of("Dockerfile"));
        assertThat(dockerfile).contains("USER " + pod.getSecurityContext().getRunAsUser() + ":");
        for (var line : dockerfile
                .lines()
                .filter(each -> each.startsWith("COPY --from=build /build/"))
                .toList()) {
            var paths =
                    List.of(line.substring("COPY --from=build /build/".length()).split(" "));
            var target = Path.of(inRoot(paths.get(1)));
            Files.createDirectories(target.getParent());
            Tools.run("cp", "-R", paths.get(0), target.toString());
        }
        Tools.run("chmod", "a+rx", root.toString());
        Tools.run("chmod", "-R", "a+rX", root.toString());
        var entryPoint = dockerfile
                .lines()
                .filter(line -> line.startsWith("ENTRYPOINT "))
                .findAny()
                .orElseThrow();
        return inRoot(Chart.STRICT
                .readTree(entryPoint.substring("ENTRYPOINT ".length()))
                .get(0)
                .asText());
    }

    /** Only the empty volumes can be written to. A ConfigMap is a set of links into a hidden folder. */
    private void mountVolumes(Chart chart, PodSpec pod) throws IOException {
        for (var mount : pod.getContainers().get(0).getVolumeMounts()) {
            var folder = Files.createDirectories(Path.of(inRoot(mount.getMountPath())));
            var volume = pod.getVolumes().stream()
                    .filter(each -> each.getName().equals(mount.getName()))
                    .findAny()
                    .orElseThrow();
            if (volume.getConfigMap() == null) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
                continue;
            }
            var data = Files.createDirectory(folder.resolve("..2026_01_05"));
            Files.createSymbolicLink(folder.resolve("..data"), data.getFileName());
            for (var file : chart.get(ConfigMap.class, volume.getConfigMap().getName())
                    .getData()
                    .entrySet()) {
                Files.writeString(data.resolve(file.getKey()), file.getValue());
                Files.createSymbolicLink(folder.resolve(file.getKey()), Path.of("..data", file.getKey()));
            }
        }
    }

    /** Whoever is not root is unprivileged already. */
    private List<String> asUser(PodSpec pod) throws IOException {
        var user = pod.getSecurityContext();
        return Files.getAttribute(root, "unix:uid").equals(0)
                ? List.of(
                        Tools.find("setpriv").toString(),
                        "--reuid=" + user.getRunAsUser(),
                        "--regid=" + user.getRunAsGroup(),
                        "--clear-groups",
                        "--no-new-privs")
                : List.of();
    }

    private String value(EnvVar variable) {
        var source = variable.getValueFrom();
        if (source == null) {
            return inRoot(variable.getValue()).replace("$(POD_NAME)", "plant-leeway-0");
        }
        return source.getFieldRef() != null
                ? "plant-leeway-0"
                : SECRET.get(source.getSecretKeyRef().getKey());
    }

    private String inRoot(String text) {
        return text.startsWith("/") ? root + text : text.replace("=/", "=" + root + "/");
    }
}
