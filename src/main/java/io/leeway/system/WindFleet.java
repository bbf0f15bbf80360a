package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lombok.With;

/**
 * The wind sites of a system.
 *
 * @param correlation of the Gaussian copula of their errors, in the order of the sites, until history takes over
 */
public record WindFleet(@With List<WindSite> sites, List<List<Double>> correlation, WindLearning learning) {
    private static final double ROUNDING = 1e-9;

    public static final WindFleet NONE = new WindFleet(List.of(), List.of(), WindLearning.DEFAULT);

    public WindFleet {
        sites = List.copyOf(sites);
        correlation = correlation.stream().map(List::copyOf).toList();
        var checks = new Checks("wind").count("sites", sites.size(), SizeLimits.WIND_SITES);
        checks.distinct("wind site", "id", sites, WindSite::id);
        correlationFault(correlation, sites.size()).ifPresent(text -> checks.fault("correlation", text));
        checks.orThrow();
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

    private static Optional<String> correlationFault(List<List<Double>> matrix, int sites) {
        if (matrix.size() != sites || matrix.stream().anyMatch(row -> row.size() != sites)) {
            return Optional.of("correlation needs " + sites + " rows of " + sites + " numbers, one for each site");
        }
        for (int row = 0; row < sites; row++) {
            for (int column = 0; column < sites; column++) {
                double value = matrix.get(row).get(column);
                if (!(Math.abs(value) <= 1 + ROUNDING)) {
                    return Optional.of("a correlation must be from -1 to 1, not " + Checks.show(value));
                }
                if (Math.abs(value - (row == column ? 1 : matrix.get(column).get(row))) > ROUNDING) {
                    return Optional.of("correlation must be symmetric with 1 on its diagonal, but row " + (row + 1)
                            + ", column " + (column + 1) + " is " + Checks.show(value));
                }
            }
        }
        return Optional.empty();
    }
}
