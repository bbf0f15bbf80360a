package io.leeway;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.format.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
    private static final Path README = Path.of("README.md");

    private static List<Path> pages() throws IOException {
        try (var files = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(README),
                            files.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static List<String> found(String pattern, Path page) {
        return Pattern.compile(pattern)
                .matcher(Samples.text(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theReadmeListsItAndAllThatItPointsToIsShipped(Path page) {
        assertThat(page.equals(README) || Samples.text(README).contains("(" + page + ")"))
                .as("listed")
                .isTrue();
        assertThat(found("\\b(config/[\\w/-]+\\.\\w+)", page))
                .allSatisfy(file -> assertThat(Path.of(file)).exists());
        assertThat(found("]\\((?!https:)([^)]+)\\)", page)).allSatisfy(link -> {
            String[] parts = link.split("#", 2);
            var target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(found("(?m)^#+ (.*)", target))
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        });
    }
}
