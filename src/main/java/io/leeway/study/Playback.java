package io.leeway.study;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.WindObservation;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.operation.Messages;
import io.leeway.operation.Operation;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Hands recorded messages to an operation as the simulated clock reaches their issue. */
final class Playback {
    private final List<InputMessage> messages;
    private final boolean metered;
    private int next;

    /** The messages must come from {@link #inOrderKnown}. */
    Playback(List<InputMessage> messages, boolean metered) {
        this.messages = messages;
        this.metered = metered;
    }

    /**
     * Sorts by issue. No observation is known before its hour has ended, whatever its message claims. Recorded store
     * levels are dropped, since they followed other setpoints than those that the back-test will choose.
     */
    static List<InputMessage> inOrderKnown(List<InputMessage> messages) {
        return messages.stream()
                .flatMap(Playback::usable)
                .sorted(Comparator.comparing(Playback::knownAt))
                .toList();
    }

    private static Stream<InputMessage> usable(InputMessage message) {
        if (message instanceof WindObservation) {
            return Messages.split(message, 1).stream()
                    .filter(part -> !Messages.starts(part).isEmpty());
        }
        if (message instanceof Asset asset) {
            var values = asset.values().stream()
                    .filter(value -> value.available() != null || value.cop() != null)
                    .map(value -> new AssetValue(value.start(), value.available(), value.cop(), null))
                    .toList();
            return values.isEmpty()
                    ? Stream.of()
                    : Stream.of(new Asset(asset.system(), asset.issuedAt(), asset.unit(), asset.id(), values));
        }
        return Stream.of(message);
    }

    private static Instant knownAt(InputMessage message) {
        if (message instanceof WindObservation observation) {
            var end = Hours.after(observation.values().get(0).start(), 1);
            return end.isAfter(message.issuedAt()) ? end : message.issuedAt();
        }
        return message.issuedAt();
    }

    void advance(Operation operation, Instant now) {
        for (; next < messages.size() && !knownAt(messages.get(next)).isAfter(now); next++) {
            var message = messages.get(next);
            operation.accept(metered && message instanceof WindObservation seen ? underCap(seen, operation) : message);
        }
    }

    /** A meter gives no hint that it was held down; the model must know that from the cap. */
    private static InputMessage underCap(WindObservation seen, Operation operation) {
        var value = seen.values().get(0);
        Double cap = operation.windHistory().at(seen.site(), value.start()).capMw();
        Double power = value.powerMw();
        if (cap == null || power == null || power <= cap) {
            return seen;
        }
        var held = new WindValue(value.start(), value.speedMs(), cap, false);
        return new WindObservation(seen.system(), seen.issuedAt(), seen.site(), List.of(held));
    }
}
