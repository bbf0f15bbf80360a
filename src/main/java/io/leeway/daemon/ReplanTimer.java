package io.leeway.daemon;

/**
 * Decides when changed inputs are planned on: as soon as they pause. The more have come, the longer the pause must be,
 * so one message is answered at once and a burst only once. Times are in milliseconds.
 */
final class ReplanTimer {
    private static final long LEAST_PAUSE = 60;
    private static final long PAUSE_PER_MESSAGE = 15;
    private static final long MOST_PAUSE = 1500;
    private static final long MOST_WAIT = 10_000;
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
        return now - last >= Math.min(MOST_PAUSE, LEAST_PAUSE + PAUSE_PER_MESSAGE * changes) || now - first >= MOST_WAIT;
    }

    void planned() {
        changes = 0;
    }

    /** Tells whether a partition is working through old messages, in which case more are probably on their way. */
    static final class Backlog {
        private static final long OLD = 2000;
        private static final long PAUSE = 1000;

        /** A lone old record is more likely one that its producer dated by its event. */
        private static final int LEAST_RECORDS = 10;

        private int run;
        private long last;

        /** A partition that has just been given to this instance may have a backlog that has not shown yet. */
        Backlog(long now) {
            run = LEAST_RECORDS;
            last = now;
        }

        void saw(long timestamp, long now) {
            if (now - timestamp > OLD) {
                run = now - last > PAUSE ? 1 : run + 1;
                last = now;
            }
        }

        boolean present(long now) {
            return run >= LEAST_RECORDS && now - last <= PAUSE;
        }
    }
}
