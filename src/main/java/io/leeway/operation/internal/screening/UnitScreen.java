package io.leeway.operation.internal.screening;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.steps.ToldRange;
import io.leeway.system.EnergySystem;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/** Judges the readings of a hub's unit. One far above its rating is rejected when it arrives. */
record UnitScreen(HubUnit name, Unit unit, EnergySystem system, NavigableMap<Instant, HourSchedule> standing) {
    /** Of a store's capacity: what its gauge may err by, as when the water in a tank mixes. */
    private static final double GAUGE_ERROR = 0.1;

    /** Of its rating: a meter's offset at a standstill, and the least power whose sign is plain. */
    private static final double OFFSET = 0.05;

    private static final double PLAIN = 0.2;

    List<SetAside> ofPowers(ValueSeries fed) {
        return fed.all().stream()
                .filter(read ->
                        unit instanceof Storage ? mirrorsSetpoint(read) : read.value() < -OFFSET * unit.mostMw())
                .map(read -> worded(read, "MW", unit instanceof Storage ? Doubt.MIRRORED : Doubt.NEGATIVE))
                .toList();
    }

    private boolean mirrorsSetpoint(ValueSeries.Stretch read) {
        return Math.abs(read.value()) > PLAIN * unit.mostMw()
                && ToldRange.ofUnit(standing, read.start(), read.end(), system, name, unit, (hub, start) -> Double.NaN)
                        .filter(told -> told.excess(-read.value(), OFFSET * unit.mostMw()) == 0
                                && told.low() * read.value() < 0
                                && told.high() * read.value() < 0)
                        .isPresent();
    }

    /** A level that is out of reach is believed after all if the next one is nearer to it than to the one before. */
    List<SetAside> ofLevels(ValueSeries fed, Store store) {
        var setAside = new ArrayList<SetAside>();
        ValueSeries.Stretch before = null;
        ValueSeries.Stretch doubted = null;
        for (var read : fed.all()) {
            if (before != null
                    && doubted != null
                    && withinReach(doubted, read, store)
                    && Math.abs(read.value() - doubted.value()) < Math.abs(read.value() - before.value())) {
                setAside.remove(setAside.size() - 1);
            } else if (before != null && !withinReach(before, read, store)) {
                setAside.add(worded(read, "MWh", Doubt.OUT_OF_REACH));
                doubted = read;
                continue;
            }
            before = read;
            doubted = null;
        }
        return setAside;
    }

    private static boolean withinReach(ValueSeries.Stretch from, ValueSeries.Stretch to, Store store) {
        double hours = StandingSetpoints.hours(from.start(), to.start());
        double errorMwh = GAUGE_ERROR * store.capacityMwh();
        return to.value() <= store.levelAfter(from.value(), store.maxPowerMw(), hours) + errorMwh
                && to.value() >= store.levelAfter(from.value(), -store.maxPowerMw(), hours) - errorMwh;
    }

    private SetAside worded(ValueSeries.Stretch read, String symbol, Doubt doubt) {
        return doubt.about(name.label(), read.start(), read.end(), read.value(), symbol);
    }
}
