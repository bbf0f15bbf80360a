package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChartLinksTest {
    private static final String NAME = "plant-leeway-link-village";

    @TempDir
    Path folder;

    private Chart chartOf(String link, Map<String, String> systems) throws IOException {
        return new Chart(
                folder,
                Chart.STRICT.writeValueAsString(Map.of(
                        "check", Map.of("enabled", false),
                        "networkPolicy", Map.of("enabled", true),
                        "systems", systems,
                        "links", Map.of("village", Map.of("file", link)))));
    }

    @Test
    void aLinkHasAPodAPolicyAServiceAndALoginOfItsOwn() throws IOException {
        var chart = Chart.withEverything(Chart.FOLDER, folder);
        var link = chart.get(Deployment.class, NAME).getSpec();
        var selector = link.getSelector().getMatchLabels();
        var service = chart.get(Service.class, NAME);
        var monitor = chart.manifest("ServiceMonitor", "plant-leeway-links").get("spec");

        assertThat(link.getStrategy().getType()).isEqualTo("Recreate");
        assertThat(service.getSpec().getSelector()).isEqualTo(selector);
        assertThat(service.getSpec().getPublishNotReadyAddresses()).isTrue();
        assertThat(chart.get(NetworkPolicy.class, NAME)
                        .getSpec()
                        .getPodSelector()
                        .getMatchLabels())
                .isEqualTo(selector);
        assertThat(chart.get(Deployment.class, "plant-leeway-link-2")
                        .getSpec()
                        .getSelector()
                        .getMatchLabels())
                .isNotEqualTo(selector);
        assertThat(chart.manifest("Service", NAME).at("/metadata/labels").properties())
                .containsAll(monitor.at("/selector/matchLabels").properties());
        assertThat(service.getMetadata().getLabels())
                .containsEntry(monitor.get("jobLabel").asText(), "leeway-link");
        assertThat(chart.manifest("NetworkPolicy", NAME).at("/spec/egress").findValuesAsText("cidr"))
                .containsExactly("192.0.2.0/24", "198.51.100.0/24");
        assertThat(chart.manifest("Deployment", NAME).findValues("secretKeyRef"))
                .map(secret -> secret.get("name").asText())
                .containsExactly("link-user");
    }

    @Test
    void itsPolicyLetsOutThePortsThatItsFileNames() throws IOException {
        var chart = chartOf("""
                system: a.yaml
                devices: [{id: a, modbus: {host: plc}}, {id: b, modbus: {host: plc, port: 5020}}]
                sources: [{id: c, provider: open-meteo}, {id: d, url: "http://prices:81/a?b=c:1"}, {id: e, folder: drop}]
                mqtt: {url: "ssl://broker"}
                """, Map.of());
        assertThat(chart.manifest("NetworkPolicy", NAME).at("/spec/egress").findValuesAsText("port"))
                .containsExactly("53", "53", "9092", "502", "5020", "443", "81", "8883");
        assertThatThrownBy(() -> chartOf("// JSON\n{}", Map.of())).hasMessageContaining("give egress");
    }

    @Test
    void itRestartsForItsOwnFilesAndForNoOthers() throws IOException {
        var link = "system: ../town.yaml # not own.yaml";
        var first = checksum(link, "file: grid.m", "1", "1");

        assertThat(checksum(link, "file: grid.m", "1", "2")).isEqualTo(first);
        assertThat(checksum(link, "file: grid.m", "2", "1")).isNotEqualTo(first);
        assertThat(checksum(link, "file: grid.m\nid: b", "1", "1")).isNotEqualTo(first);
        assertThat(checksum(link + "\nmaxAge: 1h", "file: grid.m", "1", "1")).isNotEqualTo(first);
    }

    private String checksum(String link, String system, String network, String other) throws IOException {
        return chartOf(link, Map.of("town.yaml", system, "grid.m", network, "own.yaml", other))
                .pod("Deployment", NAME)
                .getMetadata()
                .getAnnotations()
                .get("checksum/files");
    }

    @Test
    void aLinkOrASystemThatIsSetToNullIsLeftOut() throws IOException {
        assertThat(new Chart(folder, "{links: {village: null}, systems: {a.yaml: null}}").manifests)
                .isEqualTo(new Chart(folder, "{}").manifests);
    }

    @Test
    void longNamesStayApartAndFitAService() throws IOException {
        var chart = new Chart(folder, """
                fullnameOverride: %s
                existingSystemsConfigMap: mine
                links: {%sa: {file: "system: a.yaml"}, %2$sb: {file: "system: a.yaml"}}
                """.formatted("n".repeat(52), "l".repeat(29)));
        assertThat(chart.manifests)
                .filteredOn(each -> each.get("kind").asText().equals("Service"))
                .map(each -> each.at("/metadata/name").asText())
                .hasSize(4)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.length() <= 63);
    }
}
