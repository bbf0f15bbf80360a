package io.leeway.operation.internal.supervision;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.steps.ToldRange;
import io.leeway.system.DemandPoint;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.Supervision;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.Optional;

/** All that the plant was told and all that is believed of what it did. */
record Evidence(EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
    Supervision rules() {
        return system.supervision();
    }

    TimeGrid grid() {
        return system.timeGrid();
    }

    /** What a unit's meter may show over an interval; empty unless it was told something for all of it. */
    Optional<ToldRange> told(HubUnit name, Unit unit, Instant from, Instant until) {
        return ToldRange.ofUnit(
                standing,
                from,
                until,
                system,
                name,
                unit,
                (hub, start) -> inputs.believed(DemandPoint.heatOf(hub).historyKey(), start)
                        .observedMw());
    }
}
