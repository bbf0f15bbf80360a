package io.leeway.dispatch.internal.plant;

import io.leeway.conic.Expression;
import io.leeway.physics.internal.gas.GasChange;
import io.leeway.physics.internal.gas.GasSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One exact gas flow with its slopes. Its variables are the gas taken at each input node, and then each pressure that
 * Leeway chooses, squared, as a share of the square of its node's maximum.
 */
final class GasPoint {
    /** Up to this many limits on pressure, all get a row. A town has thousands, nearly all in the shadow of a few. */
    private static final int FEW_LIMITS = 64;

    private static final int TIGHTEST = 4;

    /** A limit that the setpoints can move by less than this, in bar or MW, is not theirs to keep. */
    private static final double LEAST_REACH = 1e-7;

    final GasSolution flow;
    final double[] variables;

    private final double[] ranges;
    private final GasChange values;
    private final List<GasChange> changes = new ArrayList<>();
    private final double[] scales;
    private final Map<GasLimit.Key, GasLimit> limits = new LinkedHashMap<>();

    /** An affine function of the variables. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Tangent(double constant, double[] slopes) {
        double at(double[] variables) {
            return constant
                    + IntStream.range(0, slopes.length)
                            .mapToDouble(at -> slopes[at] * variables[at])
                            .sum();
        }

        Expression of(List<Expression> variables) {
            return Expression.dot(slopes, variables).plus(constant);
        }
    }

    /** A limit's room, in bar or MW, to first order. */
    record Cut(GasLimit.Key key, Tangent room) {}

    GasPoint(GasInputs inputs, double[] takenMw) {
        flow = inputs.flow(takenMw);
        values = flow.values();
        var linear = flow.linear();
        int[] levels = flow.freeLevels();
        inputs.nodes.forEach(node -> changes.add(linear.ofTaking(flow.node(node))));
        Arrays.stream(levels).forEach(node -> changes.add(linear.ofLevel(node)));
        scales = DoubleStream.concat(
                        Arrays.stream(takenMw).map(taken -> 1),
                        Arrays.stream(levels)
                                .mapToDouble(node ->
                                        Math.pow(inputs.gas.nodes().get(node).maxBar(), 2)))
                .toArray();
        variables = Arrays.copyOf(takenMw, scales.length);
        ranges = Arrays.copyOf(inputs.rangeMw, scales.length);
        for (int level = 0; level < levels.length; level++) {
            int at = takenMw.length + level;
            variables[at] = values.squaredBar()[levels[level]] / scales[at];
            ranges[at] = 1 + Math.abs(variables[at]);
        }
        GasLimit.of(inputs.gas, flow).forEach(limit -> limits.put(limit.key(), limit));
    }

    /** What must be supplied at a root. */
    Tangent neededAt(int node) {
        return tangent(change -> change.neededMw()[node], values.neededMw()[node], 1);
    }

    /** Infinite for a limit that does not apply here. */
    double room(GasLimit.Key key) {
        var limit = limits.get(key);
        return limit == null ? Double.POSITIVE_INFINITY : limit.room(values);
    }

    /** Of the limits within the variables' reach: all on flows, and on pressures those that would be met first. */
    List<Cut> cuts() {
        var chosen = new LinkedHashSet<Cut>();
        var pressures = new ArrayList<Cut>();
        for (var limit : limits.values()) {
            var cut = new Cut(limit.key(), tangent(limit.quantity(), limit.room(values), limit.unitsPerQuantity()));
            double reach = reach(cut.room());
            if (reach > LEAST_REACH
                    && room(cut.key()) <= reach
                    && Double.isFinite(cut.room().constant())) {
                var kind = limit.key().kind();
                (kind == GasLimit.Kind.LOW_PRESSURE || kind == GasLimit.Kind.HIGH_PRESSURE ? pressures : chosen)
                        .add(cut);
            }
        }
        pressures.sort(Comparator.comparingDouble(cut -> room(cut.key())));
        chosen.addAll(pressures.size() <= FEW_LIMITS ? pressures : firstMet(pressures));
        return List.copyOf(chosen);
    }

    /** The tightest few, and for each variable and direction the limit that a move of it alone meets first. */
    private List<Cut> firstMet(List<Cut> tightestFirst) {
        var met = new ArrayList<>(tightestFirst.subList(0, TIGHTEST));
        double[] rooms =
                tightestFirst.stream().mapToDouble(cut -> room(cut.key())).toArray();
        for (int variable = 0; variable < variables.length; variable++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                int first = -1;
                double least = Double.POSITIVE_INFINITY;
                for (int index = 0; index < rooms.length; index++) {
                    double loss = direction * tightestFirst.get(index).room().slopes()[variable];
                    // Of broken limits the worst counts, and it comes first.
                    double distance = Math.max(rooms[index], 0) / loss;
                    if (loss > LEAST_REACH && distance < least) {
                        least = distance;
                        first = index;
                    }
                }
                if (first >= 0) {
                    met.add(tightestFirst.get(first));
                }
            }
        }
        return met;
    }

    private double reach(Tangent tangent) {
        return IntStream.range(0, ranges.length)
                .filter(at -> tangent.slopes()[at] != 0)
                .mapToDouble(at -> Math.abs(tangent.slopes()[at]) * ranges[at])
                .sum();
    }

    private Tangent tangent(ToDoubleFunction<GasChange> quantity, double value, double factor) {
        var slopes = new double[variables.length];
        Arrays.setAll(slopes, at -> factor * scales[at] * quantity.applyAsDouble(changes.get(at)));
        return new Tangent(value - new Tangent(0, slopes).at(variables), slopes);
    }
}
