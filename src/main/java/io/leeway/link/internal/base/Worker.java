package io.leeway.link.internal.base;

import io.leeway.daemon.internal.FailureText;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** A thread that does one job again and again. Each device and source has its own, so none can delay another. */
public final class Worker {
    private static final Duration AFTER_A_FAULT = Duration.ofSeconds(5);

    public interface Job {
        /** Returns the pause before the next round. */
        Duration round() throws InterruptedException;

        /** Called once, on the same thread, when no round will follow. */
        default void finish() {}
    }

    private final Thread thread;
    private final Semaphore wakeUps = new Semaphore(0);
    private volatile boolean stopping;

    public Worker(String name, Job job, LinkLog log) {
        thread = new Thread(() -> run(job, log), name);
        thread.setDaemon(true);
    }

    private void run(Job job, LinkLog log) {
        try {
            while (!stopping) {
                if (wakeUps.tryAcquire(guarded(job, log).toNanos(), TimeUnit.NANOSECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            stopping = true;
        } finally {
            job.finish();
        }
    }

    private Duration guarded(Job job, LinkLog log) throws InterruptedException {
        try {
            return job.round();
        } catch (RuntimeException e) {
            if (!stopping) {
                log.warn(name() + " failed, and goes on: " + FailureText.describe(e));
            }
            return AFTER_A_FAULT;
        }
    }

    public String name() {
        return thread.getName();
    }

    public void start() {
        thread.start();
    }

    public boolean alive() {
        return thread.isAlive();
    }

    /** Ends the pause, or the next one if a round is under way. */
    public void wake() {
        wakeUps.release();
    }

    /** Stops them all together, and waits for at most so long. Rounds that are not interrupted run to their end. */
    public static void stop(List<Worker> workers, boolean interrupt, Duration patience) throws InterruptedException {
        for (var worker : workers) {
            worker.stopping = true;
            if (interrupt) {
                worker.thread.interrupt();
            } else {
                worker.wake();
            }
        }
        long until = System.nanoTime() + patience.toNanos();
        for (var worker : workers) {
            TimeUnit.NANOSECONDS.timedJoin(worker.thread, until - System.nanoTime());
        }
    }
}
