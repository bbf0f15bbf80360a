package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.firm.local.ChanceConstraint;
import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import io.leeway.dispatch.internal.program.ProgramRules;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Improves a candidate by solving the cone program around it and replaying the answer, round after round, within a
 * trust region for each hour that shrinks where the replay proves the local model wrong.
 */
final class TrustRegionSearch {
    /** A descent takes under ten rounds; one that goes on for this many is circling a kink. */
    private static final int MAX_ROUNDS = 30;

    private static final int MOST_SETTLING_ROUNDS = 8;
    private static final double SETTLING_SHRINK = 0.25;

    /** Where hundreds of limits cannot be kept, a program has rows for only some, and rounds trade these for the others. */
    private static final int MOST_HOPELESS_ROUNDS = 4;

    /** Their product is below one, so a radius that shrinks and grows by turns still closes in. */
    private static final double SHRINK = 0.35;

    private static final double GROW = 2.5;

    /** Setpoints are rounded to the watt, so a shorter step is mostly rounding. */
    private static final double LEAST_RADIUS_MW = 2e-5;

    /** Beyond this, rounds on a long horizon only trade one step's hair of risk for another's. */
    private static final double ROUGHNESS = 15;

    private static final double FASTEST_FALL = 0.2;

    /** A descent gains less in all than so many times what it promises with a radius of this share of the problem's power. */
    private static final double MOST_PROMISES_LEFT = 5;

    private static final double LONG_STEP_SHARE = 0.25;

    private final ProgramRules rules;
    private final double tolerance;
    private final CountingSolver solver;
    private Candidate current;
    private Candidate best;

    /** Rounds since the last gain whose own program expected to break a limit. */
    private int hopelessRounds;

    private double promisedLast = Double.POSITIVE_INFINITY;

    /** What the next round is likely to promise, if the promises go on falling as they have. */
    private double likelyNext = Double.POSITIVE_INFINITY;

    private double rivalCost = Double.POSITIVE_INFINITY;

    /** The longest step of an hour that holds. It is infinite unless the descent only settles. */
    private double holdingRadiusMw = Double.POSITIVE_INFINITY;

    private List<LocalModel> models;

    /** Stops when a round promises less than {@code tolerance} for each hour and mends nothing. */
    static Candidate from(
            Candidate start, ProgramRules rules, double radiusMw, double tolerance, CountingSolver solver) {
        return toBeat(Double.POSITIVE_INFINITY, start, rules, radiusMw, tolerance, solver);
    }

    /** As {@link #from}, but gives up where a long step promises far too little to get below this cost. */
    static Candidate toBeat(
            double rivalCost,
            Candidate start,
            ProgramRules rules,
            double radiusMw,
            double tolerance,
            CountingSolver solver) {
        var descent = new TrustRegionSearch(start, rules, radiusMw, tolerance, solver);
        descent.rivalCost = rivalCost;
        int rounds = 0;
        while (rounds < MAX_ROUNDS && descent.hopelessRounds < MOST_HOPELESS_ROUNDS && descent.step()) {
            rounds++;
        }
        return descent.best;
    }

    /**
     * As {@link #from}, for a plan that a later descent will move again. It stops well short of the tolerance, and may leave
     * limits broken by a hair.
     */
    static Candidate roughlyFrom(Candidate start, double radiusMw, double tolerance, CountingSolver solver) {
        var descent = new TrustRegionSearch(start, start.rules(), radiusMw, tolerance, solver);
        int rounds = 0;
        while (rounds < MAX_ROUNDS && descent.likelyNext > ROUGHNESS * descent.tolerance && descent.step()) {
            rounds++;
        }
        return descent.current;
    }

    /**
     * For a start that is nearly the best: it stops as soon as the limits hold and little is left to gain. Each round's steps are
     * shorter, so that an hour which holds does not wander off again.
     */
    static Candidate untilItHolds(Candidate start, double radiusMw, double tolerance, CountingSolver solver) {
        var descent = new TrustRegionSearch(start, start.rules(), radiusMw, tolerance, solver);
        descent.holdingRadiusMw = radiusMw;
        int rounds = 0;
        while (rounds < MOST_SETTLING_ROUNDS && descent.step()) {
            rounds++;
        }
        return descent.best;
    }

    private TrustRegionSearch(
            Candidate start, ProgramRules rules, double radiusMw, double tolerance, CountingSolver solver) {
        this.rules = rules;
        this.tolerance = tolerance * start.points().size();
        this.solver = solver;
        current = start;
        best = start;
        models = Parallel.map(start.points(), point -> LocalModel.around(point, radiusMw, Set.of()));
    }

    private boolean step() {
        var round = SolvedProgram.solve(models, rules, true, solver);
        if (!round.optimal()) {
            return shrinkAll();
        }
        var merits = round.stages().stream()
                .map(stage -> new Merit(stage.forecast(round.solution()), rules.scales()))
                .toList();
        double promised = sum(step -> merits.get(step).of(current.points().get(step))
                - merits.get(step).expected());
        boolean mends =
                hours().anyMatch(step -> merits.get(step).mends(current.points().get(step)));
        double negligible =
                sum(step -> merits.get(step).negligibleGain(current.points().get(step)));
        double fall = Double.isFinite(promisedLast) ? (promised - negligible) / promisedLast : 1;
        promisedLast = promised - negligible;
        likelyNext = promisedLast * Math.min(1, Math.max(FASTEST_FALL, fall));
        boolean outrun =
                models.get(0).radiusMw() >= LONG_STEP_SHARE * rules.scales().powerMw()
                        && current.cost() - MOST_PROMISES_LEFT * Math.max(promised, 0) > rivalCost;
        if (outrun || (promised - negligible < tolerance && !mends)) {
            return false;
        }
        var trial = Candidate.of(round);
        boolean gained = trial.penalisedCost() < best.penalisedCost();
        hopelessRounds = gained ? 0 : hopelessRounds + (round.expectsToHold() ? 0 : 1);
        best = gained ? trial : best;
        if (Double.isFinite(holdingRadiusMw) && best.holds() && (mends || likelyNext < tolerance)) {
            return false;
        }
        holdingRadiusMw *= SETTLING_SHRINK;
        double[] errors = hours().mapToDouble(
                        step -> merits.get(step).of(trial.points().get(step))
                                - merits.get(step).expected())
                .toArray();
        boolean accepted = Arrays.stream(errors).sum() < 0.95 * promised;
        double fairError = Math.max(promised, 0) / errors.length;
        var before = models;
        models = Parallel.map(
                hours().boxed().toList(),
                step -> nextModel(
                        before.get(step),
                        trial.points().get(step),
                        merits.get(step),
                        errors[step],
                        fairError,
                        accepted));
        current = accepted ? trial : current;
        return accepted || !models.equals(before);
    }

    private LocalModel nextModel(
            LocalModel model, OperatingPoint trial, Merit merit, double error, double fairError, boolean accepted) {
        double moved = model.point().distanceMw(trial);
        double radius = model.radiusMw();
        var wiser = accepted ? model : model.learningFrom(trial);
        if (wiser.rows().size() > model.rows().size()) {
            return wiser;
        }
        if (error > 0.7 * fairError) {
            radius = Math.max(Math.min(radius, moved) * (accepted ? 2 * SHRINK : SHRINK), LEAST_RADIUS_MW);
        } else if (accepted && error < 0.3 * fairError && moved > 0.9 * radius) {
            radius = Math.min(radius * GROW, rules.scales().powerMw());
        }
        if ((accepted ? trial : model.point()).holds()) {
            radius = Math.max(Math.min(radius, holdingRadiusMw), LEAST_RADIUS_MW);
        }
        return accepted ? LocalModel.around(trial, radius, pricedLimits(merit)) : model.withRadius(radius);
    }

    private Set<ChanceConstraint> pricedLimits(Merit merit) {
        return merit.forecast().prices().entrySet().stream()
                .filter(price -> price.getValue() > rules.scales().tieBreak())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    /** A program that the solver cannot finish is tried again at another size. */
    private boolean shrinkAll() {
        models = models.stream()
                .map(model -> model.withRadius(model.radiusMw() * SHRINK))
                .toList();
        return models.stream().allMatch(model -> model.radiusMw() > LEAST_RADIUS_MW);
    }

    private IntStream hours() {
        return IntStream.range(0, models.size());
    }

    private double sum(IntToDoubleFunction ofStep) {
        return hours().mapToDouble(ofStep).sum();
    }
}
