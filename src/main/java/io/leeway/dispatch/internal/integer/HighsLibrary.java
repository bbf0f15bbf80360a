package io.leeway.dispatch.internal.integer;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of the C interface of HiGHS that Leeway calls. */
interface HighsLibrary extends Library {
    int ROW_WISE = 2;
    int MINIMISE = 1;
    int ERROR = -1;
    int MIP_INTERRUPT = 6;
    int SOLUTION_FEASIBLE = 2;
    int LOAD_LAZILY = 1;
    int MODEL_INFEASIBLE = 8;
    int MODEL_TIME_LIMIT = 13;
    int MODEL_INTERRUPTED = 17;

    /** Empty on a platform with no build of it, and where no folder lets a library be unpacked and run. */
    static Optional<HighsLibrary> load() {
        try {
            if (!Platform.isLinux() || !Platform.is64Bit() || !(Platform.isIntel() || Platform.isARM())) {
                return Optional.empty();
            }
            // Loaded first and by the system's own path, since this build of HiGHS would look in the working directory.
            NativeLibrary.getProcess().getFunction("dlopen").invokePointer(new Object[] {"libstdc++.so.6", LOAD_LAZILY
            });
            var folder = Platform.isARM() ? "/ortools-linux-aarch64" : "/ortools-linux-x86-64";
            var library = Native.load(folder + "/libhighs.so.1", HighsLibrary.class);
            // Only now is the C library known to be glibc. In musl the stream is a constant, and writing to it ends the
            // process.
            silenceNativeOutput();
            return Optional.of(library);
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    /**
     * HiGHS 1.12 prints a stray line now and then, whatever its options (its issue 2783), which would end up among the
     * results. Java does not write through C's stream, so that stream is pointed at nothing.
     */
    private static void silenceNativeOutput() {
        var process = NativeLibrary.getProcess();
        var nothing = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
        if (nothing != null) {
            process.getGlobalVariableAddress("stdout").setPointer(0, nothing);
        }
    }

    /** Setting the first int of {@code reply} stops the run. */
    interface Progress extends Callback {
        void invoke(int type, Pointer message, Pointer state, Pointer reply, Pointer userData);
    }

    Pointer Highs_create();

    void Highs_destroy(Pointer highs);

    int Highs_setStringOptionValue(Pointer highs, String option, String value);

    int Highs_passMip(
            Pointer highs,
            int columns,
            int rows,
            int entries,
            int format,
            int sense,
            double offset,
            double[] cost,
            double[] columnLeast,
            double[] columnMost,
            double[] rowLeast,
            double[] rowMost,
            int[] start,
            int[] index,
            double[] value,
            int[] whole);

    int Highs_setSparseSolution(Pointer highs, int entries, int[] index, double[] value);

    int Highs_setCallback(Pointer highs, Progress callback, @Nullable Pointer userData);

    int Highs_startCallback(Pointer highs, int type);

    int Highs_run(Pointer highs);

    int Highs_getModelStatus(Pointer highs);

    int Highs_getIntInfoValue(Pointer highs, String name, int[] value);

    int Highs_getDoubleInfoValue(Pointer highs, String name, double[] value);

    int Highs_getSolution(
            Pointer highs,
            double[] columns,
            @Nullable Pointer columnDuals,
            @Nullable Pointer rows,
            @Nullable Pointer rowDuals);
}
