package io.leeway.dispatch.internal.firm.local;

import static io.leeway.dispatch.internal.firm.local.OutcomeGroup.above;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.Expression;
import io.leeway.physics.Sensitivity;
import io.leeway.physics.internal.Lever;
import io.leeway.system.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The expected cost of grid exchange, less the sites' premiums, near a point: convex, and exact to first order. Outcomes
 * are grouped into bands by their import, finely around zero, where the price changes. Where the true cost curves the other
 * way, as at a negative price or an export price above the import price, only its tangent is kept.
 */
public final class TradeModel {
    private static final double[] EDGES_IN_RADII = {-1, -0.2, -0.04, 0, 0.04, 0.2, 1};

    /** Curvature only steers the length of a step, so a rough figure will do. */
    private static final int OUTCOMES_FOR_CURVATURE = 256;

    /** Shares of the price of what a cap holds back: less gain than the first is none, and the second settles a tie. */
    private static final double TRIFLE_OF_A_CAP = 0.02;

    private static final double LEAST_LOSS_BY_A_CAP = 0.002;

    private final OperatingPoint point;
    private final double radiusMw;
    private final List<List<Band>> bandsByGrid = new ArrayList<>();

    /** For each site the share of outcomes at its cap, and that share's fall per MW of cap. */
    private final double[] cappedShare;

    private final double[] cappedDensity;

    /** By site, how much more it delivers for each MW of cap, as the bands' slopes have it. */
    private final double[] deliveredPerCap;

    /** Of what it costs to follow the heat, and of the premiums that the sites' controllers forgo. */
    private final double[] responseSlopes;

    /** The root mean square of what each site delivers, by which its reactive power adds to the losses. */
    private final double[] typicalMw;

    /** The import in a band and its slopes, both weighted by the band's probability. */
    @SuppressWarnings("ArrayRecordComponent") // Slopes are summed in hot loops and never compared.
    private record Band(double probability, double importMw, double[] slopes) {}

    TradeModel(OperatingPoint point, double radiusMw, Sensitivity sensitivity) {
        this.point = point;
        this.radiusMw = radiusMw;
        deliveredPerCap = new double[point.step.peakMw.length];
        responseSlopes = new double[point.step.controls.size()];

        for (int grid = 0; grid < point.step.system.electricity().grids().size(); grid++) {
            bandsByGrid.add(bands(grid, sensitivity));
        }
        cappedShare = new double[point.step.peakMw.length];
        cappedDensity = new double[cappedShare.length];
        typicalMw = new double[cappedShare.length];
        for (var control : point.step.controls.all()) {
            if (control.kind() == Lever.Kind.SITE_REACTIVE) {
                measureDelivery(control.lever().index());
            }
        }
        for (int site = 0; site < cappedShare.length; site++) {
            if (point.step.takesCap(site)) {
                measureCap(site);
            }
        }
    }

    public double cappedShare(int site) {
        return cappedShare[site];
    }

    public double expectedImportMw(double[] steps) {
        return bandsByGrid.stream()
                .flatMap(List::stream)
                .mapToDouble(band -> band.importMw()
                        + IntStream.range(0, steps.length)
                                .mapToDouble(control -> band.slopes()[control] * steps[control])
                                .sum())
                .sum();
    }

    /** The mean import of all connections together, as a function of the steps in the controls. */
    public Expression importMw(List<Expression> steps) {
        var all = sum(bandsByGrid.stream().flatMap(List::stream).toList(), 1);
        return Expression.dot(all.slopes(), steps).plus(all.nowMw());
    }

    /** How far some outcomes' share of the mean import is past zero, and the slopes of that in the controls. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Crossing(double nowMw, double[] slopes) {}

    /** For the outcomes in which a connection now exports, towards importing, or the reverse; empty if there are none. */
    public Optional<Crossing> crossing(int grid, boolean towardsImport) {
        var bands = bandsByGrid.get(grid).stream()
                .filter(band -> band.importMw() > 0 != towardsImport)
                .toList();
        return bands.isEmpty() ? Optional.empty() : Optional.of(sum(bands, towardsImport ? 1 : -1));
    }

    private Crossing sum(List<Band> bands, int sign) {
        var slopes = new double[point.step.controls.size()];
        double importMw = 0;
        for (var band : bands) {
            Arrays.setAll(slopes, control -> slopes[control] + sign * band.slopes()[control]);
            importMw += sign * band.importMw();
        }
        return new Crossing(importMw, slopes);
    }

    /** Returns the cost as a function of the steps in the controls; see {@link LocalModel#fromZeroCaps}. */
    public Expression add(ConeProgram program, List<Expression> steps, boolean fromZeroCaps) {
        var tariff = point.step.tariff;
        double spread = tariff.importPrice() - tariff.exportPrice();
        double[] slopes = responseSlopes.clone();
        var parts = new ArrayList<Expression>();
        double meanPrice = 0;
        for (var bands : bandsByGrid) {
            for (var band : bands) {
                double price = tariff.marginalPrice(band.importMw());
                Arrays.setAll(slopes, control -> slopes[control] + price * band.slopes()[control]);
                meanPrice += price * band.probability() / bandsByGrid.size();
            }
            if (spread > 0) {
                parts.add(importBeyondTangent(program, bands, steps).times(spread));
            }
        }
        var sites = point.step.system.sites();
        for (int site = 0; site < sites.size(); site++) {
            int cap = point.step.controls.capOf(site);
            slopes[cap] -= sites.get(site).premiumPerMwh() * deliveredPerCap[site];
            slopes[cap] =
                    point.step.system.controllers().mayTrim(sites.get(site).id())
                            ? leftToControllers(slopes[cap], site)
                            : slopes[cap];
        }
        parts.add(Expression.dot(slopes, steps).plus(point.tradeCost));
        for (int site = 0; fromZeroCaps && site < cappedShare.length; site++) {
            int cap = point.step.controls.capOf(site);
            if (point.step.takesCap(site) && slopes[cap] < 0) {
                parts.add(CappedYield.shortOfCap(
                                program, steps.get(cap), point.step.samples.site(site), point.step.peakMw[site])
                        .times(-slopes[cap]));
            }
        }
        parts.add(fromZeroCaps ? Expression.ZERO : curvature(program, steps, slopes, meanPrice));
        return Expression.sum(parts);
    }

    /** Where a controller trims a site anyway, a cap only moves the loss to another site. It is not worth sending for that. */
    private double leftToControllers(double slope, int site) {
        double worth = priceScale() * cappedShare[site];
        return slope < TRIFLE_OF_A_CAP * worth ? Math.min(slope, -LEAST_LOSS_BY_A_CAP * worth) : slope;
    }

    private double priceScale() {
        return point.step.system.sites().stream()
                .mapToDouble(Site::premiumPerMwh)
                .reduce(
                        Math.max(Math.abs(point.step.tariff.importPrice()), Math.abs(point.step.tariff.exportPrice())),
                        Math::max);
    }

    /** Expected import is at least that of the bands above any threshold; the tangent takes zero as the threshold. */
    private static Expression importBeyondTangent(ConeProgram program, List<Band> bands, List<Expression> steps) {
        var beyond = program.nonNegative();
        for (int sign : new int[] {-1, 1}) {
            var slopes = new double[steps.size()];
            double crossed = 0;
            for (int index = 0; index < bands.size(); index++) {
                var band = bands.get(sign > 0 ? index : bands.size() - 1 - index);
                if (band.importMw() > 0 == sign > 0) {
                    Arrays.setAll(slopes, control -> slopes[control] + sign * band.slopes()[control]);
                    crossed += sign * band.importMw();
                    program.atLeast(beyond.plus(Expression.dot(slopes, steps)), -crossed);
                }
            }
        }
        return beyond;
    }

    /** Losses grow with the square of flows, and a higher cap is reached less often. */
    private Expression curvature(ConeProgram program, List<Expression> steps, double[] slopes, double meanPrice) {
        var roots = new ArrayList<Expression>();
        for (int site = 0; site < cappedShare.length; site++) {
            int cap = point.step.controls.capOf(site);
            if (slopes[cap] < 0 && cappedShare[site] > 0) {
                roots.add(
                        steps.get(cap).times(Math.sqrt(-0.5 * slopes[cap] / cappedShare[site] * cappedDensity[site])));
            }
        }
        if (meanPrice > 0) {
            roots.addAll(lossRoots(steps, meanPrice));
        }
        roots.removeIf(Expression::isConstant);
        if (roots.isEmpty()) {
            return Expression.ZERO;
        }
        // In this unit the cone's two factors are of a size, which keeps it well conditioned.
        double unitMw = 0.1 * radiusMw;
        double price = priceScale();
        var squares = program.variable();
        program.squaresAtMost(
                roots.stream().map(root -> root.times(1 / Math.sqrt(price))).toList(),
                squares,
                Expression.constant(unitMw));
        return squares.times(price * unitMw);
    }

    /** Losses are told of the change of demand at each hub, and then at each site. */
    private List<Expression> lossRoots(List<Expression> steps, double price) {
        int hubs = point.step.hubs();
        var active = new Expression[hubs + cappedShare.length];
        var reactive = new Expression[active.length];
        Arrays.fill(reactive, Expression.ZERO);
        for (int at = 0; at < steps.size(); at++) {
            var control = point.step.controls.get(at);
            int index = control.lever().index();
            switch (control.kind()) {
                case HUB_DRAW -> active[index] = steps.get(at);
                case SITE_POWER -> active[hubs + index] = steps.get(at).times(-cappedShare[index]);
                case HUB_REACTIVE -> reactive[index] = steps.get(at).times(-1);
                case SITE_REACTIVE ->
                    reactive[hubs + index] = steps.get(at).times(-typicalMw[index] / control.mwPerUnit());
                default -> {
                    // Losses are all but linear in a tap over its range, and a room moves little power.
                }
            }
        }
        var roots = new ArrayList<>(point.step.losses.roots(List.of(active), price));
        if (point.step.controls.firstGas() > active.length) {
            roots.addAll(point.step.losses.roots(List.of(reactive), price));
        }
        return roots;
    }

    private void measureDelivery(int site) {
        var delivery = point.outcomes.delivery(site);
        double squares = 0;
        int count = Math.min(point.outcomes.count(), OUTCOMES_FOR_CURVATURE);
        for (int outcome = 0; outcome < count; outcome++) {
            double delivered = delivery.mw(outcome);
            squares += delivered * delivered;
        }
        typicalMw[site] = Math.sqrt(squares / count);
    }

    private List<Band> bands(int grid, Sensitivity sensitivity) {
        double[] imports = point.outcomes.importMw(grid);
        var bandOf = new byte[imports.length];
        var counts = new int[EDGES_IN_RADII.length + 1];
        var sums = new double[counts.length];
        for (int outcome = 0; outcome < imports.length; outcome++) {
            int band = 0;
            for (double edge : EDGES_IN_RADII) {
                band += above(imports[outcome], edge * radiusMw);
            }
            bandOf[outcome] = (byte) band;
            counts[band]++;
            sums[band] += imports[outcome];
        }
        var members = new int[counts.length][];
        Arrays.setAll(members, band -> new int[counts[band]]);
        for (int outcome = imports.length - 1; outcome >= 0; outcome--) {
            members[bandOf[outcome]][--counts[bandOf[outcome]]] = outcome;
        }
        var bands = new ArrayList<Band>();
        for (int band = 0; band < members.length; band++) {
            if (members[band].length > 0) {
                var slopes = new double[point.step.controls.size()];
                for (var group : OutcomeGroup.byRegime(point, members[band])) {
                    double probability = (double) group.count() / imports.length;
                    group.addSlopes(slopes, probability, sensitivity.ofImport(grid, group.state()));
                    if (grid == 0) {
                        addOwnCosts(group, probability, sensitivity);
                    }
                }
                bands.add(
                        new Band((double) members[band].length / imports.length, sums[band] / imports.length, slopes));
            }
        }
        return bands;
    }

    private void addOwnCosts(OutcomeGroup group, double probability, Sensitivity sensitivity) {
        Arrays.setAll(deliveredPerCap, site -> deliveredPerCap[site] + probability * group.cappedShare()[site]);
        group.addFollowingCost(responseSlopes, probability);
        var system = point.step.system;
        var sites = system.sites();
        if (!system.controllers().isEmpty() && sites.stream().anyMatch(site -> site.premiumPerMwh() > 0)) {
            group.addSlopes(
                    responseSlopes,
                    probability,
                    sensitivity.ofTrimmed(site -> sites.get(site).premiumPerMwh(), group.state()));
        }
    }

    private void measureCap(int site) {
        double cap = point.capOrPeakMw(site);
        double low = Math.max(cap - radiusMw / 2, 0);
        double high = Math.min(cap + radiusMw / 2, point.step.peakMw[site]);
        int capped = 0;
        int near = 0;
        for (double available : point.step.samples.site(site)) {
            capped += above(available, 0) & ~above(cap, available);
            near += above(available, low) & above(high, available);
        }
        cappedShare[site] = (double) capped / point.step.samples.count();
        cappedDensity[site] = near / (high - low) / point.step.samples.count();
    }
}
