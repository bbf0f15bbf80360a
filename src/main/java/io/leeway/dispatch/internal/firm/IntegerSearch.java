package io.leeway.dispatch.internal.firm;

import static io.leeway.dispatch.internal.firm.ChoiceColumns.rounded;

import io.leeway.dispatch.internal.firm.local.LocalModel;
import io.leeway.dispatch.internal.integer.IntegerSolver;
import io.leeway.dispatch.internal.integer.IntegerSolver.Answer;
import io.leeway.dispatch.internal.integer.LinearModel;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.CountingSolver;
import io.leeway.dispatch.internal.program.Parallel;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Searches the choices by outer approximation: the mixed-integer solver decides them in a linear model of the cone program,
 * the cone program prices that decision, and where the two differ the linear model gains planes and is asked again.
 */
final class IntegerSearch {
    /** Curvature is slight beside the on/off costs, so the first pass is nearly always the last. */
    private static final int MOST_PASSES = 4;

    /** Shares of the tolerance for the major choices and for the rest, which leave room for what the rest then cost. */
    private static final double MAJOR_SHARE = 0.4;

    private static final double MINOR_SHARE = 0.05;

    /** More planes are not worth a pass once the linear model errs by less than this share of the tolerance. */
    private static final double MODEL_ERROR_SHARE = 0.15;

    private static final Duration LEAST_TIME_TO_COMPLETE = Duration.ofSeconds(2);

    private final List<LocalModel> models;
    private final CountingSolver solver;
    private final IntegerSolver integers;
    private final SolvedProgram root;
    private final double tolerance;
    private final LinearModel linear;
    private final ChoiceColumns columns;
    private final List<Integer> major;
    private double bound;
    private boolean outOfTime;

    IntegerSearch(
            List<LocalModel> models,
            SolvedProgram root,
            double tolerance,
            CountingSolver solver,
            IntegerSolver integers) {
        this.models = models;
        this.root = root;
        this.tolerance = tolerance;
        this.solver = solver;
        this.integers = integers;
        columns = root.columns();
        major = columns.major();
        linear = new LinearModel(root.form());
        linear.addPlanesOfDual(root.form(), root.solution().dual());
        bound = root.cost();
    }

    /** No choices cost less; infinite if none meet every demand. */
    double bound() {
        return bound;
    }

    boolean outOfTime() {
        return outOfTime;
    }

    /** The cheapest round found with every choice fixed, if any was. */
    @Nullable
    SolvedProgram best() {
        var best = nearStanding()
                .or(() -> new StretchSearch(root, linear, solver, integers).decide(standing(), tolerance))
                .map(this::price)
                .filter(SolvedProgram::optimal)
                .orElse(null);
        if (best != null && best.cost() - bound <= tolerance) {
            return best;
        }
        var start = columns.valuesOf(best == null ? standing() : best.rules().decided());
        for (int pass = 0; pass < MOST_PASSES && !outOfTime; pass++) {
            var answer = decide(start);
            double[] values = answer.values();
            if (values == null) {
                break;
            }
            var priced = price(columns.read(values));
            if (priced.optimal() && (best == null || priced.cost() < best.cost())) {
                best = priced;
            }
            boolean modelWasRight = priced.cost() - answer.cost() <= MODEL_ERROR_SHARE * tolerance;
            if (modelWasRight || (best != null && best.cost() - bound <= tolerance)) {
                break;
            }
            linear.addPlanesCuttingOff(values);
            linear.addPlanesOfDual(priced.form(), priced.solution().dual());
            start = rounded(values, columns.all());
        }
        return best;
    }

    /** In a revision, only the choices in which the relaxed plan departs from the standing one. This gives no bound. */
    private Optional<Map<Choice, Boolean>> nearStanding() {
        if (root.rules().context().continuity().starts().isEmpty()) {
            return Optional.empty();
        }
        var standing = standing();
        var agreed = root.choices().stream()
                .filter(reading -> !reading.undecided()
                        && standing.getOrDefault(reading.choice(), reading.leansTo()) == reading.leansTo())
                .collect(Collectors.toMap(Choice.Reading::choice, Choice.Reading::leansTo));
        var task = new IntegerSolver.Task(
                linear,
                columns.all(),
                columns.valuesOf(agreed),
                Map.of(),
                MINOR_SHARE * tolerance,
                solver.searchTimeLeft());
        return Optional.ofNullable(integers.solve(task, Parallel::cancelled).values())
                .map(columns::read);
    }

    private SolvedProgram price(Map<Choice, Boolean> decided) {
        return SolvedProgram.solve(models, root.rules().deciding(decided), false, solver);
    }

    /** The major choices first, with the rest relaxed, which gives a bound; then the rest; and all together only if need be. */
    private Answer decide(Map<Integer, Double> start) {
        boolean staged = !major.isEmpty() && major.size() < columns.all().size();
        var from = start;
        Answer completed = null;
        if (staged) {
            var majorStart = new HashMap<>(start);
            majorStart.keySet().retainAll(new HashSet<>(major));
            var outline = bounding(major, majorStart, MAJOR_SHARE);
            double[] values = outline.values();
            if (values == null) {
                return outline;
            }
            completed = linear.roundedForFree(values, columns.all())
                    .map(whole -> new Answer(whole, outline.cost(), outline.bound(), false))
                    .orElseGet(() -> complete(values));
            outOfTime |= completed.outOfTime();
            double[] all = completed.values();
            if (outOfTime || completed.cost() - bound <= tolerance) {
                return completed;
            }
            from = all == null ? Map.of() : rounded(all, columns.all());
        }
        var whole = bounding(columns.all(), from, staged ? 1 - MODEL_ERROR_SHARE : MAJOR_SHARE);
        return completed != null && completed.cost() <= whole.cost() ? completed : whole;
    }

    /** Even past the deadline, since an outline is no plan. */
    private Answer complete(double[] outline) {
        var time = Collections.max(List.of(solver.searchTimeLeft(), LEAST_TIME_TO_COMPLETE));
        return integers.solve(
                new IntegerSolver.Task(
                        linear, columns.all(), rounded(outline, major), Map.of(), MINOR_SHARE * tolerance, time),
                Parallel::cancelled);
    }

    private Answer bounding(Collection<Integer> whole, Map<Integer, Double> start, double share) {
        var answer = integers.solve(
                new IntegerSolver.Task(linear, whole, Map.of(), start, share * tolerance, solver.searchTimeLeft()),
                Parallel::cancelled);
        bound = Math.max(bound, answer.bound());
        outOfTime |= answer.outOfTime();
        return answer;
    }

    /** Which committed units the standing plan runs. */
    private Map<Choice, Boolean> standing() {
        var start = new HashMap<Choice, Boolean>();
        columns.byChoice().keySet().forEach(choice -> {
            var stood = root.rules().context().standing().get(choice.step());
            var hubs = models.get(choice.step()).point().step.system.hubs();
            if (stood != null) {
                choice.committed(hubs)
                        .ifPresent(unit -> Continuity.toldTo(
                                        unit.id().at(hubs.get(choice.place()).id()), stood.hubs())
                                .ifPresent(inputMw -> start.put(choice, inputMw > 0)));
            }
        });
        return start;
    }
}
