package io.leeway.dispatch.internal.program;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.ConeSolver;
import io.leeway.conic.StandardForm;
import java.util.concurrent.atomic.AtomicInteger;

/** Solves and counts the cone programs of one plan, on any thread. */
public final class CountingSolver {
    private static final ThreadLocal<ConeSolver> SOLVERS = ThreadLocal.withInitial(ConeSolver::new);

    private final AtomicInteger programs = new AtomicInteger();

    public ConeSolution solve(StandardForm form) {
        Parallel.stopIfCancelled();
        programs.incrementAndGet();
        return SOLVERS.get().solve(form);
    }

    public int programs() {
        return programs.get();
    }
}
