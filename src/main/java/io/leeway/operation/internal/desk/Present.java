package io.leeway.operation.internal.desk;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One system as it is now, beside its setpoints.
 *
 * @param restrictions those of the step under way and of later ones, the soonest first
 * @param restrictionsOmitted how many later ones are not listed
 */
public record Present(
        List<Measurement> readings, List<Restriction> restrictions, int restrictionsOmitted, List<Alarm> alarms) {
    public static final Present NOTHING = new Present(List.of(), List.of(), 0, List.of());

    public Present {
        readings = List.copyOf(readings);
        restrictions = List.copyOf(restrictions);
        alarms = List.copyOf(alarms);
    }

    public Stream<Restriction> on(Part part, Instant start, Instant end) {
        return restrictions.stream().filter(each -> each.part().equals(part) && each.overlaps(start, end));
    }

    public Optional<Measurement> reading(Part part, boolean level) {
        return readings.stream()
                .filter(each -> each.part().equals(part) && each.level() == level)
                .findFirst();
    }
}
