package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.time.Duration;
import java.time.Instant;

/** The steps that a system is planned in. They are counted in UTC, so a day on which clocks change has more or fewer. */
public record TimeGrid(int stepMinutes) {
    public static final TimeGrid HOURLY = new TimeGrid(60);

    public TimeGrid {
        if (stepMinutes != 60 && stepMinutes != 30 && stepMinutes != 15 && stepMinutes != 5) {
            new Checks("time grid")
                    .mustBe("stepMinutes", "60, 30, 15 or 5", stepMinutes)
                    .orThrow();
        }
    }

    /** The length of a step, by which MW become MWh. */
    public double hours() {
        return stepMinutes / 60.0;
    }

    public Duration length() {
        return Duration.ofMinutes(stepMinutes);
    }

    /** How many steps it takes to cover this many hours. */
    public int stepsIn(double hours) {
        return (int) Math.ceil(hours * 60 / stepMinutes - 1e-9);
    }

    /** The start of the step that holds this time. */
    public Instant startOf(Instant time) {
        return start(index(time));
    }

    public Instant after(Instant time, long steps) {
        return time.plusSeconds(steps * 60 * stepMinutes);
    }

    /** The number of the step that holds this time, counted from the epoch. */
    public long index(Instant time) {
        return Math.floorDiv(time.getEpochSecond(), 60L * stepMinutes);
    }

    public Instant start(long index) {
        return Instant.ofEpochSecond(index * 60 * stepMinutes);
    }
}
