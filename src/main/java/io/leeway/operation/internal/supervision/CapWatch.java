package io.leeway.operation.internal.supervision;

import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.steps.ToldRange;
import io.leeway.physics.Setpoints;
import io.leeway.system.Site;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A site that delivers more than its cap. */
record CapWatch(Evidence evidence, Site site) implements Watch {
    /** With a forecast above this share of its rating, a site that gives nothing is held there. */
    private static final double SURELY_BLOWING = 0.15;

    @Override
    public Series notes() {
        return FedQuantity.CAP_IGNORED.at(site.id());
    }

    @Override
    public Series availability() {
        return FedQuantity.WIND_AVAILABLE.at(site.id());
    }

    /** A reading that is held over several steps is taken once, at the last of them. */
    @Override
    public Stream<Sample> samples(Instant from, Instant until) {
        var grid = evidence.grid();
        return Stream.iterate(grid.startOf(until), end -> end.isAfter(from), end -> grid.after(end, -1))
                .flatMap(end -> {
                    var step = endingAt(end);
                    int minutes = Math.max(grid.stepMinutes(), step.observedMinutes());
                    if (Double.isNaN(step.observedMw()) || end.getEpochSecond() % (60L * minutes) != 0) {
                        return Stream.empty();
                    }
                    return ToldRange.of(
                            evidence.standing(),
                            end.minus(Duration.ofMinutes(minutes)),
                            end,
                            evidence.rules().lag(),
                            stretch -> ToldRange.exactly(capMw(stretch)),
                            new ToldRange(0, site.ratedMw()))
                            .filter(told -> told.low()
                                    < site.ratedMw() * (1 - evidence.rules().capToleranceShare()))
                            .map(told -> new Sample(
                                    end,
                                    minutes,
                                    step.observedMw(),
                                    told,
                                    evidence.rules().capToleranceShare() * site.ratedMw()))
                            .stream();
                });
    }

    private KnownStep endingAt(Instant end) {
        return evidence.inputs().believed(site.id(), evidence.grid().after(end, -1));
    }

    private double capMw(Stretch stretch) {
        return Objects.requireNonNull(stretch.others()).sites().stream()
                .filter(told -> told.id().equals(site.id()))
                .mapToDouble(Setpoints.WindCap::limitMw)
                .reduce(site.ratedMw(), Math::min);
    }

    @Override
    public boolean fails(Sample sample) {
        return sample.told().excess(Math.min(sample.measured(), site.ratedMw()), sample.tolerance()) > 0;
    }

    @Override
    public double behaviour(List<Sample> failing, @Nullable Double unmet) {
        var latest = failing.get(0);
        return unmet != null
                ? unmet
                : Objects.requireNonNullElse(
                        endingAt(latest.end()).capMw(), latest.told().high());
    }

    /** A lull shows nothing. */
    @Override
    public boolean disproves(Sample sample, double capMw) {
        var step = endingAt(sample.end());
        return !fails(sample)
                && step.heldByCap(site)
                && (step.flaggedCurtailed()
                        || sample.measured() > sample.tolerance()
                        || step.expectedMw(site) > SURELY_BLOWING * site.ratedMw());
    }

    @Override
    public String subject() {
        return site.id();
    }

    @Override
    public String words(double capMw) {
        return site.id() + ": the site delivers more than its cap of " + SetAside.figure(capMw)
                + " MW, so it is planned as taking none";
    }
}
