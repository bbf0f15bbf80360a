package io.leeway.physics.internal.gas;

import io.leeway.system.GasNetwork;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pressures that leave their bands when some takers burn more or less than is planned. An exact flow for every outcome
 * would take too long. So the exact flow is followed towards the extreme outcome until a band is first left, and each such
 * pressure is taken as linear there, where it matters most.
 */
public record GasPressures(Map<Integer, Excess> low, Map<Integer, Excess> high) {
    private static final int HALVINGS = 8;
    private static final double STEP_MW = 1e-3;

    /** Less than counts as leaving a band, and more than a pressure that is set to its edge may pass it by. */
    private static final double TOLERANCE_BAR = 1e-5;

    /** Nearer to vacuum than this, a pressure changes too fast with its square to measure by. */
    public static final double LEAST_BAR = 0.5;

    /** One that is outside the network has no node. */
    public record Taker(@Nullable String node, double leastMw, double mostMw) {}

    /** How far one node is outside its band, in bar: without any change, and for each MW more that each taker burns. */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record Excess(double plannedBar, double[] barPerMw) {}

    /** Empty if every pressure stays within its band, whatever the takers do. */
    public static Optional<GasPressures> of(GasNetwork gas, double[] takenMw, List<Taker> takers) {
        var low = new Way(gas, takenMw, takers, true).excesses();
        var high = new Way(gas, takenMw, takers, false).excesses();
        return low.isEmpty() && high.isEmpty() ? Optional.empty() : Optional.of(new GasPressures(low, high));
    }

    /** Towards the outcome in which every taker burns most, or least. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Way(GasNetwork gas, double[] takenMw, List<Taker> takers, boolean low) {
        Map<Integer, Excess> excesses() {
            if (takers.stream().allMatch(taker -> taker.node == null || extremeMw(taker) == 0)) {
                return Map.of();
            }
            double[] extreme = excessesAt(1, null);
            int[] nodes = IntStream.range(0, extreme.length)
                    .filter(node -> extreme[node] > TOLERANCE_BAR)
                    .toArray();
            if (nodes.length == 0) {
                return Map.of();
            }
            double share = firstOutside();
            double[] there = excessesAt(share, null);
            var further = takers.stream()
                    .map(taker -> taker.node == null ? there : excessesAt(share, taker.node))
                    .toList();
            var excesses = new HashMap<Integer, Excess>();
            for (int node : nodes) {
                double[] slopes = further.stream()
                        .mapToDouble(moved -> (moved[node] - there[node]) / stepMw())
                        .toArray();
                double onTheWay = IntStream.range(0, slopes.length)
                        .mapToDouble(taker -> slopes[taker] * share * extremeMw(takers.get(taker)))
                        .sum();
                excesses.put(node, new Excess(there[node] - onTheWay, slopes));
            }
            return excesses;
        }

        private double firstOutside() {
            double inside = 0;
            double outside = 1;
            for (int halving = 0; halving < HALVINGS; halving++) {
                double share = (inside + outside) / 2;
                if (Arrays.stream(excessesAt(share, null)).anyMatch(excess -> excess > TOLERANCE_BAR)) {
                    outside = share;
                } else {
                    inside = share;
                }
            }
            return outside;
        }

        private double extremeMw(Taker taker) {
            return low ? taker.mostMw : taker.leastMw;
        }

        private double stepMw() {
            return low ? STEP_MW : -STEP_MW;
        }

        /** By node, this share of the way along, and with a step further at one node. */
        private double[] excessesAt(double share, @Nullable String further) {
            var numbers = GasSolution.numbers(gas);
            double[] taken = takenMw.clone();
            for (var taker : takers) {
                if (taker.node != null) {
                    taken[numbers.getOrDefault(taker.node, 0)] += share * extremeMw(taker);
                }
            }
            if (further != null) {
                taken[numbers.getOrDefault(further, 0)] += stepMw();
            }
            double[] squaredBar = new GasSolution(gas, taken).values().squaredBar();
            return IntStream.range(0, squaredBar.length)
                    .mapToDouble(node -> {
                        double edge = low
                                ? gas.nodes().get(node).minBar()
                                : gas.nodes().get(node).maxBar();
                        return (low ? 1 : -1) * (edge * edge - squaredBar[node]) / (2 * Math.max(edge, LEAST_BAR));
                    })
                    .toArray();
        }
    }
}
