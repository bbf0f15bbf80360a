package io.leeway.operation.internal.screening;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/** Judges the metered import by all that the system takes and gives. It swings with the setpoints, so its own past says little. */
record ExchangeScreen(EnergySystem system, NavigableMap<Instant, HourSchedule> standing) {
    /** Multiples of the system's size. Before there is a plan, only its file is known, and loads may be fed far above that. */
    private static final double WRONG_UNIT = 100;

    private static final double SPIKE = 3;

    private static final int LASTING_READINGS = 3;

    List<SetAside> ofImport(String grid, ValueSeries fed) {
        double sizeMw = sizeMw();
        var setAside = new ArrayList<SetAside>();
        int spikes = 0;
        for (var read : fed.all()) {
            boolean wrongUnit = Math.abs(read.value()) > WRONG_UNIT * sizeMw;
            boolean spike = !wrongUnit && !standing.isEmpty() && Math.abs(read.value()) > SPIKE * sizeMw;
            spikes = spike ? spikes + 1 : 0;
            if (spikes == LASTING_READINGS) {
                setAside.subList(setAside.size() - (LASTING_READINGS - 1), setAside.size())
                        .clear();
            } else if (wrongUnit || (spike && spikes < LASTING_READINGS)) {
                setAside.add(worded(grid + " import", read, wrongUnit ? Doubt.BEYOND_SYSTEM : Doubt.FAR_BEYOND_PLAN));
            }
        }
        return setAside;
    }

    List<SetAside> ofPeak(ValueSeries fed) {
        double mostMw = WRONG_UNIT * sizeMw();
        return fed.all().stream()
                .filter(read -> read.value() > mostMw)
                .map(read -> worded("peakSoFarMw", read, Doubt.BEYOND_SYSTEM))
                .toList();
    }

    private static SetAside worded(String meter, ValueSeries.Stretch read, Doubt doubt) {
        return doubt.about(meter, read.start(), read.end(), read.value(), "MW");
    }

    /** Infinite if nothing is known of it. */
    private double sizeMw() {
        var network = system.electricity();
        double statedMw = network.loads().stream()
                        .mapToDouble(load -> Math.abs(load.activeMw()))
                        .sum()
                + network.generators().stream()
                        .mapToDouble(generator -> Math.abs(generator.activeMw()))
                        .sum()
                + system.sites().stream().mapToDouble(Site::ratedMw).sum()
                + system.hubs().stream()
                        .mapToDouble(hub -> Math.abs(hub.load().electricityMw()) + Capacities.electricalMw(hub))
                        .sum();
        double sizeMw = standing.values().stream()
                .mapToDouble(step -> Math.abs(step.plan()
                        .assessment()
                        .expected()
                        .netImportMw(system.timeGrid().hours())))
                .reduce(statedMw, Math::max);
        return sizeMw > 0 ? sizeMw : Double.POSITIVE_INFINITY;
    }
}
