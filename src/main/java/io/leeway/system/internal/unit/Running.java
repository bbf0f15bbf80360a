package io.leeway.system.internal.unit;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What ties a converter's steps together: the cost of a start, and how quickly it may be switched and moved.
 *
 * @param rampMwPerHour of its input; absent for no limit
 */
public record Running(
        @With double startCost,
        double minRunHours,
        double minOffHours,
        @Nullable Double rampMwPerHour) {
    /** As far back as the setpoints that show how long a unit has run are kept. */
    private static final double MOST_HOURS = 48;

    public static final Running FREE = new Running(0, 0, 0, null);

    public Running {
        new Checks("unit")
                .notNegative("startCost", startCost)
                .between("minRunHours", minRunHours, 0, MOST_HOURS)
                .between("minOffHours", minOffHours, 0, MOST_HOURS)
                .positive("rampMwPerHour", rampMwPerHour == null ? 1 : rampMwPerHour)
                .orThrow();
    }

    /** Whether it has any rule of timing. */
    public boolean timed() {
        return longestHours() > 0 || rampMwPerHour != null;
    }

    /** How far back its run and rest times look. */
    public double longestHours() {
        return Math.max(minRunHours, minOffHours);
    }

    /** Whether it matters in which steps the unit runs, and not only how much it takes. */
    public boolean startsMatter() {
        return startCost > 0 || longestHours() > 0;
    }

    /** Infinite where there is no limit. */
    public double rampMw(double stepHours) {
        return rampMwPerHour == null ? Double.POSITIVE_INFINITY : rampMwPerHour * stepHours;
    }

    public Running untimed() {
        return FREE.withStartCost(startCost);
    }
}
