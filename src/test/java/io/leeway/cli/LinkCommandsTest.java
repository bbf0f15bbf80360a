package io.leeway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "config/links/village.yaml",
                "config/links/heat-plant.yaml",
                "src/test/resources/formats/link-v1.yaml"
            })
    void checkShowsHowALinkFileIsUnderstood(String file) {
        var run = Run.of("check", file);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out())
                .contains(
                        "a valid link file",
                        "register 0 gets the heartbeat",
                        "and 0 as its fallback",
                        "gives ridge observedKw");
        assertThat(Run.of("check", file, "--json").out())
                .startsWith("{\"system\":")
                .hasLineCount(1);
    }

    @Test
    void whatCannotRunExitsWith2AndSaysWhy() throws IOException {
        var file = Files.writeString(
                folder.resolve("link.yaml"),
                "system: " + Path.of("config/village.yaml").toAbsolutePath()
                        + "\nsources: [{id: a, provider: entso-e, area: NL, url: 'http://127.0.0.1:1', key: {env: LEEWAY_NO_SUCH_TOKEN}}]");

        assertThat(Run.of("check", file))
                .satisfies(
                        run -> assertThat(run.exitCode()).isZero(),
                        run -> assertThat(run.err()).contains("link.yaml:2", "does not start without it"));
        Map.of(
                        Run.of("link", file, "--dry-run"),
                        "LEEWAY_NO_SUCH_TOKEN holds nothing",
                        Run.of("link", file),
                        "--state is needed",
                        Run.of("link", "config/village.yaml", "--dry-run"),
                        "a system file, not a link file",
                        Run.of("solve", file),
                        "a link file, not a system file",
                        Run.of("simulate", file, "--port", 0),
                        "nothing to simulate")
                .forEach((run, reason) -> {
                    assertThat(run.exitCode()).isEqualTo(2);
                    assertThat(run.err()).contains(reason);
                });
    }
}
