package io.leeway.study.benchmark;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The median time of a piece of work once the JIT has warmed to it, and the mean memory that a run allocates.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public record Timing(double medianMs, double allocatedMb, int runs) {
    private static final int LEAST_RUNS = 3;

    /** Warms up for the given time and then measures for as long again. */
    public static Timing of(Duration each, Runnable work) {
        repeat(each, work);
        long before = allocatedBytes();
        double[] times = repeat(each, work);
        double allocatedMb = (allocatedBytes() - before) / 1e6 / times.length;
        Arrays.sort(times);
        return new Timing(times[times.length / 2], allocatedMb, times.length);
    }

    private static double[] repeat(Duration least, Runnable work) {
        var times = DoubleStream.builder();
        long end = System.nanoTime() + least.toNanos();
        for (int run = 0; run < LEAST_RUNS || System.nanoTime() < end; run++) {
            long start = System.nanoTime();
            work.run();
            times.add((System.nanoTime() - start) / 1e6);
        }
        return times.build().toArray();
    }

    private static long allocatedBytes() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }
}
