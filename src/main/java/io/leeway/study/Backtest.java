package io.leeway.study;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.Supervision;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replays history through the daemon's own {@link Operation} on a simulated clock, and scores each step's setpoints
 * against what wind, sun and demand then did.
 */
public final class Backtest {
    private final EnergySystem system;
    private final TimeGrid grid;
    private final List<Playback.Known> messages;
    private final BacktestSettings settings;
    private final Hindsight hindsight;

    /** The messages may be in any order. One that does not fit the system is a {@link BadInputException}. */
    public Backtest(EnergySystem system, List<InputMessage> messages, BacktestSettings settings) {
        this(system, settings, Playback.inOrderKnown(messages, system.timeGrid()));
    }

    private Backtest(EnergySystem system, BacktestSettings settings, List<Playback.Known> messages) {
        this.system = system;
        this.settings = settings;
        grid = system.timeGrid();
        settings.requireOn(grid);
        this.messages = messages;
        hindsight = new Hindsight(
                system, messages.stream().map(Playback.Known::message).toList());
    }

    /** The baselines that mean something for this system. Those with limiters need a line or an export that could be overloaded. */
    public List<Policy> baselines() {
        boolean limiters = !LimiterBaselines.limitersOf(system).isEmpty();
        return Stream.of(
                        Policy.FIXED_CAP,
                        Policy.LIMITERS,
                        Policy.LIMITERS_CORRECTED,
                        Policy.POINT_FORECAST,
                        Policy.CORRECTED_FORECAST,
                        Policy.INDEPENDENT_SITES,
                        Policy.PERFECT_FORESIGHT)
                .filter(policy -> limiters || !policy.needsLimiters())
                // With limiters of the system's own, these would repeat another.
                .filter(policy -> system.controllers().limiters().isEmpty()
                        || (policy != Policy.CORRECTED_FORECAST && policy != Policy.FIXED_CAP))
                .toList();
    }

    /** The steps in which every site was observed, which are those that can be scored. */
    public long observedHours() {
        return observedStarts().count();
    }

    /** Those of the {@linkplain #observedHours scored steps} that have a reading of every meter of demand. */
    public long stepsWithMeteredDemand() {
        return observedStarts().filter(hindsight::demandMetered).count();
    }

    private Stream<Instant> observedStarts() {
        return IntStream.range(0, settings.steps(grid))
                .mapToObj(step -> grid.after(settings.from(), step))
                .filter(start -> hindsight.availableMw(start) != null);
    }

    /** Runs one policy. {@code published} gets each step's schedule, in order; under a fixed cap, as it was before the cap. */
    public Scorecard run(Policy policy, Consumer<HourSchedule> published, Progress progress) {
        var world = policy.needsLimiters() && system.controllers().limiters().isEmpty()
                ? new Backtest(
                        system.withControllers(system.controllers().withLimiters(LimiterBaselines.limitersOf(system))),
                        settings,
                        messages)
                : this;
        return world.run(policy, plans(), published, progress);
    }

    /**
     * Runs Leeway's policy for at most so many plans, spread over the period and over the times of day. All history is still
     * learned from.
     */
    Scorecard sample(int most, Progress progress) {
        var all = plans();
        // Steps of the golden ratio fall into no rhythm of days or weeks.
        double turn = (Math.sqrt(5) - 1) / 2;
        var chosen = most >= all.size()
                ? all
                : IntStream.range(0, most)
                        .mapToObj(part -> all.get((int) ((part + (0.5 + part * turn) % 1) * all.size() / most)))
                        .distinct()
                        .toList();
        return run(Policy.LEEWAY, chosen, schedule -> {}, progress);
    }

    /** The number of each plan's first step. */
    private List<Integer> plans() {
        return IntStream.iterate(0, step -> step < settings.steps(grid), step -> step + settings.replanSteps(grid))
                .boxed()
                .toList();
    }

    private Scorecard run(Policy policy, List<Integer> plans, Consumer<HourSchedule> published, Progress progress) {
        var scorer = new Scorer(system, policy, hindsight);
        var uncapped = new ArrayList<Statement>();
        Consumer<Statement> stated = switch (policy) {
            case FIXED_CAP -> uncapped::add;
            case LIMITERS -> step -> scorer.add(step.underCaps(step.setpoints().sites()));
            default -> scorer::add;
        };
        decide(
                policy,
                plans,
                published.andThen(schedule -> stated.accept(Statement.of(schedule, system))),
                scorer::failed,
                progress);
        if (policy != Policy.FIXED_CAP) {
            return scorer.scorecard(List.of());
        }
        var caps = FixedCaps.safeIn(uncapped, system, hindsight);
        uncapped.forEach(step -> scorer.add(step.underCaps(caps)));
        return scorer.scorecard(caps);
    }

    private void decide(
            Policy policy,
            List<Integer> plans,
            Consumer<HourSchedule> decided,
            BiConsumer<Instant, String> failed,
            Progress progress) {
        var planned = policy == Policy.LIMITERS ? LimiterBaselines.withoutLimits(system) : system;
        // Only a meter's readings can have been trimmed.
        var supervision = settings.metered() && !system.controllers().isEmpty()
                ? Supervision.NONE.withCapToleranceShare(Supervision.USUAL.capToleranceShare())
                : Supervision.NONE;
        var operation = new Operation(
                planned.withSupervision(supervision),
                OperationSettings.OFFLINE.withWind(policy.wind(system, hindsight)));
        if (policy == Policy.PERFECT_FORESIGHT) {
            Playback.demandForeseen(messages).forEach(operation::accept);
        }
        var needed = messages.stream()
                .filter(known -> policy.readsMeters() || !known.reading())
                .toList();
        var playback = new Playback(needed, settings.metered() ? hindsight : null);
        int steps = settings.steps(grid);
        IntConsumer reached = step -> progress.report(policy.label(), step, steps);
        if (settings.daemonCadence()) {
            var run = new CadenceRun(operation, playback, settings.horizonHours(), settings.from());
            for (int step = 0; step < steps; step++) {
                reached.accept(step);
                run.runStep(grid.after(settings.from(), step), decided, failed);
            }
        } else {
            try (var rounds = new RoundsInFlight(operation, failed, decided)) {
                decideAtTheLead(operation, playback, rounds, plans, reached);
            }
        }
        reached.accept(steps);
    }

    private void decideAtTheLead(
            Operation operation, Playback playback, RoundsInFlight rounds, List<Integer> plans, IntConsumer reached) {
        boolean linked = system.couplesSteps();
        boolean followsSetpoints = operation.stepsFollowEachOther();
        int steps = settings.steps(grid);
        int standing = settings.replanSteps(grid);
        for (int step : plans) {
            var start = grid.after(settings.from(), step);
            var now = start.minus(settings.lead());
            int horizon = linked ? grid.stepsIn(settings.horizonHours()) : standing;
            reached.accept(step);
            if (followsSetpoints || settings.metered()) {
                // Stores and taps go on from the setpoints of all steps before, and a meter from the caps of those
                // ended.
                rounds.finishStepsEndedBy(followsSetpoints ? start : now);
                playback.advance(operation, now);
                rounds.begin(now, start, horizon, Math.min(standing, steps - step));
            } else {
                playback.advance(operation, now);
                rounds.beginEarly(now, start, horizon, Math.min(standing, steps - step));
            }
        }
        rounds.finishStepsEndedBy(settings.to());
    }
}
