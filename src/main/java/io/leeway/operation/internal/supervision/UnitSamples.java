package io.leeway.operation.internal.supervision;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.steps.ToldRange;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A unit's readings beside its setpoints. Those of a store that was told to discharge are negated, so that less always falls short. */
record UnitSamples(Evidence evidence, Hub hub, Unit unit) {
    /** A longer reading is the mean of setpoints that it cannot tell apart. */
    private static final int LONGEST_MINUTES = 60;

    /** Shares of the tolerance of a level: a gauge that moves less stands still, and one that should move more must show it. */
    private static final double STILL = 1 / 60.0;

    private static final double NOTICEABLE = 0.1;

    /** A store that is within this share of its capacity of either end may be full or empty. */
    private static final double AT_AN_END = 0.05;

    HubUnit name() {
        return unit.id().at(hub.id());
    }

    Series series(FedQuantity quantity) {
        return quantity.of(name());
    }

    double toleranceMw() {
        return evidence.rules().toleranceShare() * unit.mostMw();
    }

    Stream<Sample> ofPowers(Instant from, Instant until) {
        return Watch.latestFirst(believed(FedQuantity.UNIT_OBSERVED).readings(from, until))
                .filter(read -> read.issued().minutes() <= LONGEST_MINUTES)
                .flatMap(read -> sample(read.start(), read.end(), read.value()).stream());
    }

    /** A store with no meter of power shows by its level whether it moves at all. */
    Stream<Sample> ofPowersOrLevels(Instant from, Instant until) {
        if (!(unit instanceof Storage storage)
                || !believed(FedQuantity.UNIT_OBSERVED).between(from, until).isEmpty()) {
            return ofPowers(from, until);
        }
        var levels = believed(FedQuantity.UNIT_LEVEL);
        return Watch.latestFirst(levels.readings(from, until.plus(ValueSeries.SLOT)))
                .flatMap(read -> Optional.ofNullable(levels.latestBefore(read.start()))
                        .filter(before ->
                                !before.start().isBefore(read.start().minus(Duration.ofMinutes(LONGEST_MINUTES))))
                        .flatMap(before -> ofLevels(storage.store(), before, read))
                        .stream());
    }

    private Optional<Sample> ofLevels(Store store, ValueSeries.Stretch before, ValueSeries.Stretch read) {
        double hours = StandingSetpoints.hours(before.start(), read.start());
        double scaleMwh = evidence.rules().levelToleranceShare() * store.capacityMwh();
        double movedMwh = Math.min(
                Math.abs(read.value() - before.value()),
                Math.abs(read.value() - before.value() * store.keptOver(hours)));
        return sample(before.start(), read.start(), 0)
                .filter(still -> movedMwh > NOTICEABLE * scaleMwh
                        || (movedMwh <= STILL * scaleMwh && still.told().low() * hours > NOTICEABLE * scaleMwh))
                .map(still -> movedMwh <= STILL * scaleMwh
                        ? still
                        : new Sample(
                                still.end(),
                                still.minutes(),
                                Math.max(movedMwh / hours, still.told().low()),
                                still.told(),
                                toleranceMw()));
    }

    /** An announced outage excuses a shortfall, and so does a store that is full or empty. */
    private Optional<Sample> sample(Instant start, Instant end, double measuredMw) {
        return told(start, end).map(told -> {
            boolean discharges = told.high() < 0;
            var range = discharges ? told.negated() : told;
            double possibleMw = atAnEnd(end, discharges)
                    ? 0
                    : unit.mostMw()
                            * evidence.inputs().of(series(FedQuantity.UNIT_AVAILABLE)).between(start, end).stream()
                                    .mapToDouble(ValueSeries.Stretch::value)
                                    .reduce(1, Math::min);
            return new Sample(
                    end,
                    Duration.between(start, end).toMinutes(),
                    discharges ? -measuredMw : measuredMw,
                    new ToldRange(Math.min(range.low(), possibleMw), range.high()),
                    toleranceMw());
        });
    }

    private Optional<ToldRange> told(Instant start, Instant end) {
        return evidence.told(name(), unit, start, end);
    }

    private boolean atAnEnd(Instant time, boolean discharges) {
        var read = believed(FedQuantity.UNIT_LEVEL).latestBy(time);
        if (read == null || !(unit instanceof Storage storage)) {
            return false;
        }
        double share = read.value() / storage.store().capacityMwh();
        return discharges ? share < AT_AN_END : share > 1 - AT_AN_END;
    }

    /** The heat that the hub's other metered units gave less than they were told, at most, in the time of a sample. */
    double heatLackingElsewhereMw(Sample sample) {
        var start = sample.end().minus(Duration.ofMinutes(sample.minutes()));
        return hub.total(other -> {
            var its = new UnitSamples(evidence, hub, other);
            var read = its.believed(FedQuantity.UNIT_OBSERVED).mean(start, sample.end());
            if (read == null || other.equals(unit)) {
                return 0;
            }
            return its.told(start, sample.end())
                    .map(told -> Math.max(its.heatMw(told.low()), its.heatMw(told.high())) - its.heatMw(read.value()))
                    .filter(lackMw -> lackMw > 0)
                    .orElse(0.0);
        });
    }

    /** As it was metered, whichever way it was told. */
    double powerMw(Sample sample) {
        return Objects.requireNonNull(believed(FedQuantity.UNIT_OBSERVED).latestBefore(sample.end()))
                .value();
    }

    double heatMw(double inputMw) {
        return unit.netMw(Carrier.HEAT, UnitSetpoint.of(unit.id(), inputMw));
    }

    private ValueSeries believed(FedQuantity quantity) {
        return evidence.inputs().believed(series(quantity));
    }
}
