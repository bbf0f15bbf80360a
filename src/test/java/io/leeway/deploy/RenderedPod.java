package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Volume;
import io.leeway.Tools;
import io.leeway.daemon.LeewayProcess;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Plays the kubelet: starts the packaged program with a pod's arguments, environment, files and user, under a root of its own. */
final class RenderedPod {
    /** The ConfigMaps and Secrets of the namespace that are not the chart's, by name. */
    static final Map<String, Map<String, String>> EXISTING = Map.of(
            "operators",
                    Map.of("username", "operator", "password", "only-for-this-test", "writers", "ann:one\nbob:two\n"),
            "tokens", Map.of("PRICES_TOKEN", "only-for-this-test"),
            "broker", Map.of("password", "only-for-this-test"),
            "north", Map.of("ring.yaml", Samples.text(Path.of("config/ring.yaml"))));

    final Path root;
    final PodSpec pod;
    final Container container;
    private final Chart chart;
    private final Map<String, String> environment = new HashMap<>();

    RenderedPod(Path folder, Chart chart, String kind, String name) throws IOException {
        this.chart = chart;
        root = Files.createTempDirectory(folder, name);
        pod = chart.pod(kind, name).getSpec();
        container = pod.getContainers().get(0);
        container
                .getEnvFrom()
                .forEach(source ->
                        environment.putAll(EXISTING.get(source.getSecretRef().getName())));
        container.getEnv().forEach(variable -> environment.put(variable.getName(), value(variable)));
        mountVolumes();
        Tools.run("chmod", "a+rx", folder.toString());
    }

    /** A pod has a network of its own; this machine's is shared. */
    LeewayProcess serve() throws IOException {
        assertThat(environment)
                .containsEntry("LEEWAY_HOST", "0.0.0.0")
                .containsEntry(
                        "LEEWAY_PORT",
                        String.valueOf(container.getPorts().get(0).getContainerPort()));
        var arguments = new ArrayList<>(container.getArgs());
        arguments.addAll(List.of("--host", "127.0.0.1", "--port", String.valueOf(EmbeddedBroker.freePort())));
        return start(arguments);
    }

    void awaitProbes(LeewayProcess process) {
        for (var probe :
                List.of(container.getStartupProbe(), container.getReadinessProbe(), container.getLivenessProbe())) {
            process.awaitStatus(probe.getHttpGet().getPath(), 200);
        }
    }

    LeewayProcess start(List<String> arguments) throws IOException {
        var command = new ArrayList<>(asUser());
        if (container.getCommand().isEmpty()) {
            command.add(installImage());
        }
        container.getCommand().forEach(word -> command.add(word.replace("$$", "$")));
        arguments.forEach(argument -> command.add(inRoot(argument)));
        return new LeewayProcess(Tools.find("env"), root, environment, command);
    }

    /** Lays the files out as the Dockerfile's COPY lines do, and returns its entry point. */
    private String installImage() throws IOException {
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

    /** Only the empty volumes and the claims can be written to. A ConfigMap is a set of links into a hidden folder. */
    private void mountVolumes() throws IOException {
        for (var mount : container.getVolumeMounts()) {
            var folder = Files.createDirectories(Path.of(inRoot(mount.getMountPath())));
            var volume = pod.getVolumes().stream()
                    .filter(each -> each.getName().equals(mount.getName()))
                    .findAny()
                    .orElseThrow();
            if (volume.getConfigMap() == null && volume.getProjected() == null) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
                continue;
            }
            var data = Files.createDirectory(folder.resolve("..2026_01_05"));
            Files.createSymbolicLink(folder.resolve("..data"), data.getFileName());
            for (var file : files(volume).entrySet()) {
                Files.write(data.resolve(file.getKey()), file.getValue());
                Files.createSymbolicLink(folder.resolve(file.getKey()), Path.of("..data", file.getKey()));
            }
        }
    }

    private Map<String, byte[]> files(Volume volume) {
        if (volume.getConfigMap() != null) {
            return filesOf(volume.getConfigMap().getName());
        }
        var files = new HashMap<String, byte[]>();
        for (var source : volume.getProjected().getSources()) {
            var map = source.getConfigMap();
            if (map == null || map.getItems().isEmpty()) {
                files.putAll(filesOf(map == null ? source.getSecret().getName() : map.getName()));
            } else {
                map.getItems()
                        .forEach(item ->
                                files.put(item.getPath(), filesOf(map.getName()).get(item.getKey())));
            }
        }
        return files;
    }

    private Map<String, byte[]> filesOf(String name) {
        if (!EXISTING.containsKey(name)) {
            return Chart.files(chart.manifest("ConfigMap", name));
        }
        var files = new HashMap<String, byte[]>();
        EXISTING.get(name).forEach((key, text) -> files.put(key, text.getBytes(StandardCharsets.UTF_8)));
        return files;
    }

    /** Whoever is not root is unprivileged already. */
    private List<String> asUser() throws IOException {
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
                : EXISTING.get(source.getSecretKeyRef().getName())
                        .get(source.getSecretKeyRef().getKey());
    }

    private String inRoot(String text) {
        return text.startsWith("/") ? root + text : text.replace("=/", "=" + root + "/");
    }
}
