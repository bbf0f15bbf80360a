package io.leeway.operation;

import io.leeway.dispatch.Dispatcher;
import io.leeway.operation.internal.revision.Changes;
import io.leeway.operation.internal.revision.Reviser;
import io.leeway.operation.internal.revision.Revisions;
import io.leeway.operation.internal.revision.Tolerances;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.operation.internal.steps.VoltageControls;
import io.leeway.physics.Setpoints;
import io.leeway.wind.WindOutlook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One re-plan, on the inputs as they were when it was prepared. It shares nothing that changes with its operation, so
 * it may be solved on another thread, by one thread at a time, while messages keep coming.
 */
public final class Round {
    private static final int MOST_FALLBACKS = 20;

    private final List<OpenStep> horizon;
    private final Instant now;
    private final Carryover intoFirst;
    private final Carryover intoSecond;
    private final Function<Instant, WindOutlook> wind;
    private final Map<String, Long> forecastAgeHours;
    private final Reviser reviser;

    /** By their ends, the setpoints that stand or that this round has decided on. */
    private final NavigableMap<Instant, Setpoints> setpointsUntil = new TreeMap<>();

    private final int nearSteps;

    Round(
            List<OpenStep> horizon,
            Instant now,
            Carryover intoFirst,
            Carryover intoSecond,
            Function<Instant, WindOutlook> wind,
            Map<String, Long> forecastAgeHours,
            Reviser reviser,
            int nearSteps) {
        this.horizon = horizon;
        this.now = now;
        this.intoFirst = intoFirst;
        this.intoSecond = intoSecond;
        this.wind = wind;
        this.forecastAgeHours = forecastAgeHours;
        this.nearSteps = nearSteps;
        this.reviser = reviser;
        horizon.forEach(step -> step.overlapping()
                .forEach(stood -> setpointsUntil.put(step.end(), stood.plan().setpoints())));
    }

    /**
     * The same round for its first steps only. Stores then end those steps no lower than the standing plan has them. Steps
     * that are linked are all planned after all if the standing plan does not cover the near ones or cannot be rejoined.
     */
    public Round near(int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("Cannot plan " + steps + " steps");
        }
        return new Round(
                horizon, now, intoFirst, intoSecond, wind, forecastAgeHours, reviser, Math.min(steps, horizon.size()));
    }

    /** Steps of time that are decided together: all of them where the plant links them, and otherwise one. */
    public final class Step {
        private final List<OpenStep> open;
        private final boolean rejoins;

        private Step(List<OpenStep> open, boolean rejoins) {
            this.open = open;
            this.rejoins = rejoins;
        }

        public List<Instant> starts() {
            return open.stream().map(OpenStep::start).toList();
        }

        /** The decisions in order of time, or none if these steps were last decided on the very same inputs. */
        public List<Decision> solve() {
            var decisions = decide(open);
            decisions.forEach(each -> setpointsUntil.put(
                    each.schedule().end(), each.schedule().plan().setpoints()));
            boolean failedToRejoin = rejoins
                    && decisions.stream()
                            .anyMatch(each ->
                                    each.changed() && !each.schedule().plan().feasible());
            return failedToRejoin ? decide(horizon) : decisions;
        }
    }

    /** The nearest first. They may be solved in any order. */
    public List<Step> steps() {
        var near = horizon.subList(0, nearSteps);
        if (!Dispatcher.couplesHours(horizon.get(0).system())) {
            return near.stream().map(step -> new Step(List.of(step), false)).toList();
        }
        var last = near.get(nearSteps - 1).standing();
        if (nearSteps == horizon.size()
                || last == null
                || horizon.get(nearSteps).standing() == null) {
            return List.of(new Step(horizon, false));
        }
        var rejoined = intoFirst.stores().after(last.plan());
        return List.of(new Step(
                near.stream()
                        .map(step -> step.withSystem(rejoined.asEndOf(step.system())))
                        .toList(),
                true));
    }

    /** Solves every step. */
    public List<Decision> solve() {
        return steps().stream().flatMap(step -> step.solve().stream()).toList();
    }

    private List<Decision> decide(List<OpenStep> open) {
        var drawn = open.stream().map(this::draw).toList();
        var first = open.get(0);
        boolean begun = first.start().isBefore(now);
        var before = VoltageControls.in(first.system()) ? setpointsUntil.floorEntry(first.start()) : null;
        var start = before == null ? intoFirst : intoFirst.following(before.getValue());
        var digest = new Digest().addText(start.asInputs()).addText(intoSecond.readings());
        drawn.forEach(step -> digest.add(step.problem()).addText(step.fallbacks()));
        long inputs = digest.value();
        if (drawn.stream().allMatch(step -> decidedOn(step.standing(), inputs))) {
            return List.of();
        }
        var held = now.isBefore(Changes.heldFrom(first.start(), first.end()))
                ? Optional.<Decision>empty()
                : reviser.holdUnderWay(drawn.get(0), inputs);
        if (held.isPresent()) {
            return followedBy(held.get(), drawn, intoSecond, inputs);
        }
        var decisions = reviser.decide(drawn, start, inputs);
        if (!begun || !decisions.get(0).changed()) {
            return decisions;
        }
        // The new setpoints act only for the rest of the step, so the stores do not end it as planned.
        var whole = decisions.get(0).schedule();
        var rest = start.after(
                first, Revisions.takingOver(whole, first.overlapping(), now).plan());
        return rest.stores().near(start.stores().after(whole.plan()), Tolerances.STORE_MWH)
                ? decisions
                : followedBy(decisions.get(0), drawn, rest, inputs);
    }

    private List<Decision> followedBy(Decision first, List<Drawn> drawn, Carryover intoRest, long inputs) {
        var decisions = new ArrayList<>(List.of(first));
        if (drawn.size() > 1) {
            decisions.addAll(reviser.decide(drawn.subList(1, drawn.size()), intoRest, inputs));
        }
        return decisions;
    }

    private static boolean decidedOn(@Nullable HourSchedule standing, long inputs) {
        return standing != null
                && standing.failure() == null
                && standing.basis().inputs() == inputs;
    }

    private Drawn draw(OpenStep step) {
        var outlook = wind.apply(step.start());
        var fallbacks = new ArrayList<Fallback>();
        for (var reason : outlook.reasons()) {
            var silent = outlook.sites().stream()
                    .filter(site -> site.forecastMw() == null && reason.startsWith(site.id() + ":"))
                    .findFirst();
            fallbacks.add(new Fallback(
                    reason,
                    silent.isEmpty() ? null : forecastAgeHours.get(silent.get().id())));
        }
        fallbacks.addAll(step.fallbacks());
        if (fallbacks.size() > MOST_FALLBACKS) {
            int more = fallbacks.size() - MOST_FALLBACKS;
            fallbacks.subList(MOST_FALLBACKS, fallbacks.size()).clear();
            fallbacks.add(new Fallback("and " + more + " more fell back", null));
        }
        return new Drawn(step, outlook, List.copyOf(fallbacks));
    }
}
