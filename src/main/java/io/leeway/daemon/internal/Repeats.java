package io.leeway.daemon.internal;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Work that is done again and again for as long as the daemon runs. */
public final class Repeats {
    private static final Logger LOG = Logger.getLogger(Repeats.class);

    private Repeats() {}

    /** An executor would end the repeats, in silence, at the first thing thrown. */
    public static void every(ScheduledExecutorService executor, Duration pause, String failure, Runnable work) {
        Runnable guarded = () -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                LOG.error(failure, e);
            }
        };
        var unused =
                executor.scheduleWithFixedDelay(guarded, pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }
}
