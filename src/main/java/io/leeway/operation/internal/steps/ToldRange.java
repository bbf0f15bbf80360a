package io.leeway.operation.internal.steps;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The means that a meter may show over an interval, if the plant reaches each setpoint at once or within its lag. */
public record ToldRange(double low, double high) {
    /** Empty unless the plant was told something for all of the interval. Before it, it may have been anywhere in {@code any}. */
    public static Optional<ToldRange> of(
            NavigableMap<Instant, HourSchedule> standing,
            Instant from,
            Instant until,
            Duration lag,
            Function<Stretch, ToldRange> setpoint,
            ToldRange any) {
        var withLag = StandingSetpoints.toldThroughout(standing, from.minus(lag), until);
        var told = withLag.isEmpty() ? StandingSetpoints.toldThroughout(standing, from, until) : withLag;
        if (told.isEmpty()) {
            return Optional.empty();
        }
        var moments = told.stream()
                .flatMap(stretch -> Stream.of(stretch.from(), stretch.from().plus(lag)))
                .filter(time -> time.isAfter(from) && time.isBefore(until))
                .collect(Collectors.toCollection(TreeSet::new));
        moments.add(until);
        double low = 0;
        double high = 0;
        var since = from;
        for (var moment : moments) {
            var earliest = since.minus(lag);
            var stood = told.stream()
                    .filter(stretch ->
                            stretch.from().isBefore(moment) && stretch.until().isAfter(earliest))
                    .map(setpoint)
                    .flatMapToDouble(range -> DoubleStream.of(range.low, range.high))
                    .summaryStatistics();
            boolean known = !earliest.isBefore(told.get(0).from());
            double share = StandingSetpoints.hours(since, moment) / StandingSetpoints.hours(from, until);
            low += share * (known ? stood.getMin() : any.low);
            high += share * (known ? stood.getMax() : any.high);
            since = moment;
        }
        return Optional.of(new ToldRange(low, high));
    }

    public static ToldRange exactly(double setpoint) {
        return new ToldRange(setpoint, setpoint);
    }

    /**
     * A unit with a ramp may take a whole step to reach its setpoint, and one that follows the heat may leave it.
     *
     * @param heatMw a hub's metered heat in the step from a start, or NaN
     */
    public static Optional<ToldRange> ofUnit(
            NavigableMap<Instant, HourSchedule> standing,
            Instant from,
            Instant until,
            EnergySystem system,
            HubUnit name,
            Unit unit,
            ToDoubleBiFunction<String, Instant> heatMw) {
        boolean ramps =
                unit instanceof Converter converter && converter.running().rampMwPerHour() != null;
        return of(
                standing,
                from,
                until,
                Collections.max(List.of(
                        system.supervision().lag(), ramps ? system.timeGrid().length() : Duration.ZERO)),
                stretch -> {
                    var schedule = StandingSetpoints.overlapping(standing, stretch.from(), stretch.until())
                            .get(0);
                    return ToldHeat.range(
                            system, schedule, stretch, name, hub -> heatMw.applyAsDouble(hub, schedule.start()));
                },
                new ToldRange(Math.min(0, unit.leastMw()), unit.mostMw()));
    }

    /** How far a reading lies beyond the range and the tolerance: negative below them, and zero within them. */
    public double excess(double reading, double tolerance) {
        return Math.max(0, reading - high - tolerance) + Math.min(0, reading - low + tolerance);
    }

    public ToldRange negated() {
        return new ToldRange(-high, -low);
    }
}
