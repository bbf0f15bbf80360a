package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.FirmStep;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.HubSetpoint;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one step's best basin. A quantile is not convex in the caps: a site may be capped so that a limit is never
 * broken, or left free so that it is broken as often as allowed. So the descent is run from several starts.
 */
final class CapSearch {
    /** Each site that is tried costs a whole descent. */
    private static final int MOST_SITES_TRIED = 5;
    /** A search that only compares basins may stop this many times sooner than the one that finishes the plan. */
    static final double LOOSER_TOLERANCE = 8;

    /** Trust radii, as shares of the problem's power. */
    private static final double SHORT_STEP = 0.1;

    private static final double LONG_STEP = 0.5;

    private final FirmStep step;
    private final ProgramRules rules;
    private final CountingSolver solver;
    private final double tolerance;

    CapSearch(FirmStep step, ProgramRules rules, CountingSolver solver) {
        this.step = step;
        this.rules = rules;
        this.solver = solver;
        tolerance = LOOSER_TOLERANCE * rules.scales().costTolerance();
    }

    /** A large network's basins are compared on a reduced one, unless the real one then proves that wrong. */
    Candidate best() {
        return step.reduced().flatMap(this::bestByWayOf).orElseGet(this::bestBasin);
    }

    private Optional<Candidate> bestByWayOf(FirmStep reduced) {
        var rough = new CapSearch(reduced, rules, solver).bestBasin();
        return Optional.of(descendFromOther(rough)).filter(found -> found.holds() || !rough.holds());
    }

    /** From the best of a simpler step. */
    private Candidate descendFromOther(Candidate rough) {
        return TrustRegionSearch.from(
                rough.with(List.of(rough.points().get(0).on(step))),
                rough.rules(),
                SHORT_STEP * rules.scales().powerMw(),
                tolerance,
                solver);
    }

    private Candidate bestBasin() {
        boolean takesCaps = IntStream.range(0, step.peakMw.length).anyMatch(step::takesCap);
        var first = Candidate.of(firstStep(start(0, Double.POSITIVE_INFINITY)));
        // Where caps are plainly in question they come first, so that the search without them can give up early.
        var early = takesCaps && step.system.controllers().isEmpty() && !first.holds() ? capped() : null;
        var free = descend(first, LONG_STEP, early);
        if (step.tariff.exportPrice() > step.tariff.importPrice()) {
            // Trade is then concave: importing and exporting are basins of their own.
            free =
                    Parallel.map(
                                    List.of(start(1, 0), start(-1, 0.5), start(-1, Double.POSITIVE_INFINITY)),
                                    this::descendFrom)
                            .stream()
                            .reduce(free, this::better);
        }
        boolean windPays = step.system.sites().stream().allMatch(step::pays);
        if (!takesCaps || (early == null && windPays && free.holds() && !limitBinds(free))) {
            return withoutNeedlessCaps(free);
        }
        var capped = early != null ? early : capped();
        var point = capped.points().get(0);
        var others = Parallel.map(
                otherStarts(point),
                start -> Optional.of(firstStep(start))
                        .filter(move -> !capped.holds() || move.expectsToHold())
                        .map(move -> descend(Candidate.of(move), LONG_STEP, capped)));
        return withoutNeedlessCaps(
                orUntrimmed(others.stream().flatMap(Optional::stream).reduce(better(free, capped), this::better)));
    }

    /** Above where a controller holds a site, its cap has no slope to follow down. So the caps that need no controller are tried too. */
    private Candidate orUntrimmed(Candidate best) {
        var outcomes = best.points().get(0).outcomes;
        boolean trimmed =
                outcomes.controllers().actions(step.system).stream().anyMatch(action -> action.trimmedMwh() > 0);
        return trimmed ? better(best, descendFromOther(new CapSearch(step.untrimmed(), rules, solver).capped())) : best;
    }

    private Candidate capped() {
        return descend(Candidate.of(stepToSafeCaps()), SHORT_STEP, null);
    }

    private SolvedProgram stepToSafeCaps() {
        var full = LocalModel.fromZeroCaps(start(0, 0), rules.scales().powerMw() / 2);
        for (var model = full.withNearestRows(); ; ) {
            var move = SolvedProgram.solveOrGiveWay(List.of(model), rules, false, solver);
            var wider = model.withRowsBrokenBy(move.stages().get(0).movesMw(move.solution()), full);
            if (wider.rows().size() == model.rows().size()) {
                return move;
            }
            model = wider;
        }
    }

    /** Each site in turn changes sides, those that lose least to their caps first: freed if capped, shut if free. */
    private List<OperatingPoint> otherStarts(OperatingPoint capped) {
        var sites = IntStream.range(0, step.peakMw.length)
                .filter(step::takesCap)
                .boxed()
                .toList();
        if (sites.size() < 2) {
            return List.of();
        }
        var curtailed = capped.outcomes.assess(capped.setpoints).expected().siteCurtailmentMwh();
        return sites.stream()
                .sorted(Comparator.comparingDouble(site -> curtailed.get(site) / step.peakMw[site]))
                .limit(MOST_SITES_TRIED)
                .map(site -> capped.withCaps(replacing(
                        capped.setting.capMw(),
                        site,
                        Double.isFinite(capped.setting.capMw()[site]) ? Double.POSITIVE_INFINITY : 0)))
                .toList();
    }

    private Candidate descendFrom(OperatingPoint start) {
        return descend(Candidate.of(firstStep(start)), LONG_STEP, null);
    }

    /** Taken unchecked, since a start need not be feasible, so caps go only part of the way. */
    private SolvedProgram firstStep(OperatingPoint start) {
        return SolvedProgram.solveOrGiveWay(
                List.of(LocalModel.around(start, rules.scales().powerMw() / 2, Set.of())), rules, false, solver);
    }

    private Candidate descend(Candidate first, double radiusShare, @Nullable Candidate rival) {
        return TrustRegionSearch.toBeat(
                rival != null && rival.holds() ? rival.cost() : Double.POSITIVE_INFINITY,
                first,
                first.rules(),
                radiusShare * rules.scales().powerMw(),
                tolerance,
                solver);
    }

    private Candidate better(Candidate first, Candidate second) {
        return first.orBetter(second, tolerance);
    }

    private boolean limitBinds(Candidate candidate) {
        var round = candidate.round();
        return round.stages().get(0).forecast(round.solution()).prices().values().stream()
                .anyMatch(price -> price > rules.scales().tieBreak());
    }

    private Candidate withoutNeedlessCaps(Candidate candidate) {
        return candidate.with(List.of(withoutNeedlessCaps(candidate, 0)));
    }

    /** One step's point with every cap lifted whose removal costs nothing and breaks nothing. */
    static OperatingPoint withoutNeedlessCaps(Candidate candidate, int step) {
        var point = candidate.points().get(step);
        var scales = candidate.rules().scales();
        var program = candidate.round();
        for (int site = 0; site < point.setting.capMw().length; site++) {
            if (Double.isFinite(point.setting.capMw()[site])
                    && !program.stages().get(step).capIsNeeded(program.solution(), site)) {
                var freed = point.withCaps(replacing(point.setting.capMw(), site, Double.POSITIVE_INFINITY));
                var system = point.step.system;
                double trifle =
                        system.controllers().mayTrim(system.sites().get(site).id()) ? LOOSER_TOLERANCE : 0.01;
                point = freed.penalisedCost(scales) <= point.penalisedCost(scales) + trifle * scales.costTolerance()
                        ? freed
                        : point;
            }
        }
        return point;
    }

    private static double[] replacing(double[] caps, int site, double cap) {
        double[] changed = caps.clone();
        changed[site] = cap;
        return changed;
    }

    /**
     * A place to take the first slopes, not a way to run the hubs: each draws its load plus a share of its range, and
     * each cap is a share of its site's peak.
     */
    private OperatingPoint start(double drawShare, double capShare) {
        return start(step, drawShare, capShare);
    }

    /** Where a search begins: with the units off, and no caps. */
    static OperatingPoint idle(FirmStep step) {
        return start(step, 0, Double.POSITIVE_INFINITY);
    }

    private static OperatingPoint start(FirmStep step, double drawShare, double capShare) {
        double[] caps = IntStream.range(0, step.peakMw.length)
                .mapToDouble(site -> step.takesCap(site) ? capShare * step.peakMw[site] : Double.POSITIVE_INFINITY)
                .toArray();
        var hubs = step.system.hubs().stream()
                .map(hub -> new HubSetpoint(hub.id(), 0, drawShare * Scales.drawRangeMw(hub), 0, 0, 0, 0, 0));
        return new OperatingPoint(step, PlantModel.untold(step.system, caps).withHubs(hubs.toList()), 0, Set.of());
    }
}
