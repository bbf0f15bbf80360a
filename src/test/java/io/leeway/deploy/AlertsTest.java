package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.Tools;
import io.leeway.format.Samples;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private static Path testsOf(String rules) {
        return Path.of("src/test/resources/deploy", rules + "-test.yaml");
    }

    @ParameterizedTest
    @ValueSource(strings = {"alerts", "link-alerts"})
    void eachAlertFiresWhenItShouldAndOnlyThen(String rules) {
        assertThat(Tools.run("promtool", "test", "rules", testsOf(rules).toString()))
                .contains("SUCCESS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"alerts", "link-alerts"})
    void eachAlertHasATestAndLinksToItsOwnRunbookEntry(String rules) {
        var runbook = Samples.text(Path.of("docs/runbook.md"));
        var tested = Chart.document(testsOf(rules)).findValuesAsText("alertname");
        assertThat(Chart.document(Monitoring.ALERTS.resolveSibling(rules + ".yaml"))
                        .at("/groups/0/rules"))
                .isNotEmpty()
                .allSatisfy(rule -> {
                    var name = rule.get("alert").asText();
                    assertThat(tested).contains(name);
                    assertThat(runbook).contains("\n## " + name + "\n");
                    assertThat(rule.at("/annotations/runbook_url").asText())
                            .isEqualTo("docs/runbook.md#" + name.toLowerCase(Locale.ROOT));
                });
    }
}
