package io.leeway.link.internal.drive;

import io.leeway.daemon.internal.FailureText;
import io.leeway.link.internal.base.Claim;
import io.leeway.link.internal.base.LinkLog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether this link may drive a device. Links on one machine take a lock. Links anywhere watch the device's heartbeat,
 * which needs no Kafka, and drive only when nobody else has fed it for three rounds.
 */
public final class Turn {
    private static final int QUIET_ROUNDS = 3;
    private static final Duration LEAST_QUIET = Duration.ofSeconds(2);

    enum Verdict {
        OURS,
        WATCHING,
        ANOTHER_LINKS
    }

    private final long quietNanos;
    private final LinkLog log;
    private @Nullable Path lockFile;
    private @Nullable Claim claim;
    private long quietAt;
    private Verdict verdict = Verdict.WATCHING;

    /** Without a lock file, only the device itself shows another link. */
    public Turn(Duration every, @Nullable Path lockFile, LinkLog log) {
        this.lockFile = lockFile;
        this.log = log;
        quietNanos = Math.max(LEAST_QUIET.toNanos(), QUIET_ROUNDS * every.toNanos());
    }

    /** Whatever happened while the device could not be seen has to be watched for again. */
    void reconnected() {
        if (verdict != Verdict.OURS) {
            watch();
        }
    }

    Verdict last() {
        return verdict;
    }

    Verdict of(Device device) throws DeviceException, InterruptedException {
        if (device.rivalSeen()) {
            watch();
            release();
            verdict = Verdict.ANOTHER_LINKS;
        } else if (verdict != Verdict.OURS && (!device.showsRivals() || System.nanoTime() - quietAt >= 0)) {
            verdict = locked() ? Verdict.OURS : Verdict.ANOTHER_LINKS;
        }
        return verdict;
    }

    /** Two links that begin to watch together must not end together. */
    private void watch() {
        quietAt = System.nanoTime() + quietNanos + ThreadLocalRandom.current().nextLong(quietNanos / QUIET_ROUNDS);
    }

    private boolean locked() {
        if (lockFile == null || claim != null) {
            return true;
        }
        try {
            claim = Claim.of(lockFile).orElse(null);
            return claim != null;
        } catch (IOException e) {
            log.warn(lockFile + " cannot be locked, so only a heartbeat shows another link on this machine: "
                    + FailureText.describe(e));
            lockFile = null;
            return true;
        }
    }

    void release() {
        if (claim != null) {
            claim.close();
            claim = null;
        }
    }
}
