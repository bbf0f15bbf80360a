package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaimVolumeSource;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.IngressRule;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.leeway.Tools;
import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelmChartTest {
    private static final String NAME = "plant-leeway";
    private static final Map<String, Class<?>> KINDS = Stream.of(
                    StatefulSet.class,
                    Service.class,
                    ConfigMap.class,
                    PodDisruptionBudget.class,
                    NetworkPolicy.class,
                    Deployment.class,
                    PersistentVolumeClaim.class,
                    Ingress.class,
                    Pod.class)
            .collect(Collectors.toMap(Class::getSimpleName, kind -> kind));

    @TempDir
    Path folder;

    @Test
    void passesStrictLint() {
        var result = new Helm(Chart.FOLDER).lint().strict().call();
        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyManifestParsesStrictlyAndSelectsThePods(boolean everything) throws IOException {
        var chart = everything ? Chart.withEverything(Chart.FOLDER, folder) : new Chart(folder, "{}");
        var pods = chart.get(StatefulSet.class, NAME)
                .getSpec()
                .getTemplate()
                .getMetadata()
                .getLabels();
        for (var manifest : chart.manifests) {
            // ClusterTest leaves these three groups to the API server.
            if (!manifest.get("apiVersion").asText().matches("(monitoring.coreos.com|batch|autoscaling)/.*")) {
                assertThat(Chart.STRICT.convertValue(
                                manifest, KINDS.get(manifest.get("kind").asText())))
                        .isNotNull();
            }
            assertThat(manifest.at("/metadata/namespace").asText()).isEqualTo("energy");
        }
        assertThat(pods)
                .containsAllEntriesOf(chart.get(Service.class, NAME).getSpec().getSelector())
                .containsAllEntriesOf(chart.get(PodDisruptionBudget.class, NAME)
                        .getSpec()
                        .getSelector()
                        .getMatchLabels());
    }

    @Test
    void theParserWouldCatchAMisspeltField() throws IOException {
        var manifest = new Chart(folder, "{}").manifest("StatefulSet", NAME);
        ((ObjectNode) manifest.at("/spec/template/spec/containers/0")).put("imagePulPolicy", "Never");
        assertThatThrownBy(() -> Chart.STRICT.convertValue(manifest, StatefulSet.class))
                .hasMessageContaining("imagePulPolicy");
    }

    @Test
    void thePodsAreLockedDownAndKeepTheirIdentity() throws IOException {
        var chart = new Chart(folder, "{}");
        var set = chart.get(StatefulSet.class, NAME).getSpec();
        var pod = set.getTemplate().getSpec();
        var container = pod.getContainers().get(0);
        assertThat(pod.getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(container.getSecurityContext().getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getEnv())
                .contains(new EnvVar("LEEWAY_INSTANCE_ID", "energy.$(POD_NAME)", null))
                .filteredOn(variable -> variable.getName().equals("POD_NAME"))
                .singleElement()
                .extracting(variable -> variable.getValueFrom().getFieldRef().getFieldPath())
                .isEqualTo("metadata.name");
        assertThat(chart.get(Service.class, set.getServiceName()).getSpec().getClusterIP())
                .isEqualTo("None");
    }

    @Test
    void optionsReachTheirPlaces() throws IOException {
        var chart = Chart.withEverything(Chart.FOLDER, folder);
        assertThat(chart.get(ConfigMap.class, NAME + "-systems").getData())
                .containsEntry("village.yaml", Samples.text(Chart.VILLAGE));
        assertThat(chart.get(StatefulSet.class, NAME)
                        .getSpec()
                        .getTemplate()
                        .getSpec()
                        .getContainers()
                        .get(0)
                        .getEnv())
                .contains(
                        new EnvVar("LEEWAY_KAFKA_MAX_REQUEST_SIZE", "2000000", null),
                        new EnvVar("LEEWAY_SOLVER_THREADS", "4", null));
        assertThat(Chart.STRICT.readTree(chart.get(ConfigMap.class, NAME + "-dashboard")
                        .getData()
                        .get("leeway.json")))
                .isEqualTo(Monitoring.dashboard());

        var wanted = chart.manifest("ServiceMonitor", NAME)
                .at("/spec/selector/matchLabels")
                .properties();
        assertThat(chart.manifests)
                .filteredOn(each -> each.get("kind").asText().equals("Service")
                        && each.at("/metadata/labels").properties().containsAll(wanted))
                .containsExactly(chart.manifest("Service", NAME));

        var rules = chart.manifest("PrometheusRule", NAME).get("spec");
        assertThat(rules.at("/groups/0").findValues("expr"))
                .map(JsonNode::asText)
                .allMatch(query -> query.contains("job=\"plant-leeway\", namespace=\"energy\""));
        assertThat(rules.at("/groups/2").findValuesAsText("expr"))
                .hasSameSizeAs(Chart.document(Chart.FOLDER.resolve("files/link-alerts.yaml"))
                        .findValues("expr"))
                .allMatch(query -> query.contains(
                        "job=\"leeway-link\", namespace=\"energy\", service=\"plant-leeway-link-village\""));
        assertThat(rules.findValuesAsText("runbook_url"))
                .allMatch(url -> url.startsWith("https://wiki.example/leeway#"));
        Tools.run(
                "promtool",
                "check",
                "rules",
                Files.writeString(folder.resolve("rules.yaml"), rules.toString())
                        .toString());
    }

    @Test
    void theInstancesAreSpreadScaledAndReachedAsAsked() throws IOException {
        var chart = Chart.withEverything(Chart.FOLDER, folder);
        var set = chart.get(StatefulSet.class, NAME).getSpec();
        var pod = set.getTemplate().getSpec();
        assertThat(set.getReplicas()).as("it is the autoscaler's").isNull();
        assertThat(chart.manifest("HorizontalPodAutoscaler", NAME)
                        .at("/spec/maxReplicas")
                        .asInt())
                .isEqualTo(6);
        assertThat(pod.getTopologySpreadConstraints().get(0).getLabelSelector()).isEqualTo(set.getSelector());
        assertThat(pod.getPriorityClassName()).isEqualTo("control");
        assertThat(chart.manifests.stream().flatMap(each -> each.findValuesAsText("image").stream()))
                .hasSize(5)
                .allMatch(image -> image.matches("images.example/leeway@sha256:\\w{64}"));
        var ingress = chart.get(Ingress.class, NAME).getSpec();
        assertThat(ingress.getIngressClassName()).isEqualTo("public");
        assertThat(ingress.getTls().get(0).getSecretName()).isEqualTo("leeway-tls");
        assertThat(ingress.getRules()).map(IngressRule::getHost).containsExactly("leeway.example", "*.leeway.example");
    }

    @Test
    void noOtherPodIsTakenForTheDaemon() throws IOException {
        var chart = Chart.withEverything(Chart.FOLDER, folder);
        var selector =
                chart.get(StatefulSet.class, NAME).getSpec().getSelector().getMatchLabels();
        assertThat(chart.get(Service.class, NAME).getSpec().getSelector()).isEqualTo(selector);
        assertThat(chart.get(NetworkPolicy.class, NAME)
                        .getSpec()
                        .getPodSelector()
                        .getMatchLabels())
                .isEqualTo(selector);
        assertThat(List.of(
                        chart.pod("Deployment", NAME + "-link-village"),
                        chart.pod("Job", NAME + "-check"),
                        chart.pod("Pod", NAME + "-test")))
                .noneMatch(pod -> pod.getMetadata().getLabels().entrySet().containsAll(selector.entrySet()));
    }

    /** {@code --reuse-values} puts the old chart's values.yaml in the place of this one's. */
    @ParameterizedTest
    @ValueSource(strings = {"0.1.0", "0.2.0"})
    void aValueThatAReleaseLackedHasItsDefaultInTheTemplates(String version) throws IOException {
        var copy = folder.resolve("chart");
        Tools.run("cp", "-R", Chart.FOLDER.toString(), copy.toString());
        Files.writeString(
                copy.resolve("values.yaml"),
                Tools.run("tar", "-xzOf", Chart.released(version).toString(), "leeway/values.yaml"));
        assertThat(new Chart(copy, folder, "{}", Map.of()).manifests).isEqualTo(new Chart(folder, "{}").manifests);
        assertThat(Chart.withEverything(copy, folder).manifests)
                .isEqualTo(Chart.withEverything(Chart.FOLDER, folder).manifests);

        Files.writeString(copy.resolve("templates/seen.yaml"), """
                {{- include "leeway.defaults" . }}
                {kind: Values, metadata: {name: seen}, spec: {{ toJson .Values }}}
                """);
        assertThat(new Chart(copy, folder, "networkPolicy: {kafkaPorts: []}", Map.of())
                        .manifest("Values", "seen")
                        .get("spec"))
                .isEqualTo(Chart.document(Chart.FOLDER.resolve("values.yaml")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {bootstrap: "kafka:9093"}                                                        | []     | 9093
            {bootstrap: "kafka:9093"}                                                        | [9092] | 9093 9092
            {bootstrap: "a:9093, [::1]:9094,b:9093"}                                         | []     | 9093 9094
            {properties: {sasl.oauthbearer.token.endpoint.url: "https://login.example/a:1"}} | []     | 9092 443
            """)
    void thePolicyLetsOutWhatKafkaNeeds(String kafka, String listed, String ports) throws IOException {
        var chart =
                new Chart(folder, "{kafka: " + kafka + ", networkPolicy: {enabled: true, kafkaPorts: " + listed + "}}");
        assertThat(chart.manifest("NetworkPolicy", NAME).at("/spec/egress/1").findValuesAsText("port"))
                .containsExactly(ports.split(" "));
    }

    @Test
    void aPodThatCannotReachKafkaBlocksNoDrain() throws IOException {
        assertThat(new Chart(folder, "{}")
                        .get(PodDisruptionBudget.class, NAME)
                        .getSpec()
                        .getUnhealthyPodEvictionPolicy())
                .isEqualTo("AlwaysAllow");
    }

    @Test
    void aPodCanHaveACloudIdentityAndThePlugInThatUsesIt() throws IOException {
        var pod = Chart.withEverything(Chart.FOLDER, folder)
                .get(StatefulSet.class, NAME)
                .getSpec()
                .getTemplate()
                .getSpec();
        assertThat(pod.getServiceAccountName()).isEqualTo("kafka-user");
        assertThat(pod.getVolumes()).anyMatch(volume -> volume.getName().equals("plugins"));
        assertThat(pod.getContainers().get(0).getVolumeMounts())
                .anyMatch(mount ->
                        Samples.text(Path.of("Dockerfile")).contains("LEEWAY_PLUGINS=" + mount.getMountPath() + "\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"compose.yaml", "helm/leeway/values.yaml", "docs/deployment.md"})
    void theExamplesDeployOnlySystemsWhoseRiskIsHeld(String example) {
        var files = Pattern.compile("(?:=|\\./)(config[\\w/.-]*)")
                .matcher(Samples.text(Path.of(example)))
                .results()
                .map(found -> Path.of(found.group(1)));
        assertThat(files)
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(SystemFile.read(file).risk().method()).hasToString("FIRM"));
    }

    @Test
    void aFleetTooLargeForAConfigMapComesFromAVolume() throws IOException {
        var chart = new Chart(folder, "existingSystemsClaim: fleet");
        assertThat(chart.get(StatefulSet.class, NAME)
                        .getSpec()
                        .getTemplate()
                        .getSpec()
                        .getVolumes())
                .filteredOn(volume -> volume.getName().equals("systems"))
                .singleElement()
                .satisfies(volume -> {
                    assertThat(volume.getPersistentVolumeClaim())
                            .isEqualTo(new PersistentVolumeClaimVolumeSource("fleet", true));
                    assertThat(volume.getConfigMap()).isNull();
                });
        assertThat(chart.manifests).noneMatch(each -> each.get("kind").asText().equals("ConfigMap"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicaCount: 3                                         | replicaCount
            horizonHours: 0                                         | horizonHours
            kafka: {bootstrap: kafka}                               | bootstrap
            kafka: {properties: {sasl.jaas.config: x}}              | put it under kafka.secretProperties
            {systems: {a.yaml: x}, existingSystemsConfigMap: mine}  | not both
            {systems: {a.yaml: x}, existingSystemsClaim: mine}      | existingSystemsClaim alone
            {existingSystemsConfigMaps: [a], existingSystemsClaim: b} | existingSystemsClaim alone
            writing: {enabled: true}                                | writing.enabled needs a login
            image: {digest: latest}                                 | digest
            autoscaling: {enabled: true, maxReplicas: 1}            | above maxReplicas
            {autoscaling: {enabled: true}, resources: null}         | needs resources.requests.cpu
            links: {a: {}}                                          | file
            links: {a: {file: link.yaml}}                           | links.a.file cannot be read
            links: {a: {file: "id: x"}}                             | is no link file
            links: {a: {file: "system: ../b.yaml"}}                 | b.yaml, which is not among the systems
            """)
    void refusesWrongValues(String values, String cause) {
        assertThatThrownBy(() -> new Chart(folder, values)).hasMessageContaining(cause);
    }

    @Test
    void theImageHasTheVersionOfTheBuild() {
        var version = Chart.document(Chart.FOLDER.resolve("Chart.yaml"))
                .get("appVersion")
                .asText();
        assertThat(Samples.text(Path.of("pom.xml")))
                .containsIgnoringWhitespaces("<artifactId>leeway</artifactId><version>" + version + "<");
        assertThat(Chart.document(Path.of("compose.yaml"))
                        .at("/services/leeway/image")
                        .asText())
                .isEqualTo("leeway:" + version);
    }
}
