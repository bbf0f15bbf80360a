package io.leeway.dispatch.internal.integer;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.Platform;
import java.lang.reflect.Proxy;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** HiGHS for tests: as it is, or with faults that the real one has been seen to have. */
public final class Highs {
    private Highs() {}

    /** Skips a test only on a platform that Leeway has no build of HiGHS for. Anywhere else it must load. */
    public static IntegerSolver required() {
        assumeTrue(
                Platform.isLinux() && Platform.is64Bit() && (Platform.isIntel() || Platform.isARM()),
                "Leeway has no build of HiGHS for this platform");
        return IntegerSolver.ifAvailable().orElseThrow(() -> new AssertionError("HiGHS cannot be loaded"));
    }

    /** It calls every model infeasible, as long as presolve is on. */
    static IntegerSolver wrongWithPresolve() {
        var presolve = new AtomicBoolean();
        return altered((method, arguments, answer) -> {
            if (method.equals("Highs_create")) {
                presolve.set(true);
            } else if (method.equals("Highs_setStringOptionValue") && arguments[1].equals("presolve")) {
                presolve.set(!arguments[2].equals("off"));
            }
            return presolve.get() ? asInfeasible(method, arguments, answer) : answer;
        });
    }

    /** It solves so many models, and calls the rest infeasible. */
    public static IntegerSolver wrongAfter(int models) {
        var made = new AtomicInteger();
        var lies = new ThreadLocal<Boolean>();
        return altered((method, arguments, answer) -> {
            if (method.equals("Highs_create")) {
                lies.set(made.incrementAndGet() > models);
            }
            return lies.get() ? asInfeasible(method, arguments, answer) : answer;
        });
    }

    /** Every run ends in an error, whatever its other figures say. */
    static IntegerSolver failing() {
        return altered((method, arguments, answer) -> method.equals("Highs_run") ? HighsLibrary.ERROR : answer);
    }

    private static Object asInfeasible(String method, Object[] arguments, Object answer) {
        if (method.equals("Highs_getIntInfoValue")) {
            ((int[]) arguments[2])[0] = 0;
        }
        return method.equals("Highs_getModelStatus") ? HighsLibrary.MODEL_INFEASIBLE : answer;
    }

    private interface Alteration {
        Object of(String method, Object[] arguments, Object answer);
    }

    private static IntegerSolver altered(Alteration alteration) {
        required();
        var real = HighsLibrary.load().orElseThrow();
        return new IntegerSolver((HighsLibrary) Proxy.newProxyInstance(
                Highs.class.getClassLoader(),
                new Class<?>[] {HighsLibrary.class},
                (proxy, method, arguments) ->
                        alteration.of(method.getName(), arguments, method.invoke(real, arguments))));
    }
}
