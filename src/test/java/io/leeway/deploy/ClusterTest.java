package io.leeway.deploy;

import static io.leeway.deploy.ControlPlane.HELM_3;
import static io.leeway.deploy.ControlPlane.HELM_4;
import static io.leeway.deploy.ControlPlane.patiently;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.deploy.ControlPlane.Call;
import io.leeway.format.Samples;
import io.leeway.format.document.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The chart on a real API server, each test in a namespace of its own that enforces the restricted level. */
class ClusterTest {
    private static final String VILLAGE = "--set-file=" + Chart.system("village.yaml") + "=" + Chart.VILLAGE;

    @TempDir
    static Path folder;

    private static ControlPlane plane;
    private static int namespaces;

    private String namespace;
    private Path helm = HELM_4;

    @BeforeEach
    void makeANamespace() throws IOException {
        // Here and not before all, so that each test is reported as skipped, with the reason.
        ControlPlane.assumeInstalled();
        if (plane == null) {
            plane = new ControlPlane(folder);
            plane.start();
        }
        namespace = "test" + ++namespaces;
        create("""
                {apiVersion: v1, kind: Namespace, metadata: {name: %s, labels: {pod-security.kubernetes.io/enforce: restricted}}}
                ---
                {apiVersion: v1, kind: ServiceAccount, metadata: {name: default}}
                """.formatted(namespace));
    }

    @AfterAll
    static void stop() {
        if (plane != null) {
            plane.close();
        }
    }

    @Test
    void withEveryOptionOnItInstallsIsTestedScalesAndRollsBack() throws IOException {
        kubectl("create", "--filename=src/test/resources/deploy/cluster.yaml");
        kubectl("wait", "--for=condition=Established", "--timeout=2m", "customresourcedefinitions", "--all");
        var options = new ArrayList<Object>(List.of("leeway", Chart.FOLDER, "--values", Chart.EVERYTHING));
        Chart.FILES.forEach((key, file) -> options.add("--set-file=" + key + "=" + file));

        var install = helm("install", options.toArray());
        assertThat(get(awaitPod("leeway-check", install))
                        .at("/spec/serviceAccountName")
                        .asText())
                .isEqualTo("kafka-user");
        end("leeway-check", "Succeeded", install);
        assertThat(install.succeeds())
                .contains("ConfigMap south was not found")
                .doesNotContain("PodSecurity", "unknown field", "has not seen", "ConfigMap north");
        patiently()
                .untilAsserted(() -> assertThat(get("pods").findValuesAsText("generateName"))
                        .as("the autoscaler's least, and the links")
                        .map(name -> name.replaceAll("(link-\\w+).*", "$1"))
                        .containsExactlyInAnyOrder(
                                "leeway-", "leeway-", "leeway-", "leeway-link-2", "leeway-link-village"));
        var test = helm("test", "leeway");
        end("leeway-test", "Succeeded", test);
        test.succeeds();

        scale("statefulset/leeway", 5);
        scale("deployment/leeway-link-2", 0);
        upgrade("--no-hooks", "--set=kafka.bootstrap=other:9095").succeeds();
        assertThat(get("deployment/leeway-link-village").toString()).contains("other:9095");
        scale("statefulset/leeway", 4);
        helm("rollback", "leeway", 1).succeeds();
        assertThat(get("deployment/leeway-link-village").toString()).contains("kafka:9093");
        assertThat(Stream.of("statefulset/leeway", "deployment/leeway-link-village", "deployment/leeway-link-2")
                        .map(this::count))
                .containsExactly(4, 1, 0);

        assertThat(upgrade("--set=links.village.persistence.size=1Gi").fails()).contains("cannot shrink");
        assertThat(upgrade("--set-file=" + Chart.system("north.yaml") + "=config/ring.yaml")
                        .fails())
                .contains("north.yaml is both in systems and in the ConfigMap north");
    }

    @ParameterizedTest
    @CsvSource({"0.1.0, 3", "0.1.0, 4", "0.2.0, 3", "0.2.0, 4"})
    void aReleasedChartThatWasScaledUpgradesWithItsValuesAndRollsBack(String version, int major) {
        helm = major == 3 ? HELM_3 : HELM_4;
        helm(
                        "install",
                        "leeway",
                        Chart.released(version),
                        VILLAGE,
                        "--set=kafka.bootstrap=kafka:9093,networkPolicy.enabled=true")
                .succeeds();
        scale("statefulset/leeway", 3);

        assertThat(upgrade().succeeds()).contains("3 instance(s)", "set outside Helm");
        var set = get("statefulset/leeway");
        assertThat(set.at("/spec/replicas").asInt()).isEqualTo(3);
        assertThat(set.toString())
                .contains("leeway:0.3.0", '"' + namespace + ".$(POD_NAME)\"")
                .doesNotContain("<nil>");
        assertThat(set.at("/spec/template/spec/containers/0/env").findValuesAsText("name"))
                .containsSubsequence("POD_NAME", "LEEWAY_INSTANCE_ID");
        assertThat(get("networkpolicy/leeway").at("/spec/egress").findValuesAsText("port"))
                .contains("9093");

        // The old revision states its count, which Helm 4 overwrites only when told to.
        helm("rollback", "leeway", 1, major == 4 ? "--force-conflicts" : "--force=false")
                .succeeds();
        assertThat(get("statefulset/leeway").toString()).contains("leeway:" + version, "\"replicas\":2");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void theCountIsNeverLostBetweenTheValuesKubectlAndTheAutoscaler(int major) {
        helm = major == 3 ? HELM_3 : HELM_4;
        helm("install", "leeway", Chart.FOLDER).succeeds();
        upgrade("--set=replicas=3").succeeds();
        assertThat(countAfter("--set=autoscaling.enabled=true")).isEqualTo(3);
        scale("statefulset/leeway", 5);
        assertThat(countAfter("--set=autoscaling.enabled=false")).isEqualTo(5);
        assertThat(countAfter("--set=replicas=4", major == 4 ? "--force-conflicts" : "--force=false"))
                .isEqualTo(4);
    }

    @Test
    void theNotesWayToAddASystemKeepsTheImageAndEveryByteOfTheOthers() throws IOException {
        var windows = ("# Wärme für 5 €\n" + Samples.text(Path.of("config/ring.yaml"))).getBytes(TextFile.WINDOWS);
        var file = Files.write(folder.resolve("windows.yaml"), windows);
        var notes = helm(
                        "install",
                        "leeway",
                        Chart.FOLDER,
                        "--set=image.repository=mine",
                        "--set-file=" + Chart.system("ring.yaml") + "=" + file)
                .succeeds();

        var advice = notes.lines()
                .filter(line -> line.startsWith("  helm upgrade "))
                .findAny()
                .orElseThrow()
                .replace("  helm ", "")
                .replace("CHART", Chart.FOLDER.toString())
                .replace("=village", "=config/village")
                .replace("'", "");
        assertThat(plane.call(helm, List.of(advice.split(" "))).succeeds()).doesNotContain("lost letters");
        assertThat(systems()).containsOnlyKeys("ring.yaml", "village.yaml").containsEntry("ring.yaml", windows);
        assertThat(get("statefulset/leeway").findValuesAsText("image")).containsExactly("mine:0.3.0");
        assertThat(notes).contains("has not seen the files, since this cluster has no node");

        helm(
                        "upgrade",
                        "leeway",
                        Chart.FOLDER,
                        "--reset-then-reuse-values",
                        "--set=" + Chart.system("village.yaml") + "=null")
                .succeeds();
        assertThat(systems()).containsOnlyKeys("ring.yaml").containsEntry("ring.yaml", windows);
    }

    @Test
    void aFileThatFailsTheCheckNeverReachesThePodsOfAUserWhoIsConfinedToANamespace() throws IOException {
        create("""
                {apiVersion: v1, kind: ConfigMap, metadata: {name: kube-root-ca.crt}}
                ---
                apiVersion: rbac.authorization.k8s.io/v1
                kind: RoleBinding
                metadata: {name: confined}
                roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: cluster-admin}
                subjects: [{kind: User, name: confined}]
                """);
        helm("install", "leeway", Chart.FOLDER, VILLAGE, "--no-hooks").succeeds();
        var broken = Files.writeString(folder.resolve("broken.yaml"), Samples.text(Chart.VILLAGE) + "stepMinuts: 15\n");

        var upgrade = upgrade("--kube-as-user=confined", "--set-file=" + Chart.system("village.yaml") + "=" + broken);
        awaitPod("leeway-check", upgrade);
        assertThat(Chart.files(get("configmap/leeway-new-systems")))
                .containsEntry("village.yaml", Files.readAllBytes(broken));
        end("leeway-check", "Failed", upgrade);
        assertThat(upgrade.fails()).contains("pre-upgrade hooks failed");
        assertThat(systems()).containsEntry("village.yaml", Files.readAllBytes(Chart.VILLAGE));
    }

    @Test
    void aChangeOfPersistenceIsRefusedWithStepsThatWork() {
        helm("install", "leeway", Chart.FOLDER, "--set=persistence.enabled=true")
                .succeeds();
        assertThat(upgrade("--set=persistence.enabled=false").fails()).contains("persistence cannot change");
        var steps = upgrade("--set=persistence.size=6Gi")
                .fails()
                .lines()
                .filter(line -> line.startsWith("  kubectl "))
                .toList();
        assertThat(steps).hasSize(2);

        // No controller here lifts a claim's protection, and none is needed to see that the steps find it.
        patiently().until(() -> get("persistentvolumeclaims").get("items").size() == 2);
        assertThat(steps.stream().map(step -> kubectl((step.replace("  kubectl ", "") + " --wait=false").split(" "))))
                .allMatch(output -> output.contains("deleted"));
        upgrade("--set=persistence.size=6Gi").succeeds();
        assertThat(get("statefulset/leeway").findValuesAsText("storage")).containsExactly("6Gi");
    }

    private Call helm(String command, Object... arguments) {
        var words = new ArrayList<>(List.of(command, "--namespace", namespace));
        Stream.of(arguments).map(String::valueOf).forEach(words::add);
        return plane.call(helm, words);
    }

    private Call upgrade(String... options) {
        return helm(
                "upgrade",
                Stream.concat(Stream.of("leeway", Chart.FOLDER, "--reuse-values"), Stream.of(options))
                        .toArray());
    }

    private String kubectl(String... arguments) {
        return plane.call(
                        ControlPlane.KUBECTL,
                        Stream.concat(Stream.of("--namespace", namespace), Stream.of(arguments))
                                .toList())
                .succeeds();
    }

    private void create(String manifests) throws IOException {
        kubectl(
                "create",
                "--validate=false",
                "--filename=" + Files.writeString(folder.resolve("create.yaml"), "---\n" + manifests));
    }

    private JsonNode get(String what) {
        return Chart.documents(kubectl("get", what, "--output=json")).get(0);
    }

    private Map<String, byte[]> systems() {
        return Chart.files(get("configmap/leeway-systems"));
    }

    private void scale(String what, int count) {
        kubectl("scale", what, "--replicas=" + count);
    }

    private int count(String what) {
        return get(what).at("/spec/replicas").asInt(-1);
    }

    private int countAfter(String... options) {
        upgrade(options).succeeds();
        return count("statefulset/leeway");
    }

    private String awaitPod(String name, Call waiting) {
        return patiently()
                .failFast(() -> assertThat(waiting.process().isAlive())
                        .as(waiting::output)
                        .isTrue())
                .until(
                        () -> kubectl("get", "pods", "--selector=app.kubernetes.io/name=" + name, "--output=name")
                                .strip(),
                        pod -> !pod.isEmpty());
    }

    /** Reports a pod's end as its kubelet would. RenderedPodIT runs what is in it. */
    private void end(String name, String phase, Call waiting) {
        kubectl(
                "patch",
                awaitPod(name, waiting),
                "--subresource=status",
                "--type=merge",
                "--patch={\"status\":{\"phase\":\"" + phase + "\"}}");
    }
}
