package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.document.Decimals;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads made-up files for a system in Berlin with one hub, school, and one wind site, ridge. */
final class Village {
    private static final String YAML = Samples.text(Path.of("src/test/resources/formats/village.yaml"));

    final List<String> notes = new ArrayList<>();
    private final Path folder;
    private String yaml = YAML;

    Village(Path folder) {
        this.folder = folder;
    }

    Village changed(String from, String to) {
        assertThat(yaml).contains(from);
        yaml = yaml.replace(from, to);
        return this;
    }

    Village inSteps(int minutes) {
        return changed("id: village", "id: village\nstepMinutes: " + minutes);
    }

    EnergySystem system() {
        return SystemFile.read(write("village.yaml", yaml));
    }

    /** A tilde ends a line. */
    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text.replace('~', '\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The options are parted by ampersands, as in "--zone UTC & --stamps end". */
    List<InputMessage> read(@Nullable String options, Path... files) {
        Function<String, List<String>> given =
                name -> Stream.of(Objects.toString(options, "").split("&"))
                        .map(String::strip)
                        .filter(option -> option.startsWith(name))
                        .map(option -> option.substring(name.length() + 1))
                        .toList();
        var parsed = new ReadOptions(
                given.apply("--column"),
                given.apply("--only"),
                given.apply("--zone"),
                given.apply("--stamps"),
                given.apply("--dates"));
        return InputFiles.read(List.of(files), system(), parsed, start -> start.minus(Duration.ofDays(1)), notes::add);
    }

    /** Each value as "01-15T11:00 import=92", in UTC, with "/minutes" after the time unless it lasts an hour. */
    String values(@Nullable String options, Path... files) {
        var mapper = new ObjectMapper();
        var values = new ArrayList<String>();
        for (var message : read(options, files)) {
            try {
                for (var value : mapper.readTree(MessageJson.write(message)).get("values")) {
                    var start = value.get("start").asText();
                    var length = value.has("end")
                            ? "/"
                                    + Duration.between(
                                                    Instant.parse(start),
                                                    Instant.parse(
                                                            value.get("end").asText()))
                                            .toMinutes()
                            : "";
                    values.add(start.substring(5, 16)
                            + length
                            + value.properties().stream()
                                    .filter(field -> field.getValue().isNumber())
                                    .map(field -> " " + field.getKey() + "="
                                            + Decimals.print(Decimals.significant(
                                                    field.getValue().asDouble(), 5)))
                                    .collect(Collectors.joining()));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values.stream().sorted().collect(Collectors.joining("; "));
    }

    String values(@Nullable String options, String text) {
        return values(options, write("f.csv", text));
    }

    /** The heat load in MW, by the start of each value. */
    Map<Instant, Double> heat(@Nullable String options, String text) {
        return read(options, write("f.csv", text)).stream()
                .flatMap(message -> ((InputMessage.Load) message).values().stream())
                .collect(Collectors.toMap(InputMessage.LoadValue::start, InputMessage.LoadValue::heatMw));
    }

    String refusal(@Nullable String options, String text) {
        return String.join("\n", Samples.problems(() -> values(options, text)));
    }
}
