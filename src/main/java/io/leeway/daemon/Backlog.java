package io.leeway.daemon;

/**
 * Tells whether this instance is working through old messages, in which case more are probably on their way. Times are
 * real ones, in milliseconds.
 */
final class Backlog {
    private static final long OLD = 2000;
    private static final long PAUSE = 1000;

    /** A lone old record is more likely one that its producer dated by its event. */
    private static final int LEAST_RECORDS = 10;

    private int run;
    private long last;
    private long holdUntil;
    private boolean catchingUp;

    /** At the start the group's offsets tell of a backlog, however long its first record takes to come. */
    synchronized void catchingUp(boolean behind) {
        catchingUp = behind;
    }

    /** A partition that has just been given to this instance may have a backlog that has not shown yet. */
    synchronized void suspect(long now) {
        run = LEAST_RECORDS;
        last = now;
    }

    synchronized void saw(long timestamp, long now) {
        if (now - timestamp > OLD) {
            run = now - last > PAUSE ? 1 : run + 1;
            last = now;
        }
    }

    /** The stream thread was not listening from {@code since}, so that time was no pause in the messages. */
    synchronized void stalled(long since, long now) {
        if (run >= LEAST_RECORDS && since - last <= PAUSE) {
            last = now;
        }
        holdUntil = now + ReplanTimer.LEAST_PAUSE;
    }

    synchronized boolean present(long now) {
        return catchingUp || now < holdUntil || (run >= LEAST_RECORDS && now - last <= PAUSE);
    }
}
