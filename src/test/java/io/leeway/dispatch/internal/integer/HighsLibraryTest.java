package io.leeway.dispatch.internal.integer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class HighsLibraryTest {
    /** Prints as HiGHS does, and then as Leeway does. */
    public static void main(String[] arguments) {
        var unused = HighsLibrary.load().orElseThrow();
        NativeLibrary.getProcess().getFunction("puts").invokeInt(new Object[] {"a stray line"});
        NativeLibrary.getProcess().getFunction("fflush").invokeInt(new Object[] {null});
        System.out.print("the result");
    }

    @Test
    void whatNativeCodePrintsStaysOutOfTheResults() throws IOException, InterruptedException {
        assumeTrue(IntegerSolver.ifAvailable().isPresent(), "HiGHS cannot be loaded here");
        var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        var process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("the result");
        assertThat(process.waitFor()).isZero();
    }
}
