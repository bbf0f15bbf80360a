package io.leeway.study;

import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a back-test runs. It decides every step from {@code from} up to, but not including, {@code to}.
 *
 * @param lead how long before its start a step is decided
 * @param horizonHours how many hours are planned together, where stores or start costs link them
 * @param replanHours how many hours of a plan stand before the next plan is made; {@link #EVERY_STEP} for one step
 * @param metered whether observed power is cut down to the caps before the model sees it, as a meter would
 * @param daemonCadence whether steps are planned and revised when the daemon would do it, over a horizon of that many hours whatever
 *     links them. The lead and the hours between plans then play no part
 */
public record BacktestSettings(
        Instant from,
        Instant to,
        Duration lead,
        int horizonHours,
        int replanHours,
        boolean metered,
        boolean daemonCadence) {
    public static final int MOST_HORIZON_HOURS = 168;
    public static final int EVERY_STEP = 0;
    private static final int MOST_HOURS = 20 * 8784;

    public BacktestSettings {
        var problems = new ArrayList<String>();
        problems.addAll(offGrid(new TimeGrid(5), from, to));
        if (!from.isBefore(to)) {
            problems.add("a back-test must end after it begins, but runs from " + from + " to " + to);
        } else if (Duration.between(from, to).toHours() > MOST_HOURS) {
            problems.add("a back-test may span at most 20 years, but runs from " + from + " to " + to);
        }
        if (lead.isNegative() || lead.compareTo(Duration.ofHours(MOST_HORIZON_HOURS)) > 0) {
            problems.add("the lead must be from 0 to " + MOST_HORIZON_HOURS + " hours, not " + lead.toHours());
        }
        if (horizonHours < 1 || horizonHours > MOST_HORIZON_HOURS) {
            problems.add("the horizon must be from 1 to " + MOST_HORIZON_HOURS + " hours, not " + horizonHours);
        } else if (replanHours < EVERY_STEP || replanHours > horizonHours) {
            problems.add("a new plan must be made every 1 to " + horizonHours + " hours (the horizon), not every "
                    + replanHours);
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    /** With each step decided once, at a fixed lead. */
    public BacktestSettings(
            Instant from, Instant to, Duration lead, int horizonHours, int replanHours, boolean metered) {
        this(from, to, lead, horizonHours, replanHours, metered, false);
    }

    /** A new plan every hour, over a day where hours are linked. */
    public static BacktestSettings hourly(Instant from, Instant to, Duration lead) {
        return new BacktestSettings(from, to, lead, 24, 1, false);
    }

    void requireOn(TimeGrid grid) {
        var problems = offGrid(grid, from, to);
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    private static List<String> offGrid(TimeGrid grid, Instant from, Instant to) {
        return Stream.of(from, to)
                .filter(time -> !time.equals(grid.startOf(time)))
                .map(time -> "a back-test begins and ends on the hour, or with one of the system's steps, and " + time
                        + " is not")
                .toList();
    }

    public int steps(TimeGrid grid) {
        return (int) Duration.between(from, to).dividedBy(grid.length());
    }

    /** How many steps of a plan stand. */
    public int replanSteps(TimeGrid grid) {
        return Math.max(1, grid.stepsIn(replanHours));
    }

    public int hours() {
        return (int) Duration.between(from, to).toHours();
    }
}
