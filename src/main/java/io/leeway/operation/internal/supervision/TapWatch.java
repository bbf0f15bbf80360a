package io.leeway.operation.internal.supervision;

import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.steps.ToldRange;
import io.leeway.physics.Setpoints;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tap changer that is told a position, and is read at another. It is named by its grid connection's bus or its transformer. */
record TapWatch(Evidence evidence, String id) implements Watch {
    private static final double HALF_A_STEP = 0.5;

    @Override
    public Series notes() {
        return FedQuantity.TAP_STUCK.at(id);
    }

    @Override
    public Series availability() {
        return FedQuantity.TAP_CHANGER_AVAILABLE.at(id);
    }

    /** A position that is read as a step begins may be that of either step. */
    @Override
    public Stream<Sample> samples(Instant from, Instant until) {
        var read = evidence.inputs().of(FedQuantity.TAP_POSITION.at(id));
        return Watch.latestFirst(read.readings(from, until.plus(ValueSeries.SLOT)))
                .flatMap(position -> {
                    var time = position.start();
                    var earliest = time.minus(evidence.rules().lag()).minusSeconds(1);
                    var around = StandingSetpoints.toldThroughout(evidence.standing(), earliest, time.plusMillis(1));
                    var told = (around.isEmpty()
                                    ? StandingSetpoints.toldThroughout(evidence.standing(), earliest, time)
                                    : around)
                            .stream().flatMapToDouble(this::position).summaryStatistics();
                    return told.getCount() == 0
                            ? Stream.empty()
                            : Stream.of(new Sample(
                                    time,
                                    evidence.grid().stepMinutes(),
                                    position.value(),
                                    new ToldRange(told.getMin(), told.getMax()),
                                    HALF_A_STEP));
                });
    }

    private DoubleStream position(Stretch stretch) {
        var told = Objects.requireNonNull(stretch.others());
        return DoubleStream.concat(
                told.grids().stream()
                        .filter(grid -> grid.bus().equals(id))
                        .mapToDouble(Setpoints.GridVoltage::position),
                told.transformers().stream()
                        .filter(taps -> taps.id().equals(id) && taps.targetPu() == null)
                        .mapToDouble(Setpoints.TapSetting::steps));
    }

    @Override
    public boolean fails(Sample sample) {
        return sample.excess() != 0;
    }

    @Override
    public double behaviour(List<Sample> failing, @Nullable Double unmet) {
        return failing.get(0).measured();
    }

    @Override
    public boolean disproves(Sample sample, double position) {
        return sample.measured() != position && (!fails(sample) || sample.told().low() == position);
    }

    @Override
    public String subject() {
        return id + " tapChanger";
    }

    @Override
    public String words(double position) {
        return id + ": the tap changer does not go where it is told, so it is planned at position "
                + SetAside.figure(position);
    }
}
