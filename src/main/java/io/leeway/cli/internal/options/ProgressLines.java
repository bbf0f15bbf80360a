package io.leeway.cli.internal.options;

import io.leeway.study.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Says how far a run has come every few seconds, so that a short run says nothing and a log stays readable. */
public final class ProgressLines implements Progress {
    private static final long FIRST_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long EVERY_NANOS = Duration.ofSeconds(10).toNanos();

    private final PrintWriter err;
    private final String unit;
    private long due = System.nanoTime() + FIRST_NANOS;
    private long stageBegan;

    public ProgressLines(PrintWriter err, String unit) {
        this.err = err;
        this.unit = unit;
    }

    @Override
    public void report(String stage, int done, int total) {
        long now = System.nanoTime();
        if (done == 0) {
            stageBegan = now;
        } else if (now - due >= 0 && done < total) {
            due = now + EVERY_NANOS;
            long left = Math.round((now - stageBegan) / 1e9 * (total - done) / done);
            err.printf(
                    Locale.ROOT,
                    "%s: %,d of %,d %s, about %s left%n",
                    stage,
                    done,
                    total,
                    unit,
                    left < 90 ? left + " s" : (left + 30) / 60 + " min");
            err.flush();
        }
    }
}
