package io.leeway.operation;

import io.leeway.operation.internal.revision.Replanner;
import java.time.Instant;
import java.util.List;

/**
 * One re-plan, on the inputs as they were when it was prepared. It shares nothing that changes with its operation, so
 * it may be solved on another thread, by one thread at a time, while messages keep coming.
 */
public final class Round {
    private final Replanner replanner;
    private final int nearSteps;

    Round(Replanner replanner, int nearSteps) {
        this.replanner = replanner;
        this.nearSteps = nearSteps;
    }

    /**
     * The same round for its first steps only, which then leave the stores, the CHPs, the taps and the peak as the standing plan
     * relies on them. Steps that are linked are all planned after all if there is no such plan, or if it cannot be rejoined.
     */
    public Round near(int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("Cannot plan " + steps + " steps");
        }
        return new Round(replanner, steps);
    }

    /** Steps of time that are decided together: all of them where the plant links them, and otherwise one. */
    public final class Step {
        private final Replanner.Part part;

        private Step(Replanner.Part part) {
            this.part = part;
        }

        public List<Instant> starts() {
            return part.starts();
        }

        /** The decisions in order of time, or none if these steps were last decided on the very same inputs. */
        public List<Decision> solve() {
            var decisions = part.solve();
            return part.rejoinedBy(decisions)
                    ? decisions
                    : replanner.all().get(0).solve();
        }
    }

    /**
     * The nearest first. They may be solved in any order, unless the system's {@linkplain Operation#stepsFollowEachOther steps
     * follow each other}: each is then planned to follow the step before as it was last decided.
     */
    public List<Step> steps() {
        var parts = replanner.first(nearSteps);
        return (parts.get(0).provisional() ? replanner.all() : parts)
                .stream().map(Step::new).toList();
    }

    /** Solves every step. */
    public List<Decision> solve() {
        return steps().stream().flatMap(step -> step.solve().stream()).toList();
    }

    /** For Leeway's own cadence. */
    public Replanner replanner() {
        return replanner;
    }
}
