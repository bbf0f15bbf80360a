package io.leeway.daemon.internal.solving;

import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.operation.internal.cadence.Replan;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One task of a re-plan in a solver's hands. Its clock starts at zero, and stands still while it is paused. */
final class Solve implements Parallel.Turn {
    private final Replan replan;
    private final Replan.Task task;

    /** Unlike a pool's own tasks, this one interrupts its thread when it is cancelled. */
    private final FutureTask<Replan.Solved> result;

    private volatile boolean paused;
    private long nanosBefore;
    private long since = System.nanoTime();

    Solve(Replan replan, Replan.Task task) {
        this.replan = replan;
        this.task = task;
        result = new FutureTask<>(() -> Parallel.inTurn(this, task::solve));
    }

    Replan replan() {
        return replan;
    }

    Replan.Lane lane() {
        return task.priority().lane();
    }

    List<Instant> starts() {
        return task.starts();
    }

    /** What it returns is complete once the thread is free again, which a cancelled solve's is not at once. */
    CompletableFuture<Void> startIn(Executor threads) {
        return CompletableFuture.runAsync(this::run, threads);
    }

    private void run() {
        result.run();
        // A fork-join worker would keep the interrupt of a cancelled solve, and stop its next task with it.
        Thread.interrupted();
    }

    Replan.Solved await(Duration deadline) throws InterruptedException, ExecutionException, TimeoutException {
        while (true) {
            try {
                return result.get(deadline.toNanos() - nanoTime(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException e) {
                if (nanoTime() >= deadline.toNanos()) {
                    throw e;
                }
            }
        }
    }

    void cancel() {
        result.cancel(true);
    }

    synchronized void pause(boolean on) {
        nanosBefore = nanoTime();
        since = System.nanoTime();
        paused = on;
    }

    @Override
    public boolean mayRun() {
        return !paused;
    }

    @Override
    public synchronized long nanoTime() {
        return nanosBefore + (paused ? 0 : System.nanoTime() - since);
    }
}
