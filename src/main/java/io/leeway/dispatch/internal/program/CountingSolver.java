package io.leeway.dispatch.internal.program;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.ConeSolver;
import io.leeway.conic.StandardForm;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.integer.IntegerSolver;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;

/** Solves and counts the cone programs of one plan, on any thread. */
public final class CountingSolver {
    private static final ThreadLocal<ConeSolver> SOLVERS = ThreadLocal.withInitial(ConeSolver::new);

    private final AtomicInteger programs = new AtomicInteger();

    private final long began = Parallel.nanoTime();
    private final Duration searchTime;
    private final Supplier<Optional<IntegerSolver>> integers;
    private final Function<StandardForm, ConeSolution> cones;

    public CountingSolver(Duration searchTime, Supplier<Optional<IntegerSolver>> integers) {
        this(searchTime, integers, form -> SOLVERS.get().solve(form));
    }

    public CountingSolver(
            Duration searchTime,
            Supplier<Optional<IntegerSolver>> integers,
            Function<StandardForm, ConeSolution> cones) {
        this.cones = cones;
        this.searchTime = searchTime;
        this.integers = integers;
    }

    public CountingSolver() {
        this(PlanContext.USUAL_SEARCH_TIME, IntegerSolver::ifAvailable);
    }

    /** Loaded when first asked for, and empty if it cannot be. */
    public Optional<IntegerSolver> integerSolver() {
        return integers.get();
    }

    /** How much longer the plan may search over on/off choices; negative once its deadline has passed. */
    public Duration searchTimeLeft() {
        return searchTime.minusNanos(Parallel.nanoTime() - began);
    }

    public ConeSolution solve(StandardForm form) {
        Parallel.stopIfCancelled();
        programs.incrementAndGet();
        return cones.apply(form);
    }

    public int programs() {
        return programs.get();
    }
}
