package io.leeway.dispatch.internal.integer;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.NativeLibrary;
import io.leeway.SeparateJvm;
import java.io.IOException;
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
        Highs.required();

        assertThat(SeparateJvm.outputOf(getClass())).isEqualTo("the result");
    }
}
