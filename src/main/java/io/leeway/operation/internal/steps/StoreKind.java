package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.UnitOrder;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two stores that a hub may have, so that each rule is written once. */
public enum StoreKind {
    HEAT,
    BATTERY;

    UnitOrder.Unit unit() {
        return this == HEAT ? UnitOrder.Unit.HEAT_STORE : UnitOrder.Unit.BATTERY;
    }

    public FedQuantity level() {
        return this == HEAT ? FedQuantity.HEAT_STORE_LEVEL : FedQuantity.BATTERY_LEVEL;
    }

    public @Nullable Store of(Hub hub) {
        return this == HEAT ? hub.heatStore() : hub.battery();
    }

    /** Zero if the hub has no setpoint among these. */
    public double powerMw(List<HubSetpoint> setpoints, String hub) {
        return setpoints.stream()
                .filter(point -> point.id().equals(hub))
                .mapToDouble(point -> this == HEAT ? point.heatStoreMw() : point.batteryMw())
                .sum();
    }

    public @Nullable Double levelAtEnd(HourPlan plan, String hub) {
        for (var levels : plan.stores()) {
            if (levels.hub().equals(hub)) {
                return this == HEAT ? levels.heatStoreMwh() : levels.batteryMwh();
            }
        }
        return null;
    }
}
