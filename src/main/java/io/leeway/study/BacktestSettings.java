package io.leeway.study;

import io.leeway.operation.Hours;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.stream.Stream;

/**
 * How a back-test runs. It decides every hour from {@code from} up to, but not including, {@code to}.
 *
 * @param lead how long before its start an hour is decided
 * @param horizonHours how many hours are planned together, where stores or start costs link them
 * @param replanHours how many hours of a plan stand before the next plan is made
 * @param metered whether observed power is cut down to the caps before the model sees it, as a meter would
 */
public record BacktestSettings(
        Instant from, Instant to, Duration lead, int horizonHours, int replanHours, boolean metered) {
    public static final int MOST_HORIZON_HOURS = 168;
    private static final int MOST_HOURS = 20 * 8784;

    public BacktestSettings {
        var problems = new ArrayList<String>();
        Stream.of(from, to)
                .filter(time -> !time.equals(Hours.startOf(time)))
                .forEach(time -> problems.add("a back-test begins and ends on the hour, and " + time + " is not"));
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
        } else if (replanHours < 1 || replanHours > horizonHours) {
            problems.add("a new plan must be made every 1 to " + horizonHours + " hours (the horizon), not every "
                    + replanHours);
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
    }

    /** A new plan every hour, over a day where hours are linked. */
    public static BacktestSettings hourly(Instant from, Instant to, Duration lead) {
        return new BacktestSettings(from, to, lead, 24, 1, false);
    }

    public int hours() {
        return (int) Duration.between(from, to).toHours();
    }
}
