package io.leeway.operation.internal.cadence;

/**
 * Decides when changed inputs are planned on: as soon as they pause. The more have come, the longer the pause must be,
 * so one message is answered at once and a burst only once. Times are in milliseconds.
 */
final class ReplanTimer {
    private static final long LEAST_PAUSE = 60;
    private static final long PAUSE_PER_MESSAGE = 15;
    private static final long MOST_PAUSE = 1500;
    private static final long MOST_WAIT = 4000;
    private static final long MOST_WAIT_IN_BACKLOG = 30_000;

    private int changes;
    private long first;
    private long last;

    void changed(long now) {
        if (changes++ == 0) {
            first = now;
        }
        last = now;
    }

    boolean pending() {
        return changes > 0;
    }

    boolean due(long now, boolean backlog) {
        if (!pending()) {
            return false;
        } else if (backlog) {
            return now - first >= MOST_WAIT_IN_BACKLOG;
        }
        return now - last >= Math.min(MOST_PAUSE, LEAST_PAUSE + PAUSE_PER_MESSAGE * changes)
                || now - first >= MOST_WAIT;
    }

    void planned() {
        changes = 0;
    }
}
