package io.leeway.study;

import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The caps of a connection agreement: one for each site, the same in every step. They are chosen with hindsight, as the
 * highest under which no scored step breaks a limit, so no operator could have set better ones beforehand.
 */
final class FixedCaps {
    /** Halvings that settle a cap within a quarter of a thousandth of the site's rating. */
    private static final int HALVINGS = 12;

    private final Hindsight hindsight;
    private final List<Site> sites;
    private final List<Statement> steps;

    private FixedCaps(EnergySystem system, Hindsight hindsight, List<Statement> steps) {
        this.hindsight = hindsight;
        this.sites = system.sites();
        this.steps = steps.stream()
                .filter(step -> hindsight.availableMw(step.start()) != null)
                .toList();
    }

    /** All sites rise together, by share of their rating, and then each goes on alone as far as it can. */
    static List<Setpoints.WindCap> safeIn(List<Statement> steps, EnergySystem system, Hindsight hindsight) {
        var search = new FixedCaps(system, hindsight, steps);
        double[] shares = search.raised(new double[search.sites.size()], site -> true);
        for (int site = 0; site < shares.length && shares.length > 1; site++) {
            int alone = site;
            shares = shares[site] < 1 && search.sites.get(site).curtailable()
                    ? search.raised(shares, each -> each == alone)
                    : shares;
        }
        return search.caps(shares);
    }

    private double[] raised(double[] from, IntPredicate rises) {
        DoubleFunction<double[]> shares = part -> IntStream.range(0, from.length)
                .mapToDouble(site -> rises.test(site) ? 1 - (1 - part) * (1 - from[site]) : from[site])
                .toArray();
        double highest = 1;
        for (var step : steps) {
            var broken = broken(step, shares.apply(highest));
            if (broken.isEmpty()) {
                continue;
            }
            // What breaks with every site switched off, such as a low voltage, is not for a cap to mend.
            var anyway = broken(step, new double[from.length]);
            if (!anyway.containsAll(broken)) {
                highest = highestSafe(highest, part -> anyway.containsAll(broken(step, shares.apply(part))));
            }
        }
        return shares.apply(highest);
    }

    private static double highestSafe(double unsafe, DoublePredicate isSafe) {
        double low = 0;
        double high = unsafe;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (isSafe.test(middle)) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Set<Scorer.Limit> broken(Statement step, double[] shares) {
        return hindsight.replay(step.start(), step.underCaps(caps(shares)).setpoints()).stream()
                .flatMap(real -> real.limits().stream())
                .map(Scorer.Limit::of)
                .collect(Collectors.toSet());
    }

    private List<Setpoints.WindCap> caps(double[] shares) {
        return IntStream.range(0, shares.length)
                .mapToObj(index -> {
                    var site = sites.get(index);
                    return new Setpoints.WindCap(
                            site.id(), site.curtailable() && shares[index] < 1 ? shares[index] * site.ratedMw() : null);
                })
                .toList();
    }
}
