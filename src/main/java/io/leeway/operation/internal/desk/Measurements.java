package io.leeway.operation.internal.desk;

import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.uncertainty.internal.history.KnownStep;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the latest reading of each unit, store, site and grid connection. */
record Measurements(Operation operation, Instant now) {
    /** An older reading says nothing of the present. */
    private static final int HOURS_LOOKED_BACK = 24;

    List<Measurement> latest() {
        var found = new ArrayList<Measurement>();
        var system = operation.system();
        for (var hub : system.hubs()) {
            for (var unit : hub.units()) {
                var name = unit.id().at(hub.id());
                mean(FedQuantity.UNIT_OBSERVED.of(name))
                        .ifPresent(read -> found.add(new Measurement(
                                Part.of(name), false, read.value(), read.start(), read.end(), toldMw(name, read))));
                lastSlot(FedQuantity.UNIT_LEVEL.of(name))
                        .ifPresent(read -> found.add(
                                new Measurement(Part.of(name), true, read.value(), read.start(), read.start(), null)));
            }
        }
        system.sites().forEach(site -> ofSite(site.id()).ifPresent(found::add));
        for (var grid : system.electricity().grids()) {
            mean(FedQuantity.OBSERVED_IMPORT.at(grid.bus()))
                    .ifPresent(read -> found.add(new Measurement(
                            Part.grid(grid.bus()), false, read.value(), read.start(), read.end(), null)));
        }
        return found;
    }

    private Optional<ValueSeries.Stretch> lastSlot(FedQuantity.Series series) {
        return Optional.ofNullable(operation.inputs().believed(series).latestBy(Hours.after(now, 1)))
                .filter(slot -> slot.end().isAfter(Hours.after(now, -HOURS_LOOKED_BACK)));
    }

    private Optional<ValueSeries.Stretch> mean(FedQuantity.Series series) {
        return lastSlot(series)
                .map(slot -> new ValueSeries.Stretch(
                        slot.end().minus(Duration.ofMinutes(slot.issued().minutes())), slot.end(), slot.issued()));
    }

    private @Nullable Double toldMw(HubUnit name, ValueSeries.Stretch read) {
        var schedules = StandingSetpoints.overlapping(operation.schedules(), read.start(), read.end());
        double hours = 0;
        double mwh = 0;
        for (var told : StandingSetpoints.during(schedules, read.start(), read.end())) {
            // What a unit did before the first plan of a step is only assumed.
            double length = told.others() == null ? 0 : StandingSetpoints.hours(told.from(), told.until());
            hours += length;
            mwh += length * Continuity.toldTo(name, told.hubs()).orElse(0);
        }
        return hours < StandingSetpoints.hours(read.start(), read.end()) - 1e-6
                ? null
                : Math.round(1e6 * mwh / hours) / 1e6;
    }

    /** A site's readings are kept by the step, in equal parts where they are finer. */
    private Optional<Measurement> ofSite(String id) {
        var grid = operation.system().timeGrid();
        for (int back = 0; back <= grid.stepsIn(HOURS_LOOKED_BACK); back++) {
            var start = grid.after(grid.startOf(now), -back);
            var parts = operation.inputs().believed(id, start).parts();
            for (int count = parts.size(); count > 0; count--) {
                var part = parts.get(count - 1);
                var powerMw = KnownStep.widen(part.observedMw());
                if (powerMw != null) {
                    var end = start.plus(grid.length().multipliedBy(count).dividedBy(parts.size()));
                    return Optional.of(new Measurement(
                            Part.site(id),
                            false,
                            powerMw,
                            end.minus(Duration.ofMinutes(part.observedMinutes())),
                            end,
                            null));
                }
            }
        }
        return Optional.empty();
    }
}
