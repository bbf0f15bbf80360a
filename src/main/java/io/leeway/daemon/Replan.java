package io.leeway.daemon;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.Round;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** A round on its way through the solvers, a step at a time. Its outcomes wait here for the stream thread. */
final class Replan {
    /** The step under way and the coming step are always looked at first. */
    private static final int URGENT_STEPS = 2;

    sealed interface Outcome {}

    record Decided(HourSchedule schedule, boolean changed) implements Outcome {}

    record Failed(Instant start, String cause) implements Outcome {}

    private final String system;
    private final Deque<Round.Step> steps = new ArrayDeque<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final int leastSteps;
    private int taken;
    private boolean solving;
    private boolean stopped;
    private boolean hasFailed;

    /**
     * @param resumeAt where the last round was stopped: its steps come next after the urgent ones, or inputs that keep
     *     changing would starve the far end of the horizon
     * @param insist whether to get past the urgent steps even if stopped
     */
    Replan(String system, Round round, Instant resumeAt, boolean insist) {
        this.system = system;
        var all = round.steps();
        steps.addAll(all.subList(0, Math.min(URGENT_STEPS, all.size())));
        all.stream()
                .skip(URGENT_STEPS)
                .sorted(Comparator.comparing(step -> step.starts().get(0).isBefore(resumeAt)))
                .forEach(steps::add);
        leastSteps = insist ? URGENT_STEPS + 1 : 0;
    }

    String system() {
        return system;
    }

    synchronized int stepsTaken() {
        return taken;
    }

    /** The next step, which must be followed by {@link #finishStep}. */
    synchronized Optional<Round.Step> startStep() {
        if (!hasNext()) {
            return Optional.empty();
        }
        solving = true;
        taken++;
        return Optional.of(steps.remove());
    }

    /** Returns whether there is more to do. */
    synchronized boolean finishStep(List<? extends Outcome> results) {
        outcomes.addAll(results);
        solving = false;
        return hasNext();
    }

    /** Gives up the steps not yet started, and returns their steps. */
    synchronized List<Instant> abandon() {
        var starts = steps.stream().flatMap(step -> step.starts().stream()).toList();
        steps.clear();
        return starts;
    }

    /** True once, since the steps of a round tend to fail alike and one report will do. */
    synchronized boolean firstFailure() {
        boolean first = !hasFailed;
        hasFailed = true;
        return first;
    }

    /** Ends the round after the step that is being solved. */
    synchronized void stop() {
        stopped = true;
    }

    synchronized List<Outcome> takeOutcomes() {
        var ready = List.copyOf(outcomes);
        outcomes.clear();
        return ready;
    }

    synchronized boolean over() {
        return !solving && !hasNext() && outcomes.isEmpty();
    }

    /** The first step beyond the urgent ones that was not reached. */
    synchronized Optional<Instant> unreached() {
        return steps.stream()
                .skip(Math.max(0, URGENT_STEPS - taken))
                .findFirst()
                .map(step -> step.starts().get(0));
    }

    private boolean hasNext() {
        return !steps.isEmpty() && (!stopped || taken < leastSteps);
    }
}
