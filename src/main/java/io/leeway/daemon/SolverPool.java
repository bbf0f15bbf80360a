package io.leeway.daemon;

import io.leeway.operation.Round;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Solves rounds away from the stream thread: every system's nearest step before any system's later ones. */
final class SolverPool implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(SolverPool.class);

    /** A solve looks for its interrupt between iterations, which take far less than this. */
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    private record Waiting(int rank, long order, Replan replan) {}

    private final PriorityBlockingQueue<Waiting> queue = new PriorityBlockingQueue<>(
            64, Comparator.comparingInt(Waiting::rank).thenComparingLong(Waiting::order));
    private final AtomicLong order = new AtomicLong();
    private final ExecutorService watchers;

    /** Solves, and all the parallel work that they start, run here. The watchers only wait for them. */
    private volatile ForkJoinPool solvers;

    private final int threads;

    private final Duration deadline;
    private final Meters meters;

    SolverPool(int threads, Duration deadline, Meters meters) {
        this.deadline = deadline;
        this.meters = meters;
        this.threads = threads;
        solvers = newSolvers();
        watchers = Executors.newFixedThreadPool(threads, daemonThreads("leeway-watch"));
        IntStream.range(0, threads).forEach(thread -> watchers.execute(this::work));
        meters.gauge("solve.queue.size", "Systems that wait for a solver", queue::size);
    }

    /** A pool that never adds a thread for one that waits. */
    private ForkJoinPool newSolvers() {
        ForkJoinPool.ForkJoinWorkerThreadFactory workers = pool -> {
            var thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
            thread.setName("leeway-solve-" + order.incrementAndGet());
            return thread;
        };
        return new ForkJoinPool(threads, workers, null, false, threads, threads, 1, pool -> true, 1, TimeUnit.MINUTES);
    }

    static ThreadFactory daemonThreads(String name) {
        var count = new AtomicInteger();
        return work -> {
            var thread = new Thread(work, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    void submit(Replan replan) {
        queue.add(new Waiting(replan.stepsTaken(), order.incrementAndGet(), replan));
    }

    /** Drops a round that is over, which might otherwise wait long behind nearer steps. */
    void withdraw(Replan replan) {
        queue.removeIf(waiting -> waiting.replan.equals(replan));
    }

    private void work() {
        try {
            while (true) {
                var replan = queue.take().replan();
                var step = replan.startStep();
                if (step.isPresent() && replan.finishStep(solve(replan, step.get()))) {
                    submit(replan);
                }
            }
        } catch (InterruptedException | RejectedExecutionException e) {
            LOG.debug("A solver has stopped");
        }
    }

    private List<? extends Replan.Outcome> solve(Replan replan, Round.Step step) throws InterruptedException {
        long began = System.nanoTime();
        // Unlike the pool's own tasks, this one interrupts its thread when it is cancelled.
        var solving = new FutureTask<>(step::solve);
        var pool = solvers;
        var ended = pool.submit((Runnable) solving);
        try {
            var decisions = solving.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
            decisions.stream()
                    .map(decision -> decision.schedule().status())
                    .max(Comparator.naturalOrder())
                    .ifPresent(worst -> meters.solved(worst.label(), System.nanoTime() - began));
            return decisions.stream()
                    .map(decision -> new Replan.Decided(decision.schedule(), decision.changed()))
                    .toList();
        } catch (ExecutionException e) {
            meters.solved(Meters.FAILED, System.nanoTime() - began);
            if (replan.firstFailure()) {
                LOG.errorf(
                        e.getCause(),
                        "The solve of %s from %s failed",
                        replan.system(),
                        step.starts().get(0));
            }
            return failed(step.starts().stream(), "the solve failed: " + FailureText.describe(e));
        } catch (TimeoutException e) {
            meters.solved(Meters.TIMEOUT, System.nanoTime() - began);
            var cause = "the solve overran its deadline of " + deadline.toMillis() / 1e3 + " s";
            LOG.errorf("%s from %s: %s", replan.system(), step.starts().get(0), cause);
            solving.cancel(true);
            leaveBehindIfStuck(pool, ended);
            // The later steps would each hold a solver as long, at the other systems' cost.
            return failed(Stream.concat(step.starts().stream(), replan.abandon().stream()), cause);
        } finally {
            solving.cancel(true);
        }
    }

    /** A solve that ignores its interrupt keeps its thread, so the others get a new pool. The old one's idle threads end alone. */
    private void leaveBehindIfStuck(ForkJoinPool pool, Future<?> solve) throws InterruptedException {
        try {
            solve.get(TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            LOG.warn("A solve has not stopped at its deadline, and is left behind");
            replace(pool);
        }
    }

    private synchronized void replace(ForkJoinPool stuck) {
        if (solvers.equals(stuck)) {
            solvers = newSolvers();
        }
    }

    private static List<Replan.Failed> failed(Stream<Instant> starts, String cause) {
        return starts.map(start -> new Replan.Failed(start, cause)).toList();
    }

    /** Each watcher cancels its own solve as it leaves. A solve interrupted from here could reach its watcher as a failure. */
    @Override
    public void close() {
        watchers.shutdownNow();
        solvers.shutdown();
    }
}
