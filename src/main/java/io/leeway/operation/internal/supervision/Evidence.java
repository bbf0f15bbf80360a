package io.leeway.operation.internal.supervision;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.Supervision;
import java.time.Instant;
import java.util.NavigableMap;

/** All that the plant was told and all that is believed of what it did. */
record Evidence(EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
    Supervision rules() {
        return system.supervision();
    }

    TimeGrid grid() {
        return system.timeGrid();
    }
}
