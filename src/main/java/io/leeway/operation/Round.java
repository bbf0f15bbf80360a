package io.leeway.operation;

import io.leeway.dispatch.Dispatcher;
import io.leeway.operation.internal.revision.Reviser;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.wind.WindOutlook;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One re-plan, on the inputs as they were when it was prepared. It shares nothing that changes with its operation, so
 * it may be solved on another thread, by one thread at a time, while messages keep coming.
 */
public final class Round {
    private static final int MOST_FALLBACKS = 20;

    private final List<OpenStep> hours;
    private final Instant now;
    private final Carryover intoFirst;
    private final Carryover intoSecond;
    private final Function<Instant, WindOutlook> wind;
    private final Map<String, Long> forecastAgeHours;
    private final Reviser reviser;

    Round(
            List<OpenStep> hours,
            Instant now,
            Carryover intoFirst,
            Carryover intoSecond,
            Function<Instant, WindOutlook> wind,
            Map<String, Long> forecastAgeHours) {
        this.hours = hours;
        this.now = now;
        this.intoFirst = intoFirst;
        this.intoSecond = intoSecond;
        this.wind = wind;
        this.forecastAgeHours = forecastAgeHours;
        this.reviser = new Reviser(intoFirst);
    }

    /** Hours that are decided together: all of them where stores or start costs link them, and otherwise one. */
    public final class Step {
        private final List<OpenStep> open;

        private Step(List<OpenStep> open) {
            this.open = open;
        }

        public List<Instant> starts() {
            return open.stream().map(OpenStep::start).toList();
        }

        /** The decisions in order of time, or none if these hours were last decided on the very same inputs. */
        public List<Decision> solve() {
            return decide(open.stream().map(Round.this::draw).toList());
        }
    }

    /** The nearest hour first. They may be solved in any order. */
    public List<Step> steps() {
        return Dispatcher.couplesHours(hours.get(0).system())
                ? List.of(new Step(hours))
                : hours.stream().map(hour -> new Step(List.of(hour))).toList();
    }

    /** Solves every step. */
    public List<Decision> solve() {
        return steps().stream().flatMap(step -> step.solve().stream()).toList();
    }

    private List<Decision> decide(List<Drawn> drawn) {
        var digest = new Digest().addText(intoFirst.levelsMwh());
        drawn.forEach(hour -> digest.add(hour.problem()).addText(hour.fallbacks()));
        long inputs = digest.value();
        if (drawn.stream().allMatch(hour -> decidedOn(hour.standing(), inputs))) {
            return List.of();
        }
        var first = drawn.get(0);
        var left = first.hour().start().isAfter(now) ? Optional.<Decision>empty() : reviser.leaveAlone(first, inputs);
        if (left.isEmpty()) {
            return reviser.decide(drawn, intoFirst, inputs);
        }
        var decisions = new ArrayList<>(List.of(left.get()));
        if (drawn.size() > 1) {
            decisions.addAll(reviser.decide(drawn.subList(1, drawn.size()), intoSecond, inputs));
        }
        return decisions;
    }

    private static boolean decidedOn(@Nullable HourSchedule standing, long inputs) {
        return standing != null
                && standing.failure() == null
                && standing.basis().inputs() == inputs;
    }

    private Drawn draw(OpenStep hour) {
        var outlook = wind.apply(hour.start());
        var fallbacks = new ArrayList<Fallback>();
        for (var reason : outlook.reasons()) {
            var silent = outlook.sites().stream()
                    .filter(site -> site.forecastMw() == null && reason.startsWith(site.id() + ":"))
                    .findFirst();
            fallbacks.add(new Fallback(
                    reason,
                    silent.isEmpty() ? null : forecastAgeHours.get(silent.get().id())));
        }
        fallbacks.addAll(hour.fallbacks());
        if (fallbacks.size() > MOST_FALLBACKS) {
            int more = fallbacks.size() - MOST_FALLBACKS;
            fallbacks.subList(MOST_FALLBACKS, fallbacks.size()).clear();
            fallbacks.add(new Fallback("and " + more + " more fell back", null));
        }
        return new Drawn(hour, outlook, List.copyOf(fallbacks));
    }
}
