package io.leeway.operation;

import io.leeway.dispatch.HourPlan;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import org.jspecify.annotations.Nullable;

/** The two stores that a hub may have, so that each rule is written once. */
enum StoreKind {
    HEAT,
    BATTERY;

    Quantity level() {
        return this == HEAT ? Quantity.HEAT_STORE_LEVEL : Quantity.BATTERY_LEVEL;
    }

    @Nullable
    Store of(Hub hub) {
        return this == HEAT ? hub.heatStore() : hub.battery();
    }

    /** Zero if the plan does not know the hub. */
    double powerMw(HourPlan plan, String hub) {
        return plan.setpoints().hubs().stream()
                .filter(point -> point.id().equals(hub))
                .mapToDouble(point -> this == HEAT ? point.heatStoreMw() : point.batteryMw())
                .sum();
    }

    @Nullable
    Double levelAtEnd(HourPlan plan, String hub) {
        for (var levels : plan.stores()) {
            if (levels.hub().equals(hub)) {
                return this == HEAT ? levels.heatStoreMwh() : levels.batteryMwh();
            }
        }
        return null;
    }
}
