package io.leeway.operation.internal.steps;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The month's highest step of import, in the system's time zone. A step counts as metered where it was, and otherwise as
 * planned. A peak that is fed replaces all that came before it.
 */
public record MonthPeak(EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
    private static final FedQuantity.Series FED = FedQuantity.PEAK_SO_FAR.at("");
    private static final FedQuantity.Series CARRIED = FedQuantity.PEAK_CARRIED.at("");
    private static final FedQuantity.Series FIRST_PLANNED = FedQuantity.PEAK_FIRST_PLANNED.at("");

    /** The first step that begins in the month in which the step from {@code start} does. */
    static Instant monthStart(EnergySystem system, Instant start) {
        var midnight = start.atZone(system.timeZone())
                .toLocalDate()
                .withDayOfMonth(1)
                .atStartOfDay(system.timeZone())
                .toInstant();
        return system.timeGrid().after(system.timeGrid().startOf(midnight.minusNanos(1)), 1);
    }

    /** Of the steps before the one from {@code start}. */
    double before(Instant start) {
        if (system.prices().peakPerMw() == 0) {
            return system.prices().peakSoFarMw();
        }
        var month = monthStart(system, start);
        var first = inputs.of(FIRST_PLANNED).latestBy(start);
        boolean fileSpeaks = (first == null || !first.start().isBefore(month)) && latest(FED, month, start) == null;
        return Math.max(fileSpeaks ? system.prices().peakSoFarMw() : 0, recorded(month, start));
    }

    /** Notes what the steps before {@code oldest} add to the peak, since they are about to be forgotten. */
    public void carryPast(Instant oldest, Instant firstPlanned, Instant now) {
        if (system.prices().peakPerMw() == 0) {
            return;
        }
        if (inputs.of(FIRST_PLANNED).isEmpty()) {
            inputs.put(FIRST_PLANNED, firstPlanned, firstPlanned, now, 0.0);
        }
        if (latest(CARRIED, oldest, oldest) == null) {
            inputs.put(CARRIED, oldest, oldest, now, recorded(monthStart(system, oldest), oldest));
        }
    }

    private double recorded(Instant month, Instant until) {
        var fed = latest(FED, month, until);
        var carried = latest(CARRIED, month, until);
        boolean corrected = fed != null && (carried == null || !fed.start().isBefore(carried.start()));
        var base = corrected ? fed : carried;
        double peakMw = Math.max(fed == null ? 0 : fed.value(), base == null ? 0 : base.value());
        var grid = system.timeGrid();
        for (var step = base == null ? month : grid.startOf(base.start());
                step.isBefore(until);
                step = grid.after(step, 1)) {
            peakMw = Math.max(peakMw, importMw(step, grid.after(step, 1)));
        }
        return peakMw;
    }

    private ValueSeries.@Nullable Stretch latest(FedQuantity.Series series, Instant from, Instant by) {
        var found = inputs.believed(series).latestBy(by);
        return found == null || found.start().isBefore(from) ? null : found;
    }

    private double importMw(Instant start, Instant end) {
        double meteredMw = 0;
        for (var grid : system.electricity().grids()) {
            var read =
                    inputs.ofPlant(FedQuantity.OBSERVED_IMPORT.at(grid.bus())).mean(start, end);
            if (read == null || read.covered() < 1) {
                return plannedImportMw(start, end);
            }
            meteredMw += read.value();
        }
        return meteredMw;
    }

    private double plannedImportMw(Instant start, Instant end) {
        return StandingSetpoints.overlapping(standing, start, end).stream()
                .mapToDouble(step -> step.plan()
                        .assessment()
                        .expected()
                        .netImportMw(
                                Math.max(system.timeGrid().hours(), StandingSetpoints.hours(step.start(), step.end()))))
                .max()
                .orElse(0);
    }
}
