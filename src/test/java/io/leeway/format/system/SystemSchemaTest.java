package io.leeway.format.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.leeway.format.Samples;
import io.leeway.format.network.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

class SystemSchemaTest {
    private static final String TEXT = Samples.text(Path.of("docs/schemas/system.schema.json"));
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(TEXT);

    private static JsonNode tree(String yaml) {
        return new ObjectMapper().valueToTree(new Yaml().load(yaml));
    }

    static Stream<Path> systemFiles() throws IOException {
        try (var examples = Files.list(Path.of("config"))) {
            return Stream.concat(
                    examples.filter(file -> file.toString().endsWith(".yaml")).toList().stream(), samples().stream());
        }
    }

    /** That of the first release, and one for each group of keys that has come since. */
    private static List<Path> samples() throws IOException {
        try (var files = Files.list(Samples.EVERY_KEY.getParent())) {
            return files.filter(file -> file.getFileName().toString().matches("system-.*\\.yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("systemFiles")
    void acceptsWhatTheReaderAccepts(Path file) {
        assertThat(SystemFile.read(file).hubs()).isNotEmpty();
        assertThat(SCHEMA.validate(tree(Samples.text(file)))).isEmpty();
    }

    @Test
    void acceptsAnImportedNetwork() {
        assertThat(SCHEMA.validate(tree(StartingFile.write("village", NetworkFile.read(Samples.VILLAGE)))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cop: 3.2|cop: 0",
                "rOhm: 0.3|rOhms: 0.3",
                "limitMva: 9|limitMva: 9, limitMw: 9",
                "lengthKm: 10,|weymouth: 1, lengthKm: 10,",
                "alpha: 0.04|alpha: 5",
                "a: 3,|''"
            })
    void refusesWhatTheReaderRefuses(String good, String bad) {
        var text = Samples.edited(Samples.EVERY_KEY, good, bad);
        assertThat(Samples.problems(() -> SystemFile.parse("s.yaml", text))).isNotEmpty();
        assertThat(SCHEMA.validate(tree(text))).isNotEmpty();
    }

    @Test
    void theSampleAndTheManualHaveEveryKeyOfTheSchema() throws IOException {
        var keys = new TreeSet<String>();
        new ObjectMapper().readTree(TEXT).findValues("properties").forEach(properties -> collect(properties, keys));
        var manual = Samples.text(Path.of("docs/system-file.md")) + Samples.text(Path.of("docs/plant.md"));
        var sample = samples().stream().map(Samples::text).collect(Collectors.joining()) + "file:";
        assertThat(keys).hasSizeGreaterThan(80).allSatisfy(key -> {
            assertThat(sample).contains(key + ":");
            assertThat(manual).containsPattern("[`.]" + key + "[`.]");
        });
    }

    private static void collect(JsonNode properties, Set<String> keys) {
        properties.fieldNames().forEachRemaining(keys::add);
        properties.findValues("properties").forEach(inner -> collect(inner, keys));
    }
}
