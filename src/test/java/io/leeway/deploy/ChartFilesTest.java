package io.leeway.deploy;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.format.Samples;
import io.leeway.format.document.TextFile;
import io.leeway.format.system.SystemFile;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the chart carries system files, and which it refuses while it is rendered. */
class ChartFilesTest {
    private static final String VILLAGE = Samples.text(Chart.VILLAGE);

    @TempDir
    Path folder;

    private Chart chartOf(String name, byte[] contents) throws IOException {
        return new Chart(
                Chart.FOLDER, folder, "{}", Map.of(Chart.system(name), Files.write(folder.resolve(name), contents)));
    }

    private void assertArrives(String name, byte[] contents) throws IOException {
        var chart = chartOf(name, contents);
        for (var map : List.of("plant-leeway-systems", "plant-leeway-new-systems")) {
            assertThat(Chart.files(chart.manifest("ConfigMap", map)).get(name)).isEqualTo(contents);
        }
    }

    static Stream<byte[]> whatLeewayReads() {
        var accented = "# Wärme für 5 €\n" + VILLAGE.replace("ridge", "höhe");
        var json = Chart.document(Chart.VILLAGE).toPrettyString();
        return Stream.concat(
                Stream.of(TextFile.WINDOWS, UTF_8, UTF_16, UTF_16LE).map(accented::getBytes),
                Stream.of(
                                "\uFEFF" + VILLAGE.replace("\n", "\r\n") + "\u001A",
                                VILLAGE.replace("\n", "\r\n"),
                                VILLAGE.replace("\n", "\r"),
                                VILLAGE.replace("  ", "\u00A0 "),
                                VILLAGE.replace("- ", "-\t"),
                                VILLAGE.replace("\n", " \t\n"),
                                VILLAGE.strip(),
                                VILLAGE + "\n\n",
                                "\n  # {{ .Values }} <no value>\n" + VILLAGE,
                                "# {{ .Values }} <no value>\n" + VILLAGE,
                                "---\n" + VILLAGE + "---\n",
                                "---\n---\n" + VILLAGE,
                                VILLAGE.replace("prices: ", "prices: &a+b "),
                                json,
                                json.replace("  ", "\t"),
                                json.replace("\"village\",", "\"village\", // its name: ["),
                                "// made up\n" + json)
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource
    void whatLeewayReads(byte[] contents) throws IOException {
        assertArrives("a.yaml", contents);
        assertThat(SystemFile.read(folder.resolve("a.yaml")).id()).isEqualTo("village");
    }

    @Test
    void anyBytesArrive() throws IOException {
        var noise = new byte[4096];
        new Random(1).nextBytes(noise);
        assertArrives("noise.m", noise);
        assertArrives("net.json", "{\"_class\": \"pandapowerNet\", \"a\": NaN}".getBytes(UTF_8));
    }

    @Test
    void everyExampleIsTaken() throws IOException {
        var files = new HashMap<String, Path>();
        try (var examples = Files.newDirectoryStream(Path.of("config"), "*.yaml")) {
            examples.forEach(file -> files.put(Chart.system(file.getFileName().toString()), file));
        }
        assertThat(new Chart(Chart.FOLDER, folder, "{}", files)
                        .manifest("ConfigMap", "plant-leeway-systems")
                        .get("data"))
                .hasSize(files.size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "# nothing\n",
                "village.yaml",
                "id: [a\n",
                "---\nid: a\n b: c\n",
                "id: a\nhubs:\n\t- id: b\n",
                "{\"id\": \"a\", ",
                "id: a\n",
                "id: *a\n"
            })
    void whatLeewayCannotReadIsRefusedByName(String text) {
        assertThatThrownBy(() -> chartOf("a.yaml", text.getBytes(UTF_8))).hasMessageContaining("systems: a.yaml");
        assertThatThrownBy(() -> SystemFile.parse("a.yaml", text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void twoSystemsWithOneIdAreRefused() {
        var files = Map.of(Chart.system("a.yaml"), Chart.VILLAGE, Chart.system("b.yaml"), Chart.VILLAGE);
        assertThatThrownBy(() -> new Chart(Chart.FOLDER, folder, "{}", files))
                .hasMessageContaining("a.yaml and b.yaml have the same id");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{systems: {a.yaml: x}, check: {enabled: false}}",
                "{existingSystemsClaim: a, image: {tag: 0.2.0}}"
            })
    void thereIsNoCheckWithNoFilesOrWhereItIsOffOrCouldNotRun(String values) throws IOException {
        assertThat(new Chart(folder, values).manifests)
                .isNotEmpty()
                .noneMatch(each -> each.get("kind").asText().equals("Job"));
    }
}
