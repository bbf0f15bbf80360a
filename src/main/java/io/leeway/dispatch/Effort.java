package io.leeway.dispatch;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.ConeSolver;
import io.leeway.conic.StandardForm;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Solves and counts the cone programs of one plan, on any thread, and gives up when the caller is interrupted. */
final class Effort {
    private static final ThreadLocal<ConeSolver> SOLVERS = ThreadLocal.withInitial(ConeSolver::new);

    private final Thread caller;
    private final AtomicInteger programs = new AtomicInteger();

    Effort() {
        this(Thread.currentThread());
    }

    private Effort(Thread caller) {
        this.caller = caller;
    }

    /** A separate count for the same caller. */
    Effort branch() {
        return new Effort(caller);
    }

    ConeSolution solve(StandardForm form) {
        if (caller.isInterrupted()) {
            throw new CancellationException("the plan was interrupted");
        }
        programs.incrementAndGet();
        return SOLVERS.get().solve(form);
    }

    int programs() {
        return programs.get();
    }

    /** Maps on every core, keeping the order. */
    static <T, R> List<R> inParallel(List<T> items, Function<T, R> work) {
        return items.size() == 1
                ? List.of(work.apply(items.get(0)))
                : items.parallelStream().map(work).toList();
    }
}
