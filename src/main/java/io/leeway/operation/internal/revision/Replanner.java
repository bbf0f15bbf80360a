package io.leeway.operation.internal.revision;

import io.leeway.dispatch.SolverFailure;
import io.leeway.operation.Decision;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.operation.internal.steps.VoltageControls;
import io.leeway.physics.Setpoints;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Decides the steps of a horizon on inputs that no longer change. It may be used on another thread, by one at a time. */
public final class Replanner {
    private final List<OpenStep> horizon;
    private final Instant now;
    private final Carryover intoFirst;
    private final Carryover intoSecond;
    private final Outlooks outlooks;
    private final Effort effort;

    /** By their ends, the setpoints that stand or that have been decided on here. */
    private final NavigableMap<Instant, Setpoints> setpointsUntil = new TreeMap<>();

    public Replanner(
            List<OpenStep> horizon,
            Carryover intoFirst,
            Carryover intoSecond,
            Instant now,
            Outlooks outlooks,
            Effort effort) {
        this.horizon = horizon;
        this.now = now;
        this.outlooks = outlooks;
        this.effort = effort;
        this.intoFirst = intoFirst;
        this.intoSecond = intoSecond;
        horizon.forEach(step -> step.overlapping()
                .forEach(stood -> setpointsUntil.put(step.end(), stood.plan().setpoints())));
    }

    /** Steps that are decided together. */
    public final class Part {
        private final List<OpenStep> open;
        private final @Nullable Remainder remainder;
        private final Reviser reviser;

        private Part(List<OpenStep> open, @Nullable Remainder remainder, Reviser reviser) {
            this.open = open;
            this.remainder = remainder;
            this.reviser = reviser;
        }

        public List<Instant> starts() {
            return open.stream().map(OpenStep::start).toList();
        }

        /** Whether the horizon goes on after it, with no standing plan there to rejoin. */
        public boolean provisional() {
            return Remainder.missing(remainder);
        }

        /** The decisions in order of time, or none if these steps were last decided on the very same inputs. */
        public List<Decision> solve() {
            var decisions = decide();
            decisions.forEach(each -> setpointsUntil.put(
                    each.schedule().end(), each.schedule().plan().setpoints()));
            return decisions;
        }

        /** Whether all that the later steps say stays true after these decisions of this part. */
        public boolean rejoinedBy(List<Decision> decisions) {
            if (remainder == null || decisions.isEmpty()) {
                return true;
            }
            var later = decisions.stream()
                    .skip(1)
                    .map(each -> each.schedule().plan())
                    .toList();
            return remainder.followsUnchanged(after(decisions.get(0)).through(open.subList(1, open.size()), later));
        }

        private List<Decision> decide() {
            var drawn = open.stream().map(outlooks::draw).toList();
            var first = open.get(0);
            var start = into(first);
            var digest = new Digest()
                    .addValue(start.asInputs())
                    .addValue(intoSecond.readings())
                    .addValue(remainder == null ? null : remainder.sequel());
            drawn.forEach(step -> digest.add(step.problem())
                    .addValue(step.fallbacks())
                    .addValue(step.step().equipment()));
            long inputs = digest.value();
            if (drawn.stream().allMatch(step -> decidedOn(step, inputs))) {
                return List.of();
            }
            if (now.isBefore(Changes.heldFrom(first.start(), first.end())) || !reviser.worthHolding(drawn.get(0))) {
                return afresh(drawn, start, inputs);
            }
            return reviser.holdUnderWay(drawn.get(0), inputs)
                    .map(held -> followedBy(List.of(held), drawn, intoSecond, inputs))
                    .or(() -> withEnginesHeld(drawn, start, inputs))
                    .orElseGet(() -> afresh(drawn, start, inputs));
        }

        /** Caps, stores and boilers follow a new setpoint at once, and an engine does not. So they are tried first. */
        private Optional<List<Decision>> withEnginesHeld(List<Drawn> drawn, Carryover start, long inputs) {
            if (start.underWay() == null
                    || !open.get(0).system().hasUnit(unit -> unit.kind().engine())) {
                return Optional.empty();
            }
            try {
                return Optional.of(afresh(drawn, start.holdingEngines(), inputs))
                        .filter(decisions -> decisions.get(0).schedule().plan().feasible());
            } catch (SolverFailure conflict) {
                // A meter has shown that an engine's rules do not allow what it was told.
                return Optional.empty();
            }
        }

        private List<Decision> afresh(List<Drawn> drawn, Carryover start, long inputs) {
            var decisions = reviser.decide(drawn, start, inputs, List.of());
            if (start.underWay() == null || !decisions.get(0).changed()) {
                return decisions;
            }
            // The new setpoints act only for the rest of the step, so the stores do not end it as planned.
            var rest = after(decisions.get(0));
            return rest.stores()
                            .near(
                                    start.stores()
                                            .after(decisions.get(0).schedule().plan()),
                                    Tolerances.STORE_MWH)
                    ? decisions
                    : followedBy(decisions, drawn, rest, inputs);
        }

        private Carryover after(Decision first) {
            var step = open.get(0);
            var told = first.changed()
                    ? Revisions.takingOver(first.schedule(), step.overlapping(), now)
                    : first.schedule();
            return into(step).after(step, told.plan());
        }

        /** The first of what is decided so far, and the other steps planned to follow it. */
        private List<Decision> followedBy(List<Decision> soFar, List<Drawn> drawn, Carryover intoRest, long inputs) {
            var decisions = new ArrayList<>(soFar.subList(0, 1));
            if (drawn.size() > 1) {
                decisions.addAll(reviser.decide(
                        drawn.subList(1, drawn.size()), intoRest, inputs, soFar.subList(1, soFar.size())));
            }
            return decisions;
        }
    }

    /** Whether the plant ties the steps together, so that they make one part. */
    private boolean linked() {
        return horizon.get(0).system().couplesSteps();
    }

    /** The first steps, in order. Linked ones are planned to rejoin the standing plan where it goes on. */
    public List<Part> first(int steps) {
        var near = horizon.subList(0, Math.min(steps, horizon.size()));
        var remainder = linked() && near.size() < horizon.size()
                ? Remainder.after(near.get(near.size() - 1), horizon.subList(near.size(), horizon.size()))
                : null;
        var reviser = new Reviser(outlooks, intoFirst, now, effort, remainder);
        return linked()
                ? List.of(new Part(near, remainder, reviser))
                : near.stream()
                        .map(step -> new Part(List.of(step), null, reviser))
                        .toList();
    }

    public List<Part> all() {
        return first(horizon.size());
    }

    private Carryover into(OpenStep step) {
        var start = step.start().equals(horizon.get(0).start()) ? intoFirst : intoFirst.beyondTheFirst();
        var before = VoltageControls.in(step.system()) ? setpointsUntil.floorEntry(step.start()) : null;
        return before == null ? start : start.withControls(before.getValue());
    }

    private static boolean decidedOn(Drawn step, long inputs) {
        var standing = step.standing();
        return standing != null
                && standing.failure() == null
                && !Stopgaps.unchecked(standing)
                && standing.basis().inputs() == inputs
                && Outlooks.asExact(standing, step.wind().samples().count());
    }
}
