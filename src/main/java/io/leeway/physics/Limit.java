package io.leeway.physics;

import io.leeway.physics.internal.response.ControlledSites;
import io.leeway.physics.internal.risk.ExchangeGauge;
import io.leeway.physics.internal.risk.Gauge;
import io.leeway.physics.internal.risk.GuardedGauge;
import io.leeway.physics.internal.risk.HeatGauge;
import io.leeway.physics.internal.risk.LineGauge;
import io.leeway.physics.internal.risk.PressureGauge;
import io.leeway.physics.internal.risk.VoltageGauge;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.RiskPolicy;
import io.leeway.system.internal.unit.Carrier;
import java.util.ArrayList;
import java.util.List;

/**
 * One limit under a chance constraint. Its excess is the amount beyond it as a share of the rating, or in
 * p.u. for a voltage, and is negative while there is room.
 *
 * @deprecated Plumbing of Leeway's own; callers want {@code Replay.assess} or {@code PowerFlow}.
 */
@Deprecated(since = "0.3.0")
public final class Limit {
    /** A limit is broken when its excess is above this, so that a cap which sits exactly on it is safe. */
    public static final double TOLERANCE = 1e-4;

    private static final double LEAST_PATH_IMPEDANCE = 1e-3;
    private static final double LEAST_BAND_BAR = 0.01;

    private final LimitKind kind;
    private final String id;
    private final double allowed;
    final Gauge gauge;

    private Limit(LimitKind kind, String id, double allowed, Gauge gauge) {
        this.kind = kind;
        this.id = id;
        this.allowed = allowed;
        this.gauge = gauge;
    }

    /** The feeder's: those of its grid connections, its branches and its buses. */
    public static List<Limit> of(Feeder feeder, RiskPolicy risk) {
        var limits = new ArrayList<Limit>();
        for (int bus = 0; bus < feeder.grids().size(); bus++) {
            var grid = feeder.grids().get(bus);
            limits.add(new Limit(
                    LimitKind.IMPORT, grid.bus(), risk.gridAlpha(), new ExchangeGauge(bus, true, grid.importMaxMw())));
            limits.add(new Limit(
                    LimitKind.EXPORT, grid.bus(), risk.gridAlpha(), new ExchangeGauge(bus, false, grid.exportMaxMw())));
        }
        for (var circuit : feeder.circuits()) {
            var branch = circuit.branch();
            if (branch.rating() != null) {
                limits.add(new Limit(
                        LimitKind.LINE,
                        branch.id(),
                        risk.alpha(),
                        new LineGauge(circuit, branch.rating(), feeder.ratingPerUnit(branch))));
            }
        }
        var pathImpedance = new double[feeder.size()];
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            var section = feeder.section(bus);
            pathImpedance[bus] = pathImpedance[section.parent()] + Math.max(section.r(), 0.1 * Math.abs(section.x()));
            double mwPerPu = 1 / Math.max(pathImpedance[bus], LEAST_PATH_IMPEDANCE);
            var band = feeder.bus(bus);
            limits.add(new Limit(
                    LimitKind.VOLTAGE_HIGH,
                    band.id(),
                    risk.voltageAlpha(),
                    new VoltageGauge(bus, true, band.maxPu(), mwPerPu)));
            limits.add(new Limit(
                    LimitKind.VOLTAGE_LOW,
                    band.id(),
                    risk.voltageAlpha(),
                    new VoltageGauge(bus, false, band.minPu(), mwPerPu)));
        }
        // A bound that is infinite is none.
        return limits.stream()
                .filter(limit -> Double.isFinite(limit.gauge.measureOf(0)))
                .toList();
    }

    /** Those that an error in heat demand brings: two for each of these hubs, and then the gas network's. */
    static List<Limit> ofHeat(EnergySystem system, List<Hub> erring) {
        var limits = new ArrayList<Limit>();
        double allowed = system.risk().heatAlpha();
        for (int hub = 0; hub < erring.size(); hub++) {
            limits.add(new Limit(LimitKind.HEAT_SHORT, erring.get(hub).id(), allowed, new HeatGauge(hub, true)));
            limits.add(new Limit(LimitKind.HEAT_SURPLUS, erring.get(hub).id(), allowed, new HeatGauge(hub, false)));
        }
        double burntMw = erring.stream()
                .filter(hub -> hub.gasNode() != null)
                .mapToDouble(hub -> hub.total(unit -> unit.mostTakenMw(Carrier.GAS)))
                .sum();
        for (int index = 0; burntMw > 0 && index < system.gas().nodes().size(); index++) {
            var node = system.gas().nodes().get(index);
            // A network is built for its burners to use about the width of its band.
            double mwPerBar =
                    burntMw / Math.max(Math.min(node.maxBar() - node.minBar(), node.minBar() + 1), LEAST_BAND_BAR);
            limits.add(new Limit(
                    LimitKind.GAS_PRESSURE_LOW, node.id(), allowed, new PressureGauge(index, true, mwPerBar)));
            limits.add(new Limit(
                    LimitKind.GAS_PRESSURE_HIGH, node.id(), allowed, new PressureGauge(index, false, mwPerBar)));
        }
        return limits;
    }

    /** As the limiters leave it, if any of them keeps it. */
    Limit keptBy(List<ControlledSites.Wired> limiters) {
        var kept = gauge;
        for (int index = 0; index < limiters.size(); index++) {
            var limiter = limiters.get(index).limiter();
            kept = kind.measuredBy(limiter, id) && limiter.holdShare() <= 1 ? new GuardedGauge(kept, index) : kept;
        }
        return new Limit(kind, id, allowed, kept);
    }

    public LimitKind kind() {
        return kind;
    }

    /** The line, the bus, the hub or the gas node. */
    public String id() {
        return id;
    }

    /** The probability with which it may be broken. */
    public double allowed() {
        return allowed;
    }

    /** Roughly the power that removes one of excess, which makes limits of different kinds comparable. */
    public double mwPerExcess() {
        return gauge.mwPerExcess();
    }

    /** For an import or an export of so many MW. */
    public double excessOf(double measure) {
        return gauge.excessOf(measure);
    }

    public String unit() {
        return gauge.unit();
    }

    public double unitsPerExcess() {
        return gauge.unitsPerExcess();
    }
}
