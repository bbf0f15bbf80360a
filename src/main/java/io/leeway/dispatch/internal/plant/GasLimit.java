package io.leeway.dispatch.internal.plant;

import io.leeway.physics.internal.gas.GasChange;
import io.leeway.physics.internal.gas.GasPressures;
import io.leeway.physics.internal.gas.GasSolution;
import io.leeway.system.GasNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One limit of a gas network, which holds while a quantity of the flow is at least its bound.
 *
 * @param unitsPerQuantity turns the quantity into bar or MW, near the bound
 */
record GasLimit(Key key, ToDoubleFunction<GasChange> quantity, double bound, double unitsPerQuantity) {

    enum Kind {
        LOW_PRESSURE("gas-pressure-low", "bar"),
        HIGH_PRESSURE("gas-pressure-high", "bar"),
        LEAST_RATIO("", "bar"),
        MOST_RATIO("", "bar"),
        SOURCE("gas-source", "MW"),
        COMPRESSOR("compressor", "MW"),
        REGULATOR("regulator", "MW"),
        BACK_INTO_SOURCE("", "MW"),
        BACK_THROUGH_LINK("", "MW");

        /** Under which its price is reported; empty for what is a law rather than a limit. */
        final String label;

        final String unit;

        Kind(String label, String unit) {
            this.label = label;
            this.unit = unit;
        }
    }

    record Key(Kind kind, String id) {}

    /** In bar or MW; negative where it is broken. */
    double room(GasChange values) {
        return (quantity.applyAsDouble(values) - bound) * unitsPerQuantity;
    }

    /** A regulator or source that can shut needs no limit on gas coming back. */
    static List<GasLimit> of(GasNetwork gas, GasSolution flow) {
        var limits = new ArrayList<GasLimit>();
        for (var node : gas.nodes()) {
            int at = flow.node(node.id());
            limits.add(pressure(Kind.LOW_PRESSURE, node.id(), change -> change.squaredBar()[at], node.minBar(), 1));
            limits.add(pressure(Kind.HIGH_PRESSURE, node.id(), change -> -change.squaredBar()[at], node.maxBar(), -1));
        }
        for (var source : gas.sources()) {
            int at = flow.node(source.node());
            if (flow.holds(source)) {
                limits.add(flow(Kind.SOURCE, source.id(), change -> -change.neededMw()[at], -source.maxMw()));
                if (!source.takesBack() && !flow.canShut(source)) {
                    limits.add(flow(Kind.BACK_INTO_SOURCE, source.id(), change -> change.neededMw()[at], 0));
                }
            }
        }
        var links = gas.links();
        for (int index = gas.pipes().size(); index < links.size(); index++) {
            addLink(limits, flow, links.get(index), index);
        }
        return limits.stream().filter(limit -> Double.isFinite(limit.bound)).toList();
    }

    private static void addLink(List<GasLimit> limits, GasSolution flow, GasNetwork.Link link, int index) {
        var forwards = flow(Kind.BACK_THROUGH_LINK, link.id(), change -> change.inflowMw()[index], 0);
        if (link instanceof GasNetwork.Regulator unit) {
            limits.add(flow(Kind.REGULATOR, unit.id(), change -> -change.inflowMw()[index], -unit.maxMw()));
            if (!flow.canShut(index)) {
                limits.add(forwards);
            }
        } else if (link instanceof GasNetwork.Compressor unit) {
            limits.add(flow(Kind.COMPRESSOR, unit.id(), change -> -change.inflowMw()[index], -unit.maxMw()));
            limits.add(forwards);
            if (unit.minRatio() < unit.maxRatio()) {
                limits.add(ratio(Kind.LEAST_RATIO, flow, unit, unit.minRatio(), 1));
                limits.add(ratio(Kind.MOST_RATIO, flow, unit, unit.maxRatio(), -1));
            }
        }
    }

    private static GasLimit ratio(Kind kind, GasSolution flow, GasNetwork.Compressor unit, double ratio, int sign) {
        int from = flow.node(unit.from());
        int to = flow.node(unit.to());
        return new GasLimit(
                new Key(kind, unit.id()),
                change -> sign * (change.squaredBar()[to] - ratio * ratio * change.squaredBar()[from]),
                0,
                0.5 / Math.max(flow.bar(to), GasPressures.LEAST_BAR));
    }

    private static GasLimit pressure(Kind kind, String id, ToDoubleFunction<GasChange> squared, double bar, int sign) {
        return new GasLimit(new Key(kind, id), squared, sign * bar * bar, 0.5 / Math.max(bar, GasPressures.LEAST_BAR));
    }

    private static GasLimit flow(Kind kind, String id, ToDoubleFunction<GasChange> mw, double bound) {
        return new GasLimit(new Key(kind, id), mw, bound, 1);
    }
}
