package io.leeway.operation.internal.cadence;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.revision.Replanner;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A re-plan on its way through the solvers, a part at a time. Its outcomes wait here for the cadence. Safe for any thread. */
public final class Replan {
    /** What goes first when solvers are short. */
    public enum Lane {
        /** The near steps after an order, an outage or a change of equipment. */
        URGENT,
        NEAR,
        FAR
    }

    /**
     * The place of a part among those of all systems, the first being the least.
     *
     * @param rank how many parts of its re-plan went before it
     * @param since when its steps began to wait
     */
    public record Priority(Lane lane, int rank, Instant since) implements Comparable<Priority> {
        private static final Comparator<Priority> ORDER = Comparator.comparing(Priority::lane)
                .thenComparingInt(Priority::rank)
                .thenComparing(Priority::since);

        /** Whether it is for an order or an outage, or for the step under way or the next. */
        public boolean cannotWait() {
            return lane == Lane.URGENT || (lane == Lane.NEAR && rank < 2);
        }

        @Override
        public int compareTo(Priority other) {
            return ORDER.compare(this, other);
        }
    }

    /** Steps that are solved together. */
    public record Task(Replanner.Part part, Priority priority) {
        public List<Instant> starts() {
            return part.starts();
        }

        /** It leaves the outcomes of the wind behind, which are large. */
        public Solved solve() {
            return new Solved(part.solve().stream()
                    .map(decision -> new Decided(decision.schedule(), decision.changed()))
                    .toList());
        }
    }

    public sealed interface Outcome {}

    public record Solved(List<Decided> steps) implements Outcome {}

    public record Failed(List<Instant> starts, String cause) implements Outcome {}

    public record Decided(HourSchedule schedule, boolean changed) {}

    private final String system;
    private final Deque<Task> tasks;
    private final List<Outcome> outcomes = new ArrayList<>();
    private @Nullable Task solving;
    private boolean stopped;
    private boolean hasFailed;

    public Replan(String system, List<Task> tasks) {
        this.system = system;
        this.tasks = new ArrayDeque<>(tasks);
    }

    public String system() {
        return system;
    }

    /** The task that is waiting for a solver, if one is. */
    public synchronized Optional<Task> next() {
        return solving != null || stopped ? Optional.empty() : Optional.ofNullable(tasks.peek());
    }

    /** Takes the next task, which must be followed by {@link #finish}. */
    public synchronized Optional<Task> start() {
        var next = next();
        next.ifPresent(task -> solving = tasks.remove());
        return next;
    }

    public synchronized void finish(Outcome outcome) {
        outcomes.add(outcome);
        solving = null;
    }

    /** Ends it with a failure of the task in hand and of all after it, which would each take as long to fail. */
    public synchronized void giveUp(String cause) {
        var starts = Stream.concat(Stream.ofNullable(solving), tasks.stream())
                .flatMap(task -> task.starts().stream())
                .toList();
        tasks.clear();
        finish(new Failed(starts, cause));
    }

    /** True once, since the tasks of a re-plan tend to fail alike and one report will do. */
    public synchronized boolean firstFailure() {
        boolean first = !hasFailed;
        hasFailed = true;
        return first;
    }

    /**
     * Makes way for newer inputs, and returns whether the task in hand is to be cancelled for them. Near steps are soon done, and
     * so is a lone far one; letting that finish means that inputs which keep changing cannot starve the far end.
     */
    synchronized boolean giveWay() {
        stopped |= solving == null || solving.priority.lane == Lane.FAR;
        return solving != null && stopped && solving.starts().size() > 1;
    }

    /** No further task is started. */
    synchronized void stop() {
        stopped = true;
    }

    public synchronized List<Outcome> takeOutcomes() {
        var ready = List.copyOf(outcomes);
        outcomes.clear();
        return ready;
    }

    synchronized boolean over() {
        return solving == null && next().isEmpty() && outcomes.isEmpty();
    }

    /** The first task in these lanes that has no outcome yet. */
    synchronized Optional<Task> unfinished(Predicate<Lane> lanes) {
        return Stream.concat(Stream.ofNullable(solving), tasks.stream())
                .filter(task -> lanes.test(task.priority.lane))
                .findFirst();
    }
}
