package io.leeway.system;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The wind sites of a system.
 *
 * @param correlation of the Gaussian copula of their errors, in the order of the sites, until history takes over
 */
public record WindFleet(List<WindSite> sites, List<List<Double>> correlation, WindLearning learning) {
    public static final WindFleet NONE = new WindFleet(List.of(), List.of(), WindLearning.DEFAULT);

    public WindFleet {
        sites = List.copyOf(sites);
        correlation = correlation.stream().map(List::copyOf).toList();
    }

    /** A fleet in which every pair of sites has the same correlation. */
    public static WindFleet of(List<WindSite> sites, double correlation, WindLearning learning) {
        var matrix = IntStream.range(0, sites.size())
                .mapToObj(row -> IntStream.range(0, sites.size())
                        .mapToObj(column -> row == column ? 1.0 : correlation)
                        .toList())
                .toList();
        return new WindFleet(sites, matrix, learning);
    }
}
