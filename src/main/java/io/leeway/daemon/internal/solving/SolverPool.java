package io.leeway.daemon.internal.solving;

import io.leeway.daemon.internal.FailureText;
import io.leeway.daemon.internal.Meters;
import io.leeway.operation.internal.cadence.Replan;
import io.leeway.operation.internal.cadence.Replan.Lane;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jboss.logging.Logger;

/**
 * Solves re-plans away from the stream thread, in the order of their priorities. A task of a more pressing lane starts at once, and
 * those of the other lanes pause for it, so that no more tasks work at a time than the pool has threads.
 */
public final class SolverPool implements AutoCloseable {
    /** Each keeps a thread and its memory. With so many, only a restart helps. */
    static final int MOST_STUCK = 8;

    private static final Logger LOG = Logger.getLogger(SolverPool.class);

    /** A solve looks for its interrupt between cone programs, which take far less than this. */
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(2);

    /** After this, a backlog that never ends would leave the horizons to run out. */
    private static final long MOST_YIELDING_MILLIS = 300_000;

    private record Queued(Replan.Priority priority, long order, Replan replan) {}

    private final NavigableSet<Queued> queue =
            new TreeSet<>(Comparator.comparing(Queued::priority).thenComparingLong(Queued::order));

    /** The most pressing first. */
    private final List<Solve> running = new ArrayList<>();

    /** Solves, and all the parallel work that they start, run here. A lane has threads of its own, since a paused solve keeps its. */
    private final Map<Lane, ForkJoinPool> solvers = new EnumMap<>(Lane.class);

    private final ExecutorService watchers = Executors.newCachedThreadPool(daemonThreads("leeway-watch"));
    private final AtomicLong order = new AtomicLong();
    private final AtomicInteger stuck = new AtomicInteger();
    private final int threads;
    private final Duration deadline;
    private final Meters meters;
    private long behindSince = Long.MAX_VALUE;
    private boolean yielding;

    public SolverPool(int threads, Duration deadline, Meters meters) {
        this.deadline = deadline;
        this.meters = meters;
        this.threads = threads;
        meters.gauge("solve.queue.size", "Systems that wait for a solver", this::queued);
        meters.gauge("solves.stuck", "Solves that were told to stop and have not", stuck::get);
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

    public static ThreadFactory daemonThreads(String name) {
        var count = new AtomicInteger();
        return work -> {
            var thread = new Thread(work, name + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }

    public synchronized void submit(Replan replan) {
        replan.next().ifPresent(task -> queue.add(new Queued(task.priority(), order.incrementAndGet(), replan)));
        startWhatFits();
    }

    /** While a backlog is read, only what cannot wait is started. The rest would slow the reading, and may be undone by it. */
    public synchronized void noteBacklog(boolean behind, long millis) {
        behindSince = behind ? Math.min(behindSince, millis) : Long.MAX_VALUE;
        yielding = behind && millis - behindSince < MOST_YIELDING_MILLIS;
        startWhatFits();
    }

    private void startWhatFits() {
        while (!watchers.isShutdown()
                && !queue.isEmpty()
                && (!yielding || queue.first().priority.cannotWait())
                && hasRoomIn(queue.first().priority.lane())) {
            var next = Objects.requireNonNull(queue.pollFirst()).replan;
            next.start().ifPresent(task -> start(next, task));
        }
        for (int place = 0; place < running.size(); place++) {
            running.get(place).pause(place >= threads);
        }
    }

    /** The re-plan must have been stopped. */
    public synchronized void cancel(Replan replan) {
        queue.removeIf(queued -> queued.replan.equals(replan));
        running.stream().filter(solve -> solve.replan().equals(replan)).forEach(Solve::cancel);
    }

    public boolean tooManyStuck() {
        return stuck.get() >= MOST_STUCK;
    }

    private synchronized int queued() {
        return queue.size();
    }

    private boolean hasRoomIn(Lane lane) {
        return running.stream()
                        .filter(solve -> solve.lane().compareTo(lane) <= 0)
                        .count()
                < threads;
    }

    private void start(Replan replan, Replan.Task task) {
        var solve = new Solve(replan, task);
        var pool = solvers.computeIfAbsent(solve.lane(), lane -> newSolvers());
        watchers.execute(() -> watch(solve, pool));
        running.add(solve);
        running.sort(Comparator.comparing(Solve::lane));
    }

    /** Whatever goes wrong, the re-plan hears of it and the next one gets the thread. */
    private void watch(Solve solve, ForkJoinPool pool) {
        try {
            var ended = solve.startIn(pool);
            report(solve);
            leaveBehindIfStuck(solve.lane(), pool, ended);
        } catch (InterruptedException | RejectedExecutionException e) {
            LOG.debug("A solver has stopped");
        } catch (RuntimeException | Error e) {
            solve.replan().giveUp("the solve failed: " + FailureText.describe(e));
            LOG.errorf(
                    e, "The solve of %s could not be followed", solve.replan().system());
        } finally {
            solve.cancel();
            leave(solve);
        }
    }

    private synchronized void leave(Solve solve) {
        running.remove(solve);
        submit(solve.replan());
    }

    private void report(Solve solve) throws InterruptedException {
        var replan = solve.replan();
        try {
            var solved = solve.await(deadline);
            solved.steps().stream()
                    .map(step -> step.schedule().status())
                    .max(Comparator.naturalOrder())
                    .ifPresent(worst -> meters.solved(worst.label(), solve.nanoTime()));
            replan.finish(solved);
        } catch (CancellationException e) {
            meters.solvesCancelled.increment();
        } catch (ExecutionException e) {
            meters.solved(Meters.FAILED, solve.nanoTime());
            if (replan.firstFailure()) {
                LOG.errorf(
                        e.getCause(),
                        "The solve of %s from %s failed",
                        replan.system(),
                        solve.starts().get(0));
            }
            replan.finish(new Replan.Failed(solve.starts(), "the solve failed: " + FailureText.describe(e)));
        } catch (TimeoutException e) {
            meters.solved(Meters.TIMEOUT, solve.nanoTime());
            var cause = "the solve overran its deadline of " + deadline.toMillis() / 1e3 + " s";
            LOG.errorf("%s from %s: %s", replan.system(), solve.starts().get(0), cause);
            solve.cancel();
            replan.giveUp(cause);
        }
    }

    /** A solve that ignores its interrupt keeps its thread, so the others get a new pool. The old one's idle threads end alone. */
    private void leaveBehindIfStuck(Lane lane, ForkJoinPool pool, CompletableFuture<Void> ended)
            throws InterruptedException {
        try {
            ended.get(TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            LOG.warn("A solve has not stopped when it was told to, and is left behind");
            boolean oneMoreThread = stuck.incrementAndGet() < MOST_STUCK;
            var gone = new CountDownLatch(1);
            var unused = ended.whenComplete((nothing, failure) -> {
                stuck.decrementAndGet();
                gone.countDown();
            });
            if (oneMoreThread) {
                replace(lane, pool);
            } else {
                gone.await();
            }
        }
    }

    private synchronized void replace(Lane lane, ForkJoinPool pool) {
        solvers.remove(lane, pool);
    }

    /** Each watcher cancels its own solve as it leaves. A solve interrupted from here could reach its watcher as a failure. */
    @Override
    public synchronized void close() {
        watchers.shutdownNow();
        solvers.values().forEach(ForkJoinPool::shutdown);
    }
}
