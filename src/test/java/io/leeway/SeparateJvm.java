package io.leeway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** For tests that need a heap, a standard output or a process of their own. */
public final class SeparateJvm {
    private SeparateJvm() {}

    /** Runs the class's main method on the tests' class path. */
    public static ProcessBuilder command(String mainClass, List<String> jvmOptions, String... arguments) {
        var command = new ArrayList<String>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
    }

    /** What the class's main method prints. It must end without a fault. */
    public static String outputOf(Class<?> main, String... jvmOptions) throws IOException, InterruptedException {
        var process = command(main.getName(), List.of(jvmOptions))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        var output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("exit code").isZero();
        return output;
    }
}
