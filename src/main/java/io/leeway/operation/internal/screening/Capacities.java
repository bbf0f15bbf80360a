package io.leeway.operation.internal.screening;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Rating;
import io.leeway.system.internal.unit.Carrier;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The most power that could pass at each bus, even in an overload that no one would allow. */
final class Capacities {
    /** Protection trips before a branch carries this many times its rating for a whole step. */
    private static final double OVERLOAD = 3;

    private final Map<String, Double> mostMw = new HashMap<>();

    Capacities(EnergySystem system) {
        var network = system.electricity();
        var kv = network.buses().stream()
                .collect(Collectors.toMap(ElectricNetwork.Bus::id, ElectricNetwork.Bus::baseKv));
        for (var branch : network.branches()) {
            double mw = carriedMw(branch, kv.getOrDefault(branch.to(), 0.0));
            add(branch.from(), mw);
            add(branch.to(), mw);
        }
        system.sites().forEach(site -> add(site.bus(), OVERLOAD * site.ratedMw()));
        network.generators().forEach(generator -> add(generator.bus(), OVERLOAD * Math.abs(generator.activeMw())));
        system.hubs().forEach(hub -> add(hub.bus(), OVERLOAD * electricalMw(hub)));
        // A connection's limits are those of a contract, and what is on its own bus passes no branch.
        network.grids().forEach(grid -> add(grid.bus(), Double.POSITIVE_INFINITY));
    }

    /** All that a hub's units can take and give. */
    static double electricalMw(Hub hub) {
        return hub.total(
                unit -> Math.max(unit.mostTakenMw(Carrier.ELECTRICITY), unit.mostGivenMw(Carrier.ELECTRICITY)));
    }

    private void add(String bus, double mw) {
        mostMw.merge(bus, mw, Double::sum);
    }

    /** No branch passes more than its short-circuit power. */
    private static double carriedMw(Branch branch, double kv) {
        double shortCircuitMw = kv * kv / Math.hypot(branch.rOhm(), branch.xOhm());
        var rating = branch.rating();
        if (rating == null) {
            return shortCircuitMw;
        }
        double mwPerUnit = rating.unit() == Rating.Unit.A ? Math.sqrt(3) * kv / 1000 : 1;
        return Math.min(shortCircuitMw, OVERLOAD * mwPerUnit * rating.limit());
    }

    double at(String bus) {
        return mostMw.getOrDefault(bus, Double.POSITIVE_INFINITY);
    }
}
