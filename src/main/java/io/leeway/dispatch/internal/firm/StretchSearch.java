package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.integer.IntegerSolver;
import io.leeway.dispatch.internal.integer.LinearModel;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides the choices of a long horizon one stretch at a time. It cuts where the relaxed plan leaves nothing undecided, and
 * holds the stores there at that plan's levels. Several small searches take far less time than one large one, but they give
 * no bound.
 */
final class StretchSearch {
    /** So many steps in a row must be decided, for each side of a cut to have one in which to rejoin the relaxed plan. */
    private static final int CALM_STEPS = 2;

    private static final int LEAST_STEPS = 8;

    /** The share of the tolerance that the stretches may give away between them. */
    private static final double SHARE = 0.1;

    private final SolvedProgram root;
    private final LinearModel linear;
    private final CountingSolver solver;
    private final IntegerSolver integers;
    private final ChoiceColumns columns;

    /** The steps from {@code first} to before {@code end}. */
    record Stretch(int first, int end) {}

    StretchSearch(SolvedProgram root, LinearModel linear, CountingSolver solver, IntegerSolver integers) {
        this.root = root;
        this.linear = linear;
        this.solver = solver;
        this.integers = integers;
        columns = root.columns();
    }

    /** Every choice, unless the horizon has no place to cut or some stretch cannot rejoin. */
    Optional<Map<Choice, Boolean>> decide(Map<Choice, Boolean> start, double tolerance) {
        var undecided = new BitSet();
        root.undecided().forEach(reading -> undecided.set(reading.choice().step()));
        int steps = root.stages().size();
        var stretches = cut(undecided, steps);
        if (stretches.size() < 2) {
            return Optional.empty();
        }
        var answers = Parallel.map(
                stretches,
                stretch -> decide(stretch, start, SHARE * tolerance * (stretch.end - stretch.first) / steps));
        var all = new HashMap<Choice, Boolean>();
        answers.forEach(answer -> answer.ifPresent(all::putAll));
        return answers.stream().allMatch(Optional::isPresent) ? Optional.of(all) : Optional.empty();
    }

    static List<Stretch> cut(BitSet undecided, int steps) {
        var stretches = new ArrayList<Stretch>();
        int first = 0;
        for (int step = undecided.nextSetBit(0); step >= 0; step = undecided.nextSetBit(step + 1)) {
            int next = undecided.nextSetBit(step + 1);
            int middle = (step + 1 + next) / 2;
            if (next - step > CALM_STEPS && middle - first >= LEAST_STEPS) {
                stretches.add(new Stretch(first, middle));
                first = middle;
            }
        }
        stretches.add(new Stretch(first, steps));
        return stretches;
    }

    private Optional<Map<Choice, Boolean>> decide(Stretch stretch, Map<Choice, Boolean> start, double gap) {
        double[] relaxed = root.solution().primal();
        int[] stageStarts = root.form().stageStarts();
        int from = stageStarts[stretch.first];
        var part = linear.part(
                from, stretch.end < stageStarts.length ? stageStarts[stretch.end] : relaxed.length, relaxed);
        var choices = columns.within(step -> step >= stretch.first && step < stretch.end, from);
        var standing = choices.valuesOf(start);
        return solve(part, choices.major(), Map.of(), standing, gap)
                .flatMap(outline -> part.roundedForFree(outline, choices.all())
                        .or(() -> solve(
                                part,
                                choices.all(),
                                ChoiceColumns.rounded(outline, choices.tallies().values()),
                                standing,
                                gap)))
                .map(choices::read);
    }

    private Optional<double[]> solve(
            LinearModel part,
            Collection<Integer> whole,
            Map<Integer, Double> fixed,
            Map<Integer, Double> start,
            double gap) {
        var answer = integers.solve(
                new IntegerSolver.Task(part, whole, fixed, start, gap, solver.searchTimeLeft()), Parallel::cancelled);
        return answer.outOfTime() ? Optional.empty() : Optional.ofNullable(answer.values());
    }
}
