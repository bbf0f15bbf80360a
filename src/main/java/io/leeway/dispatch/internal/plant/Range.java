package io.leeway.dispatch.internal.plant;

import io.leeway.dispatch.UnitOrder;
import io.leeway.system.internal.unit.Converter;
import org.jspecify.annotations.Nullable;

/** The powers that a converter may run at in one step, and whether it may be off. An outage beats an order. */
public record Range(double leastMw, double mostMw, boolean mayRest) {

    public static Range of(Converter unit, @Nullable UnitOrder order) {
        double leastMw = unit.leastMw();
        double mostMw = unit.mostMw();
        if (leastMw > mostMw || mostMw == 0 || (order != null && order.mostMw() <= 0)) {
            return new Range(0, 0, true);
        } else if (order == null) {
            return new Range(leastMw, mostMw, true);
        }
        double most = Math.max(leastMw, Math.min(mostMw, order.mostMw()));
        return new Range(Math.min(most, Math.max(leastMw, order.leastMw())), most, order.leastMw() <= 0);
    }

    public boolean mayRun() {
        return mostMw > 0;
    }
}
