package io.leeway.operation.internal.steps;

import io.leeway.dispatch.UnitOrder;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.Messages;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operator's orders for one step, within what the units can do in it. */
public final class StepOrders {
    /** A unit that has no least power and is told to run does so with at least this share of its most. */
    private static final double LEAST_SHARE_WHEN_ON = 0.01;

    private StepOrders() {}

    /** The powers at which a unit can run. One that is not a store can also be off. */
    public record Limits(double leastMw, double mostMw) {
        /** Null for what is no unit of a hub. */
        public static @Nullable Limits of(@Nullable Object unit) {
            if (unit instanceof Hub.Chp chp) {
                return new Limits(chp.leastRunningMw(), chp.maxGasMw());
            } else if (unit instanceof Hub.HeatPump pump) {
                return new Limits(pump.minPowerMw(), pump.maxPowerMw());
            } else if (unit instanceof Hub.Boiler boiler) {
                return new Limits(0, boiler.maxGasMw());
            } else if (unit instanceof Hub.PowerToGas toGas) {
                return new Limits(0, toGas.maxPowerMw());
            }
            return unit instanceof Store store ? new Limits(-store.maxPowerMw(), store.maxPowerMw()) : null;
        }

        public double nearest(double powerMw) {
            return powerMw == 0 || leastMw > mostMw ? 0 : Math.max(leastMw, Math.min(mostMw, powerMw));
        }
    }

    /** Each is numbered as step 0. An outage beats an order, and the step is then degraded. */
    public static List<UnitOrder> of(EnergySystem step, StepValues values) {
        var orders = new ArrayList<UnitOrder>();
        for (var hub : step.hubs()) {
            for (var unit : UnitOrder.Unit.values()) {
                var asset = AssetUnit.valueOf(unit.name());
                var limits = Limits.of(Messages.unitOf(hub, asset));
                var order = limits == null ? null : values.order(asset, hub.id());
                if (limits != null && order != null) {
                    boolean toRun = order == FedQuantity.ORDER_TO_RUN;
                    double most = limits.nearest(order);
                    if (toRun ? most == 0 : most != order) {
                        values.note(hub.id() + ": the " + unit.words()
                                + " is not available enough to follow the operator's order");
                    }
                    orders.add(new UnitOrder(
                            0, hub.id(), unit, toRun ? limits.nearest(LEAST_SHARE_WHEN_ON * most) : most, most));
                }
            }
        }
        return orders;
    }
}
