package io.leeway.operation.internal.steps;

import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;

/** The operator's orders for one step, within what the units can do in it. */
public final class StepOrders {
    /** A unit that has no least power and is told to run does so with at least this share of its most. */
    private static final double LEAST_SHARE_WHEN_ON = 0.01;

    private StepOrders() {}

    /** Each is numbered as step 0. An outage beats an order, and the step is then degraded. An order beats what a unit was found to do. */
    public static List<UnitOrder> of(EnergySystem step, StepValues values) {
        var orders = new ArrayList<UnitOrder>();
        for (var hub : step.hubs()) {
            for (var unit : hub.units()) {
                var name = unit.id().at(hub.id());
                var order = values.order(name);
                var floorMw = values.found(FedQuantity.UNIT_FLOOR.of(name));
                if (order == null
                        && floorMw != null
                        && (floorMw > 0 || unit.kind().stores())) {
                    orders.add(
                            unit.kind().stores()
                                    ? new UnitOrder(0, name, 0, 0, true)
                                    : new UnitOrder(0, name, unit.nearestMw(floorMw), unit.mostMw(), true));
                } else if (order != null) {
                    boolean toRun = order == FedQuantity.ORDER_TO_RUN;
                    double most = unit.nearestMw(order);
                    if (toRun ? most == 0 : most != order) {
                        values.note(hub.id() + ": the " + unit.id().words()
                                + " is not available enough to follow the operator's order");
                    }
                    if (floorMw != null) {
                        values.note(hub.id() + ": the figures count on the "
                                + unit.id().words() + " to follow the operator's order");
                    }
                    orders.add(new UnitOrder(0, name, toRun ? unit.nearestMw(LEAST_SHARE_WHEN_ON * most) : most, most));
                }
            }
        }
        return orders;
    }

    /** The caps that are ordered or were ignored, and one of zero for each site without supply. */
    static List<SiteOrder> ofSites(EnergySystem step, StepValues values, LineOutage outage) {
        var orders = new ArrayList<SiteOrder>();
        for (var site : step.sites()) {
            double capMw = values.limit(FedQuantity.SITE_ORDER.at(site.id()), Double.POSITIVE_INFINITY);
            var ignoredMw = values.found(FedQuantity.CAP_IGNORED.at(site.id()));
            if (outage.cutsOff(site.bus())) {
                orders.add(new SiteOrder(0, site.id(), 0, true));
            } else if (ignoredMw != null) {
                // Nothing counts on this cap, but without one the site could never show that it follows again.
                orders.add(new SiteOrder(0, site.id(), Math.min(capMw, ignoredMw), true));
            } else if (Double.isFinite(capMw) && site.curtailable()) {
                orders.add(new SiteOrder(0, site.id(), capMw, false));
            } else if (Double.isFinite(capMw)) {
                values.note(site.id() + ": the site is not curtailable, so it cannot follow the operator's order");
            }
        }
        return orders;
    }
}
