package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaimVolumeSource;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.leeway.Tools;
import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                    StatefulSet.class, Service.class, ConfigMap.class, PodDisruptionBudget.class, NetworkPolicy.class)
            .collect(Collectors.toMap(Class::getSimpleName, kind -> kind));
    private static final String EVERYTHING = """
            systems: {village.yaml: "id: {{ village }}\\n"}
            kafka:
              replicationFactor: 3
              properties: {security.protocol: SASL_SSL, max.request.size: 2000000}
              secretProperties: {sasl.jaas.config: {name: kafka-user, key: jaas}}
              existingTlsSecret: kafka-ca
            login: {existingSecret: operators}
            persistence: {enabled: true, storageClassName: fast}
            networkPolicy: {enabled: true, kafkaTo: [{ipBlock: {cidr: 192.0.2.0/24}}]}
            serviceMonitor: {enabled: true, labels: {release: prometheus}}
            prometheusRule: {enabled: true, runbookUrl: "https://wiki.example/leeway"}
            dashboard: {enabled: true}
            extraEnv: [{name: TZ, value: UTC}]
            solverThreads: 4
            serviceAccountName: kafka-user
            extraVolumes: [{name: plugins, persistentVolumeClaim: {claimName: jars}}]
            extraVolumeMounts: [{name: plugins, mountPath: /opt/leeway/plugins}]
            imagePullSecrets: [{name: registry}]
            nodeSelector: {pool: control}
            tolerations: [{key: control, operator: Exists}]
            podAnnotations: {team: energy}
            podLabels: {tier: control}
            """;

    @TempDir
    Path folder;

    @Test
    void passesStrictLint() {
        var result = new Helm(Chart.FOLDER).lint().strict().call();
        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", EVERYTHING})
    void everyManifestParsesStrictlyAndSelectsThePods(String values) throws IOException {
        var chart = new Chart(folder, values);
        var pods = chart.get(StatefulSet.class, NAME)
                .getSpec()
                .getTemplate()
                .getMetadata()
                .getLabels();
        for (var manifest : chart.manifests) {
            if (!manifest.get("apiVersion").asText().startsWith("monitoring.coreos.com/")) {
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
        var chart = new Chart(folder, EVERYTHING);
        assertThat(chart.get(ConfigMap.class, NAME + "-systems").getData())
                .containsEntry("village.yaml", "id: {{ village }}\n");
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
        assertThat(rules.findValues("expr"))
                .map(JsonNode::asText)
                .allMatch(query -> query.contains("job=\"plant-leeway\", namespace=\"energy\""));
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
    void aPodThatCannotReachKafkaBlocksNoDrain() throws IOException {
        assertThat(new Chart(folder, "{}")
                        .get(PodDisruptionBudget.class, NAME)
                        .getSpec()
                        .getUnhealthyPodEvictionPolicy())
                .isEqualTo("AlwaysAllow");
    }

    @Test
    void aPodCanHaveACloudIdentityAndThePlugInThatUsesIt() throws IOException {
        var pod = new Chart(folder, EVERYTHING)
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
