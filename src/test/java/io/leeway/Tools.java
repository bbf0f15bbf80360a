package io.leeway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Programs of the machine that some tests need. */
public final class Tools {
    private Tools() {}

    /** A missing program skips the test on a developer's machine, and fails it in CI, which installs them all. */
    public static Path find(String... names) {
        var found = Stream.of(names)
                .flatMap(name -> Stream.of(
                                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator))
                        .map(folder -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, names[0] + " is not installed");
        return found.orElseThrow(() -> new AssertionError(names[0] + " is not installed"));
    }

    /** Runs it to a good end and returns what it printed. */
    public static String run(String program, String... arguments) {
        try {
            var process = new ProcessBuilder(
                            Stream.concat(Stream.of(find(program).toString()), Stream.of(arguments))
                                    .toList())
                    .redirectErrorStream(true)
                    .start();
            var output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(output).isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
