package io.leeway.operation.internal.revision;

import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which setpoints say that they only stand in for better ones. A schedule is known for one by these words. */
final class Stopgaps {
    static final String PROVISIONAL =
            "only the near steps have been planned, so these setpoints may change when the whole horizon has been";
    static final Fallback MAKESHIFT = new Fallback(
            "until they are planned again, these setpoints are changed by rule to obey the orders, the outages and the steps before;"
                    + " cost and risk are those of the setpoints that they replace",
            null);
    static final Fallback UNCHECKED = new Fallback(
            "the equipment, an order or an outage has changed, and the risk of these setpoints has not been checked since",
            null);

    private Stopgaps() {}

    static boolean provisional(HourSchedule schedule) {
        return schedule.plan().notes().contains(PROVISIONAL);
    }

    /** Whether its figures are not known to be those of its setpoints. */
    static boolean unchecked(HourSchedule schedule) {
        return schedule.fallbacks().stream().anyMatch(Stopgaps::isOne);
    }

    /** With this one first, in the place of any other. */
    static List<Fallback> marked(List<Fallback> fallbacks, Fallback stopgap) {
        return Stream.concat(Stream.of(stopgap), fallbacks.stream().filter(fallback -> !isOne(fallback)))
                .toList();
    }

    private static boolean isOne(Fallback fallback) {
        return fallback.equals(MAKESHIFT) || fallback.equals(UNCHECKED);
    }
}
