package io.leeway.operation.internal.supervision;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plant that its setpoints do not reach. Only their sender can tell, so no reading finds it or brings it back.
 *
 * @param finding what the reason says
 */
record ReachWatch(Series notes, Series availability, String subject, String finding) implements Watch {
    static ReachWatch ofUnit(UnitWatch unit) {
        return new ReachWatch(
                unit.of.series(FedQuantity.UNIT_UNREACHED),
                unit.availability(),
                unit.subject(),
                unit.the() + " takes no setpoints, so it is planned as out of service unless it is seen to run");
    }

    static ReachWatch ofSite(CapWatch site) {
        return new ReachWatch(
                FedQuantity.SITE_UNREACHED.at(site.subject()),
                site.availability(),
                site.subject(),
                site.subject() + ": the site takes no setpoints, so it is planned as taking no cap");
    }

    static ReachWatch ofTap(TapWatch tap) {
        return new ReachWatch(
                FedQuantity.TAP_UNREACHED.at(tap.id()),
                tap.availability(),
                tap.subject(),
                tap.id() + ": the tap changer takes no setpoints, so it is planned where it stands");
    }

    @Override
    public Stream<Sample> samples(Instant from, Instant until) {
        return Stream.empty();
    }

    @Override
    public boolean fails(Sample sample) {
        return false;
    }

    @Override
    public double behaviour(List<Sample> failing, @Nullable Double unmet) {
        return 0;
    }

    @Override
    public boolean disproves(Sample sample, double noted) {
        return false;
    }

    @Override
    public String words(double noted) {
        return finding;
    }
}
