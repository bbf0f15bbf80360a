package io.leeway.daemon.internal.scheduling;

import io.leeway.daemon.DaemonSettings;
import io.leeway.daemon.Topics;
import io.leeway.daemon.internal.Meters;
import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.solving.Quoter;
import io.leeway.daemon.internal.solving.SolverPool;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.operation.OperationSettings;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the processors of one instance share.
 *
 * @param clock the time that schedules go by; pauses and deadlines are in real time
 */
public record InstanceContext(
        DaemonSettings settings,
        OperationSettings operation,
        SystemFolder catalog,
        SolverPool solvers,
        Quoter quoter,
        Meters meters,
        Clock clock,
        Heartbeat heartbeat,
        Backlog backlog,
        RecordLimit recordLimit,
        StatusBoard board) {

    public Topics topics() {
        return settings.kafka().topics();
    }

    /** Shows whether the stream thread is still going round. */
    public static final class Heartbeat {
        private static final int CALLS_NAMED = 4;

        private volatile @Nullable Thread thread;
        private final AtomicInteger schedulers = new AtomicInteger();
        private volatile long lastBeat = System.nanoTime();

        void schedulerStarted() {
            thread = Thread.currentThread();
            beat();
            schedulers.incrementAndGet();
        }

        void schedulerStopped() {
            schedulers.decrementAndGet();
        }

        public void beat() {
            lastBeat = System.nanoTime();
        }

        /** Wakes the stream thread from whatever it waits for, which makes it fail, and returns where that was. */
        public String interrupt() {
            var stuck = thread;
            if (stuck == null) {
                return "no thread";
            }
            var place = Arrays.stream(stuck.getStackTrace())
                    .map(call -> call.getClassName() + "." + call.getMethodName())
                    .filter(call -> !call.matches("(java|jdk|sun)\\..*"))
                    .limit(CALLS_NAMED)
                    .collect(Collectors.joining(" < "));
            stuck.interrupt();
            return place;
        }

        /** Zero for an instance that has been given no partition. */
        public Duration silence() {
            return schedulers.get() == 0 ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - lastBeat);
        }
    }
}
