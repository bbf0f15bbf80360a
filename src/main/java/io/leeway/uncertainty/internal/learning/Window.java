package io.leeway.uncertainty.internal.learning;

import io.leeway.system.TimeGrid;
import io.leeway.system.WindLearning;

/**
 * The steps that are learned from, counted from zero. It ends with the last step that has ended.
 *
 * @param first the number of its first step on the time grid
 * @param skipped how many steps before that were left out because nothing is known of them
 */
public record Window(TimeGrid grid, WindLearning learning, long first, int length, int skipped) {
    /** The learned model has no say with two days of history, and all of it with thirty. */
    private static final int FIRST_HOURS = 48;

    private static final int FULL_HOURS = 720;

    /** Whole days are skipped, so that a step keeps its place in the day. */
    public static Window endingAt(long now, long firstKnown, TimeGrid grid, WindLearning learning) {
        int whole = grid.stepsIn(learning.windowHours());
        int day = grid.stepsIn(24);
        int skipped = (int) Math.max(0, (Math.min(firstKnown, now) - (now - whole)) / day - 1) * day;
        return new Window(grid, learning, now - whole + skipped, whole - skipped, skipped);
    }

    public int stepsIn(double hours) {
        return grid.stepsIn(hours);
    }

    public int hoursOf(int steps) {
        return steps / stepsIn(1);
    }

    public boolean conditional() {
        return learning.model() == WindLearning.Model.CONDITIONAL;
    }

    /** The learned model's weight against the system file's after so many steps, rising smoothly from 0 to 1. */
    public double trust(int steps) {
        double full = Math.min(FULL_HOURS, 0.75 * learning.windowHours());
        double least = Math.min(FIRST_HOURS, full / 2);
        double way = Math.max(0, Math.min(1, (steps * grid.hours() - least) / (full - least)));
        return way * way * (3 - 2 * way);
    }

    /** Beyond an hour, steps of nearly the same age share a fit: that of the next whole hour. */
    int fittedAge(int age) {
        int stepsPerHour = stepsIn(1);
        return age <= stepsPerHour ? age : (age + stepsPerHour - 1) / stepsPerHour * stepsPerHour;
    }
}
