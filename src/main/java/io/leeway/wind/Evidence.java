package io.leeway.wind;

import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The window's history of every site, each at one lead, cleaned and with capped hours filled in. */
final class Evidence {
    /** The learned model has no say with two days of history, and all of it with thirty. */
    private static final int FIRST_HOURS = 48;

    private static final int FULL_HOURS = 720;
    private static final int RANK_CELLS = 8192;

    private final WindLearning learning;
    private final List<SiteSeries> sites;
    private final List<CappedHours> capped;
    private final Neighbours neighbours;
    private final List<List<Double>> rankCorrelation;

    Evidence(WindFleet fleet, WindHistory history, long now, List<Integer> leadHours) {
        learning = fleet.learning();
        sites = IntStream.range(0, fleet.sites().size())
                .mapToObj(index -> {
                    var site = fleet.sites().get(index);
                    return new SiteSeries(site, history.timeline(site.id()), now, learning, leadHours.get(index));
                })
                .toList();
        capped = IntStream.range(0, sites.size())
                .mapToObj(site -> new CappedHours(sites.get(site), site))
                .toList();
        fillCappedHours();
        neighbours = new Neighbours(sites, learning.windowHours());
        double[][] ranks = sites.stream().map(Evidence::errorRanks).toArray(double[][]::new);
        double[][] stated = StatedWind.correlation(fleet);
        var blended = correlation(ranks, (row, column) -> Copula.rankCorrelation(stated[row][column]));
        rankCorrelation = Arrays.stream(blended)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }

    private void fillCappedHours() {
        var hidden = capped.stream().filter(site -> site.roundsNeeded() > 0).toList();
        int rounds = hidden.stream().mapToInt(CappedHours::roundsNeeded).max().orElse(0);
        for (int round = 0; round < rounds; round++) {
            var others = new Neighbours(sites, learning.windowHours());
            for (var site : hidden) {
                site.fit(others);
                site.draw();
            }
        }
        hidden.forEach(CappedHours::finish);
    }

    /** Mid-ranks from a fine histogram, which needs no sort. */
    private static double[] errorRanks(SiteSeries site) {
        int[] cells = new int[site.length()];
        int[] below = new int[RANK_CELLS + 1];
        for (int t = 0; t < cells.length; t++) {
            double error = site.scale().toLevel(site.observed(t)) - site.scale().toLevel(site.forecast(t));
            cells[t] = Double.isNaN(error)
                    ? -1
                    : (int) (RANK_CELLS * (1 + error / (1 + Math.abs(error))) / 2 * (1 - 1e-9));
            below[cells[t] + 1] += cells[t] < 0 ? 0 : 1;
        }
        for (int cell = 1; cell < below.length; cell++) {
            below[cell] += below[cell - 1];
        }
        double[] ranks = new double[cells.length];
        Arrays.setAll(ranks, t -> cells[t] < 0 ? Double.NaN : below[cells[t]] + below[cells[t] + 1]);
        return ranks;
    }

    /** Of each pair of series over the hours that both have, giving way to the stated value where those are few. */
    double[][] correlation(double[][] series, Copula.Entry stated) {
        return Copula.matrix(series.length, (row, column) -> {
            var pair = PairedMoments.of(series[row], series[column], 0);
            double trust = trust(pair.count());
            return trust * pair.correlation() + (1 - trust) * stated.at(row, column);
        });
    }

    /** The learned model's weight against the system file's, rising smoothly from 0 to 1. */
    double trust(int hours) {
        double full = Math.min(FULL_HOURS, 0.75 * learning.windowHours());
        double first = Math.min(FIRST_HOURS, full / 2);
        double way = Math.max(0, Math.min(1, (hours - first) / (full - first)));
        return way * way * (3 - 2 * way);
    }

    boolean conditional() {
        return learning.model() == WindLearning.Model.CONDITIONAL;
    }

    WindLearning learning() {
        return learning;
    }

    List<SiteSeries> sites() {
        return sites;
    }

    CappedHours capped(int site) {
        return capped.get(site);
    }

    Neighbours neighbours() {
        return neighbours;
    }

    List<List<Double>> rankCorrelation() {
        return rankCorrelation;
    }
}
