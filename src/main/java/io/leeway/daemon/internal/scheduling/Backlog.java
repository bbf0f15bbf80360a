package io.leeway.daemon.internal.scheduling;

import io.leeway.operation.internal.cadence.Cadence;

/**
 * Tells whether this instance is working through messages that have queued up. It goes by how many wait in Kafka, and never by their
 * dates, which are their producers'. Times are real ones, in milliseconds.
 */
public final class Backlog {
    /** Fewer are taken in within the pause that any burst is given. */
    private static final int LEAST_RECORDS = 500;

    /** Time for the next count, and for the records that have been fetched and are in none. */
    private static final long COUNT_HOLDS = 1000;

    /** Time for the records that came during a stall to show. */
    private static final long AFTER_STALL = 60;

    private long behindUntil;
    private boolean catchingUp;

    /** At the start the group's offsets tell of a backlog, however long its first record takes to come. */
    public synchronized void catchingUp(boolean behind) {
        catchingUp = behind;
    }

    /** A partition that has just been given to this instance may have a backlog that has not shown yet. */
    synchronized void suspect(long now) {
        behindUntil = now + COUNT_HOLDS;
    }

    public synchronized void counted(double waitingRecords, long now) {
        if (waitingRecords >= LEAST_RECORDS) {
            suspect(now);
        }
    }

    /** The stream thread was not listening from {@code since}, so that time was no pause in the messages. */
    synchronized void stalled(long since, long now) {
        behindUntil = now + Math.max(AFTER_STALL, Math.min(COUNT_HOLDS, behindUntil - since));
    }

    synchronized Cadence.Queue at(long now) {
        return catchingUp ? Cadence.Queue.CATCHING_UP : now < behindUntil ? Cadence.Queue.BEHIND : Cadence.Queue.EMPTY;
    }
}
