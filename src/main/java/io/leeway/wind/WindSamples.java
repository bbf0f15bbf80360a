package io.leeway.wind;

import io.leeway.system.DemandPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Equally likely outcomes of all that is uncertain in one step: the power available at each site before caps, and how
 * far each demand is from its forecast. Every leading run whose length is a power of two is a balanced sample by itself.
 */
public final class WindSamples {
    private final double[][] availableMw;
    private final int solarSites;
    private final List<DemandError> demands;
    private final int count;

    /**
     * How far one demand is above what the step is planned for.
     *
     * @param above in each outcome: a share of its bus loads for a feeder, and otherwise MW or Mvar
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record DemandError(DemandPoint point, double[] above) {
        /** Counted from a plan that is higher by so much. */
        public DemandError less(double amount) {
            var moved = new double[above.length];
            Arrays.setAll(moved, outcome -> above[outcome] - amount);
            return new DemandError(point, moved);
        }
    }

    /** Takes over one row per site, in the system's order. With no sites there is one outcome. */
    public WindSamples(double[][] availableMw) {
        this(availableMw, 0, List.of());
    }

    /** The last {@code solarSites} rows are those of the solar sites. */
    public WindSamples(double[][] availableMw, int solarSites, List<DemandError> demands) {
        this.availableMw = availableMw;
        this.solarSites = solarSites;
        this.demands = List.copyOf(demands);
        count = availableMw.length > 0
                ? availableMw[0].length
                : demands.isEmpty() ? 1 : demands.get(0).above().length;
    }

    /** A wind that is known. */
    public static WindSamples certain(double... availableMw) {
        return new WindSamples(
                Arrays.stream(availableMw).mapToObj(mw -> new double[] {mw}).toArray(double[][]::new));
    }

    /** Wind and solar sites together. */
    public int sites() {
        return availableMw.length;
    }

    public int count() {
        return count;
    }

    /** One site's outcomes. The array is shared, for speed, and must not be changed. */
    public double[] site(int site) {
        return availableMw[site];
    }

    /** Empty where demand is taken as exact. */
    public List<DemandError> demands() {
        return demands;
    }

    /** Those of {@link #demands} that are not of heat. */
    public List<DemandError> electricDemands() {
        return demands.stream().filter(demand -> !demand.point().heat()).toList();
    }

    public Set<String> hubsWithHeatError() {
        return demands.stream()
                .map(DemandError::point)
                .filter(DemandPoint::heat)
                .map(DemandPoint::id)
                .collect(Collectors.toSet());
    }

    /** The sum over the wind sites in each outcome. */
    public double[] totalMw() {
        double[] total = new double[count];
        for (int site = 0; site < availableMw.length - solarSites; site++) {
            double[] row = availableMw[site];
            for (int i = 0; i < count; i++) {
                total[i] += row[i];
            }
        }
        return total;
    }

    /** The same errors of demand, beside other power at the sites. */
    public WindSamples withSites(double[][] otherMw) {
        return new WindSamples(otherMw, solarSites, demands);
    }

    /** The same power at the sites, beside other errors of demand. */
    public WindSamples withDemands(List<DemandError> others) {
        return new WindSamples(availableMw, solarSites, others);
    }

    /** The first {@code length} outcomes, or all of them if there are fewer. */
    public WindSamples head(int length) {
        return length >= count ? this : withEachRow(row -> Arrays.copyOf(row, length));
    }

    /** So many outcomes: the first of these, over and over if they are too few. */
    public WindSamples repeatedTo(int length) {
        return withEachRow(row -> IntStream.range(0, length)
                .mapToDouble(outcome -> row[outcome % count])
                .toArray());
    }

    private WindSamples withEachRow(UnaryOperator<double[]> change) {
        return new WindSamples(
                Arrays.stream(availableMw).map(change).toArray(double[][]::new),
                solarSites,
                demands.stream()
                        .map(demand -> new DemandError(demand.point(), change.apply(demand.above())))
                        .toList());
    }
}
