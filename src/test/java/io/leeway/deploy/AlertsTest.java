package io.leeway.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.Tools;
import io.leeway.format.Samples;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class AlertsTest {
    private static final Path RULE_TESTS = Path.of("src/test/resources/deploy/alerts-test.yaml");

    @Test
    void eachAlertFiresWhenItShouldAndOnlyThen() {
        assertThat(Tools.run("promtool", "test", "rules", RULE_TESTS.toString()))
                .contains("SUCCESS");
    }

    @Test
    void eachAlertHasATestAndLinksToItsOwnRunbookEntry() {
        var runbook = Samples.text(Path.of("docs/runbook.md"));
        var tested = Chart.document(RULE_TESTS).findValuesAsText("alertname");
        assertThat(Chart.document(Monitoring.ALERTS).at("/groups/0/rules"))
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
