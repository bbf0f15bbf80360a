package io.leeway.uncertainty.internal.sources;

import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.internal.FeederTrees;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sums that a feeder's limits depend on: what the sites behind a line feed in, less the demand behind it. A voltage
 * follows the flows along its path, so it depends on the same sums. Each is a row of weights, by site and then by demand.
 */
final class NetInjections {
    /** Each costs a pass over the history and the samples, and smaller groups of sites seldom bind a limit. */
    private static final int MOST_PARTS = 4;

    private final EnergySystem system;
    private final FeederTrees trees;
    private final List<ErringDemand> demands;
    private final List<Site> sites;
    private @Nullable List<double[]> weights;

    NetInjections(EnergySystem system, FeederTrees trees, List<ErringDemand> demands) {
        this.system = system;
        this.trees = trees;
        this.demands = demands;
        sites = system.sites();
    }

    /** The smaller sums first, and the whole system's last. */
    synchronized List<double[]> weights() {
        if (weights == null) {
            weights = findWeights();
        }
        return weights;
    }

    private List<double[]> findWeights() {
        var behind = new LinkedHashMap<String, BitSet>();
        for (int site = 0; site < sites.size(); site++) {
            for (var bus : trees.pathFrom(sites.get(site).bus())) {
                behind.computeIfAbsent(bus, any -> new BitSet()).set(site);
            }
        }
        // Of the lines with the same sites behind them, the one furthest out has least demand to relieve it.
        var furthestOut = new LinkedHashMap<BitSet, String>();
        behind.forEach((bus, group) -> furthestOut.putIfAbsent(group, bus));
        var parts = new ArrayList<>(furthestOut.entrySet().stream()
                .sorted(Comparator.comparingDouble(part -> -part.getKey().stream()
                        .mapToDouble(site -> sites.get(site).ratedMw())
                        .sum()))
                .limit(MOST_PARTS)
                .map(part -> sum(part.getKey()::get, shareBehind(part.getValue())))
                .toList());
        Collections.reverse(parts);

        var sums = new ArrayList<double[]>();
        // Once caps are reached, only what takes no cap still varies.
        sums.add(sum(site -> !sites.get(site).curtailable(), demand -> 1));
        sums.addAll(parts);
        sums.add(sum(site -> true, demand -> 1));
        return sums;
    }

    private double[] sum(IntPredicate counted, ToDoubleFunction<ErringDemand> share) {
        return DoubleStream.concat(
                        IntStream.range(0, sites.size()).mapToDouble(site -> counted.test(site) ? 1 : 0),
                        demands.stream()
                                .mapToDouble(demand -> demand.point().reactive()
                                                || demand.point().heat()
                                        ? 0
                                        : 0 - Math.signum(demand.mwPerUnit()) * share.applyAsDouble(demand)))
                .toArray();
    }

    private ToDoubleFunction<ErringDemand> shareBehind(String bus) {
        return demand -> {
            if (demand.point().place() != DemandPoint.Place.FEEDER) {
                return trees.pathFrom(demand.bus()).contains(bus) ? 1 : 0;
            }
            return !trees.gridOf(bus).equals(demand.bus())
                    ? 0
                    : system.electricity().loads().stream()
                                    .filter(load -> trees.pathFrom(load.bus()).contains(bus))
                                    .mapToDouble(ElectricNetwork.Load::activeMw)
                                    .sum()
                            / demand.mwPerUnit();
        };
    }
}
