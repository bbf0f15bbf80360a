package io.leeway.physics;

import io.leeway.system.Rating;
import io.leeway.system.RiskPolicy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One electrical limit under a chance constraint. Its excess is the amount beyond it as a share of the rating, or in
 * p.u. for a voltage, and is negative while there is room.
 */
public final class Limit {
    /** A limit is broken when its excess is above this, so that a cap which sits exactly on it is safe. */
    public static final double TOLERANCE = 1e-4;

    private static final double LEAST_PATH_IMPEDANCE = 1e-3;

    private final LimitKind kind;
    private final String id;
    private final double allowed;
    private final int bus;
    private final Feeder.@Nullable Circuit circuit;
    private final @Nullable Rating rating;
    private final double bound;
    private final double mwPerExcess;

    private Limit(
            LimitKind kind,
            String id,
            double allowed,
            int bus,
            Feeder.@Nullable Circuit circuit,
            double bound,
            double mwPerExcess) {
        this.kind = kind;
        this.id = id;
        this.allowed = allowed;
        this.bus = bus;
        this.circuit = circuit;
        this.rating = circuit == null ? null : circuit.branch().rating();
        this.bound = bound;
        this.mwPerExcess = mwPerExcess;
    }

    public static List<Limit> of(Feeder feeder, RiskPolicy risk) {
        var limits = new ArrayList<Limit>();
        for (int bus = 0; bus < feeder.grids().size(); bus++) {
            var grid = feeder.grids().get(bus);
            limits.add(new Limit(
                    LimitKind.IMPORT,
                    grid.bus(),
                    risk.gridAlpha(),
                    bus,
                    null,
                    grid.importMaxMw(),
                    Math.max(grid.importMaxMw(), 1)));
            limits.add(new Limit(
                    LimitKind.EXPORT,
                    grid.bus(),
                    risk.gridAlpha(),
                    bus,
                    null,
                    grid.exportMaxMw(),
                    Math.max(grid.exportMaxMw(), 1)));
        }
        for (var circuit : feeder.circuits()) {
            if (circuit.branch().rating() != null) {
                double perUnit = feeder.ratingPerUnit(circuit.branch());
                limits.add(new Limit(
                        LimitKind.LINE, circuit.branch().id(), risk.alpha(), circuit.bus(), circuit, perUnit, perUnit));
            }
        }
        var pathImpedance = new double[feeder.size()];
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            var section = feeder.section(bus);
            pathImpedance[bus] = pathImpedance[section.parent()] + Math.max(section.r(), 0.1 * Math.abs(section.x()));
            double mwPerPu = 1 / Math.max(pathImpedance[bus], LEAST_PATH_IMPEDANCE);
            var band = feeder.bus(bus);
            limits.add(new Limit(
                    LimitKind.VOLTAGE_HIGH, band.id(), risk.voltageAlpha(), bus, null, band.maxPu(), mwPerPu));
            limits.add(
                    new Limit(LimitKind.VOLTAGE_LOW, band.id(), risk.voltageAlpha(), bus, null, band.minPu(), mwPerPu));
        }
        return limits.stream().filter(limit -> Double.isFinite(limit.bound)).toList();
    }

    public LimitKind kind() {
        return kind;
    }

    /** The line or the bus. */
    public String id() {
        return id;
    }

    /** The probability with which it may be broken. */
    public double allowed() {
        return allowed;
    }

    /** Roughly the power that removes one of excess, which makes limits of different kinds comparable. */
    public double mwPerExcess() {
        return mwPerExcess;
    }

    public String unit() {
        return rating != null ? rating.unit().name() : isVoltage() ? "p.u." : "MW";
    }

    public double unitsPerExcess() {
        return rating != null ? rating.limit() : isVoltage() ? 1 : mwPerExcess;
    }

    boolean isVoltage() {
        return kind == LimitKind.VOLTAGE_HIGH || kind == LimitKind.VOLTAGE_LOW;
    }

    /** For every lane, a figure that rises with the excess and needs no square root; it may be put in the scratch. */
    double[] measure(FlowBatch batch, CircuitFlow ends, double[] scratch) {
        if (circuit != null && rating != null) {
            ends.loading(circuit, rating.unit(), scratch);
            return scratch;
        }
        double[] values = isVoltage() ? batch.squaredVoltage[bus] : batch.active[bus];
        if (kind == LimitKind.VOLTAGE_HIGH || kind == LimitKind.IMPORT) {
            return values;
        }
        Lanes.affine(scratch, -1, values, 0);
        return scratch;
    }

    /** A quick test that no lane's measure passes a gate. It may say no when none does. */
    boolean staysBelow(double gate, FlowBatch batch) {
        if (isVoltage()) {
            return kind == LimitKind.VOLTAGE_HIGH
                    ? Lanes.allBelow(batch.squaredVoltage[bus], gate)
                    : Lanes.allAbove(batch.squaredVoltage[bus], -gate);
        }
        if (circuit == null || rating == null || rating.unit() != Rating.Unit.A || !(gate > 0)) {
            return false;
        }
        return CircuitFlow.mostCurrent(circuit, batch) < Math.sqrt(gate);
    }

    boolean flowsTowardsGrid(FlowBatch batch, int lane) {
        return circuit != null && batch.active[bus][lane] < 0;
    }

    double excessOf(double measure) {
        return switch (kind) {
            case LINE -> (measuredSquared() ? Math.sqrt(measure) : measure) / bound - 1;
            case VOLTAGE_HIGH -> signedRoot(measure) - bound;
            case VOLTAGE_LOW -> bound + signedRoot(measure);
            case IMPORT, EXPORT -> (measure - bound) / mwPerExcess;
        };
    }

    double measureOf(double excess) {
        return switch (kind) {
            case LINE -> measuredSquared() ? signedSquare(bound * (1 + excess)) : bound * (1 + excess);
            case VOLTAGE_HIGH -> signedSquare(bound + excess);
            case VOLTAGE_LOW -> signedSquare(excess - bound);
            case IMPORT, EXPORT -> bound + excess * mwPerExcess;
        };
    }

    private boolean measuredSquared() {
        return rating != null && rating.unit() != Rating.Unit.MW;
    }

    private static double signedRoot(double value) {
        return Math.copySign(Math.sqrt(Math.abs(value)), value);
    }

    private static double signedSquare(double value) {
        return value * Math.abs(value);
    }
}
