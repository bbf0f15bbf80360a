package io.leeway.study;

import io.leeway.dispatch.Dispatcher;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Replays history through the daemon's own {@link Operation} on a simulated clock, and scores each hour's setpoints
 * against what the wind then did.
 */
public final class Backtest {
    private final EnergySystem system;
    private final List<InputMessage> messages;
    private final BacktestSettings settings;
    private final Hindsight hindsight;

    /** The messages may be in any order. One that does not fit the system is a {@link BadInputException}. */
    public Backtest(EnergySystem system, List<InputMessage> messages, BacktestSettings settings) {
        this.system = system;
        this.messages = Playback.inOrderKnown(messages);
        this.settings = settings;
        hindsight = new Hindsight(system, this.messages);
    }

    /** The hours whose wind is known at every site, which are those that can be scored. */
    public long observedHours() {
        return IntStream.range(0, settings.hours())
                .filter(hour -> hindsight.availableMw(Hours.after(settings.from(), hour)) != null)
                .count();
    }

    /** Runs one policy. {@code published} gets each hour's schedule, in order. */
    public Scorecard run(Policy policy, Consumer<HourSchedule> published, Progress progress) {
        var operation = new Operation(system, OperationSettings.OFFLINE.withWind(policy.wind(hindsight)));
        var needed = policy.uncertain()
                ? messages
                : messages.stream()
                        .filter(message -> !(message instanceof InputMessage.WindObservation))
                        .toList();
        var playback = new Playback(needed, settings.metered());
        var scorer = new Scorer(policy, hindsight);
        boolean linked = Dispatcher.couplesHours(system);
        int step = settings.replanHours();
        try (var rounds = new RoundsInFlight(operation, scorer::failed, schedule -> {
            published.accept(schedule);
            scorer.add(schedule);
        })) {
            for (int hour = 0; hour < settings.hours(); hour += step) {
                var start = Hours.after(settings.from(), hour);
                var now = start.minus(settings.lead());
                // An hour reads the caps of those that have ended and, through stores, the setpoints of all before it.
                rounds.finishHoursEndedBy(linked ? start : now);
                progress.report(policy.label(), scorer.hoursDone(), settings.hours());
                playback.advance(operation, now);
                rounds.begin(
                        now, start, linked ? settings.horizonHours() : step, Math.min(step, settings.hours() - hour));
            }
            rounds.finishHoursEndedBy(settings.to());
        }
        progress.report(policy.label(), settings.hours(), settings.hours());
        return scorer.scorecard();
    }
}
