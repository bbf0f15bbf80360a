package io.leeway.study;

import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.Intervals;
import io.leeway.operation.Messages;
import io.leeway.operation.Operation;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands recorded messages to an operation as the simulated clock reaches the time at which they became known. */
final class Playback {
    private final List<Known> messages;
    private final @Nullable Hindsight metered;
    private int next;

    /** @param reading whether it holds a meter's reading of one interval, and nothing else */
    record Known(Instant at, InputMessage message, boolean reading) {}

    /**
     * @param messages from {@link #inOrderKnown}
     * @param metered present if observed power is to be cut down to what a meter would have read
     */
    Playback(List<Known> messages, @Nullable Hindsight metered) {
        this.messages = messages;
        this.metered = metered;
    }

    /**
     * No reading is known before its interval has ended, whatever its message claims. Recorded levels, powers, taps and
     * imports are dropped, since they followed other setpoints than those that the back-test will choose.
     */
    static List<Known> inOrderKnown(List<InputMessage> messages, TimeGrid grid) {
        return messages.stream()
                .flatMap(message -> usable(message, grid))
                .filter(known -> !Messages.values(known.message()).isEmpty())
                .sorted(Comparator.comparing(Known::at))
                .toList();
    }

    private static Stream<Known> usable(InputMessage message, TimeGrid grid) {
        var intervals = new Intervals(message, grid);
        var system = message.system();
        var issued = message.issuedAt();
        if (message instanceof WindObservation seen) {
            return seen.values().stream().map(value -> {
                var end = intervals.endOfReading(value);
                return reading(
                        new WindObservation(system, issued, seen.site(), List.of(value.during(value.start(), end))),
                        end);
            });
        }
        if (message instanceof Load load && load.values().stream().anyMatch(LoadValue::metered)) {
            return loads(load, intervals);
        }
        if (message instanceof Asset asset) {
            var values = asset.values().stream()
                    .filter(value -> Assets.restricts(value) || value.cop() != null)
                    .map(value -> value.withStoredMwh(null)
                            .withStoredPercent(null)
                            .withObservedMw(null)
                            .withTapPosition(null)
                            .withEnd(intervals.end(value)))
                    .toList();
            return Stream.of(new Known(issued, asset.withValues(values), false));
        }
        if (message instanceof Price price && price.values().stream().anyMatch(value -> value.peakSoFarMw() != null)) {
            var values = price.values().stream()
                    .filter(value -> !value.fuels().isEmpty()
                            || anyOf(
                                    value.importPerMwh(),
                                    value.exportPerMwh(),
                                    value.gasPerMwh(),
                                    value.carbonPerTonne(),
                                    value.importFeePerMwh(),
                                    value.temperatureC()))
                    .map(value -> value.withPeakSoFarMw(null).withEnd(intervals.end(value)))
                    .toList();
            return Stream.of(new Known(issued, new Price(system, issued, values), false));
        }
        return Stream.of(new Known(issued, message, false));
    }

    /** Parts the forecasts of a message from its readings. */
    private static Stream<Known> loads(Load load, Intervals intervals) {
        var forecasts = load.values().stream()
                .filter(value -> anyOf(
                        value.electricityMw(),
                        value.reactiveMvar(),
                        value.heatMw(),
                        value.gasMw(),
                        value.scale(),
                        value.temperatureC()))
                .map(value -> new LoadValue(
                                value.start(),
                                value.electricityMw(),
                                value.reactiveMvar(),
                                value.heatMw(),
                                value.gasMw(),
                                value.scale())
                        .withTemperatureC(value.temperatureC())
                        .during(value.start(), intervals.end(value)))
                .toList();
        var readings = load.values().stream()
                .filter(value -> anyOf(
                        value.observedElectricityMw(),
                        value.observedReactiveMvar(),
                        value.observedScale(),
                        value.observedHeatMw()))
                .map(value -> {
                    var end = intervals.endOfReading(value);
                    var read = new LoadValue(
                                    value.start(),
                                    null,
                                    null,
                                    null,
                                    null,
                                    null,
                                    value.observedElectricityMw(),
                                    value.observedReactiveMvar(),
                                    value.observedScale(),
                                    null,
                                    end)
                            .withObservedHeatMw(value.observedHeatMw());
                    return reading(with(load, load.issuedAt(), List.of(read)), end);
                });
        return Stream.concat(
                Stream.of(new Known(load.issuedAt(), with(load, load.issuedAt(), forecasts), false)), readings);
    }

    private static Known reading(InputMessage message, Instant end) {
        return new Known(end.isAfter(message.issuedAt()) ? end : message.issuedAt(), message, true);
    }

    private static Load with(Load load, Instant issuedAt, List<LoadValue> values) {
        return new Load(load.system(), issuedAt, load.place(), load.id(), values);
    }

    private static boolean anyOf(@Nullable Object... quantities) {
        return Arrays.stream(quantities).anyMatch(Objects::nonNull);
    }

    /** Every reading of demand as a forecast, with an issue so late that it beats the real forecasts. */
    static List<InputMessage> demandForeseen(List<Known> messages) {
        var foreseen = new ArrayList<InputMessage>();
        for (var known : messages) {
            if (known.reading() && known.message() instanceof Load load) {
                var read = load.values().get(0);
                var value = new LoadValue(
                        read.start(),
                        read.observedElectricityMw(),
                        read.observedReactiveMvar(),
                        read.observedHeatMw() == null ? null : Math.max(0, read.observedHeatMw()),
                        null,
                        read.observedScale());
                foreseen.add(with(load, known.at(), List.of(value.during(read.start(), read.end()))));
            }
        }
        return foreseen;
    }

    void advance(Operation operation, Instant now) {
        advance(operation, now, operation::accept);
    }

    /** Gives the messages to something that passes them on to the operation. */
    void advance(Operation operation, Instant now, Consumer<InputMessage> intake) {
        for (; next < messages.size() && !messages.get(next).at().isAfter(now); next++) {
            var message = messages.get(next).message();
            intake.accept(
                    metered != null && message instanceof WindObservation seen
                            ? heldDown(seen, operation, metered)
                            : message);
        }
    }

    Instant nextKnown() {
        return next < messages.size() ? messages.get(next).at() : Instant.MAX;
    }

    /** A meter gives no hint that it was held down; the model must know that from the cap, or from the flow. */
    private static InputMessage heldDown(WindObservation seen, Operation operation, Hindsight hindsight) {
        var value = seen.values().get(0);
        var start = operation.system().timeGrid().startOf(value.start());
        var told = operation.schedules().get(start);
        double cap = Math.min(
                Objects.requireNonNullElse(
                        operation.windHistory().at(seen.site(), start).capMw(), Double.POSITIVE_INFINITY),
                told == null
                        ? Double.POSITIVE_INFINITY
                        : hindsight.trimmedToMw(seen.site(), start, told.plan().setpoints()));
        Double power = value.powerMw();
        if (power == null || power <= cap) {
            return seen;
        }
        var held = value.withPowerMw(cap).withCurtailed(false);
        return new WindObservation(seen.system(), seen.issuedAt(), seen.site(), List.of(held));
    }
}
