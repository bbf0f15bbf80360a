package io.leeway.dispatch.internal.program;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Spreads work over the fork-join pool that the calling thread belongs to, or else the common one, and stops all of it
 * when that thread is interrupted. A parallel stream would not: it clears the interrupt while it waits.
 */
public final class Parallel {
    private static final ThreadLocal<@Nullable Caller> WORKING_FOR = new ThreadLocal<>();

    private static final long LOOK_AGAIN_NANOS = 5_000_000;

    private Parallel() {}

    /** Lets a plan give way to more pressing ones without losing its work. */
    public interface Turn {
        Turn ALWAYS = new Turn() {};

        /** While this is false, the plan waits at each point at which it could be cancelled. */
        default boolean mayRun() {
            return true;
        }

        /** A clock, in nanoseconds, that stands still while the plan may not run. */
        default long nanoTime() {
            return System.nanoTime();
        }
    }

    /** The thread that asked for a plan. */
    private static final class Caller {
        final Thread thread = Thread.currentThread();
        final Turn turn;
        volatile boolean gaveUp;

        Caller(Turn turn) {
            this.turn = turn;
        }
    }

    /** Does the work, and all that it spreads over other threads, only while it is its turn. */
    public static <R> R inTurn(Turn turn, Supplier<R> work) {
        var before = WORKING_FOR.get();
        WORKING_FOR.set(new Caller(turn));
        try {
            return work.get();
        } finally {
            WORKING_FOR.set(before);
        }
    }

    /** The time by which the plan's deadlines go. */
    public static long nanoTime() {
        return turn().nanoTime();
    }

    private static Turn turn() {
        var caller = WORKING_FOR.get();
        return caller == null ? Turn.ALWAYS : caller.turn;
    }

    /** Waits for the plan's turn, and throws a {@link CancellationException} if the thread that this one works for was interrupted. */
    public static void stopIfCancelled() {
        while (!turn().mayRun() && !cancelled()) {
            LockSupport.parkNanos(LOOK_AGAIN_NANOS);
        }
        if (cancelled()) {
            throw new CancellationException("the plan was interrupted");
        }
    }

    public static boolean cancelled() {
        var caller = WORKING_FOR.get();
        return caller == null
                ? Thread.currentThread().isInterrupted()
                : (caller.gaveUp || caller.thread.isInterrupted());
    }

    /** The results in the items' order. No work goes on after it returns or throws. */
    public static <T, R> List<R> map(List<T> items, Function<T, R> work) {
        if (items.size() == 1) {
            return List.of(work.apply(items.get(0)));
        }
        var batch = new Batch<>(
                items, work, Objects.requireNonNullElseGet(WORKING_FOR.get(), () -> new Caller(Turn.ALWAYS)));
        var pool = Objects.requireNonNullElse(ForkJoinTask.getPool(), ForkJoinPool.commonPool());
        for (int helper = 0; helper < Math.min(pool.getParallelism(), items.size() - 1); helper++) {
            pool.execute(batch::work);
        }
        batch.work();
        return batch.results();
    }

    /** Runs the same work on this thread and, if one is free, on a helper too. */
    public static void twice(Runnable work) {
        map(List.of(work, work), each -> {
            each.run();
            return each;
        });
    }

    private static final class Batch<T, R> {
        private final List<T> items;
        private final Function<T, R> work;
        private final Caller caller;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicReferenceArray<R> results;
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private final CountDownLatch unfinished;

        Batch(List<T> items, Function<T, R> work, Caller caller) {
            this.items = items;
            this.work = work;
            this.caller = caller;
            results = new AtomicReferenceArray<>(items.size());
            unfinished = new CountDownLatch(items.size());
        }

        void work() {
            var before = WORKING_FOR.get();
            WORKING_FOR.set(caller);
            for (int item = next.getAndIncrement(); item < items.size(); item = next.getAndIncrement()) {
                try {
                    if (failure.get() == null) {
                        stopIfCancelled();
                        results.set(item, work.apply(items.get(item)));
                    }
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    unfinished.countDown();
                }
            }
            WORKING_FOR.set(before);
        }

        List<R> results() {
            awaitHelpers();
            var thrown = failure.get();
            if (thrown instanceof Error error) {
                throw error;
            } else if (thrown instanceof RuntimeException exception) {
                throw exception;
            }
            return IntStream.range(0, items.size()).mapToObj(results::get).toList();
        }

        private void awaitHelpers() {
            boolean interrupted = false;
            while (unfinished.getCount() > 0) {
                try {
                    unfinished.await();
                } catch (InterruptedException e) {
                    interrupted = true;
                    caller.gaveUp = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
