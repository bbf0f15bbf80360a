package io.leeway.operation.internal.cadence;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.operation.internal.inputs.Assets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How much of a plan a message can bear on. */
enum Reach {
    /** Steps that are not planned yet. */
    BEYOND,
    /** The steps after the near ones. */
    FAR,
    /** A reading says little about the steps after the near ones. */
    NEAR,
    ALL;

    /** Older readings are history, which changes the model of every step. Many feeds send the latest day again each time. */
    private static final Duration RECENT = Duration.ofHours(26);

    static Reach of(InputMessage message, Instant now, Instant nearEnd, Instant horizonEnd) {
        var first =
                Messages.starts(message).stream().min(Comparator.naturalOrder()).orElse(horizonEnd);
        if (isReading(message)) {
            return first.isBefore(now.minus(RECENT)) ? ALL : NEAR;
        }
        return first.isBefore(nearEnd) ? ALL : first.isBefore(horizonEnd) ? FAR : BEYOND;
    }

    /** Whether it may hold an order or an outage. */
    static boolean mayChangeEquipment(InputMessage message) {
        return message instanceof InputMessage.Asset asset
                && asset.values().stream().anyMatch(Assets::restricts);
    }

    private static boolean isReading(InputMessage message) {
        if (message instanceof InputMessage.Load load) {
            return load.values().stream()
                    .noneMatch(value -> anyOf(
                            value.electricityMw(),
                            value.reactiveMvar(),
                            value.heatMw(),
                            value.gasMw(),
                            value.scale(),
                            value.temperatureC()));
        } else if (message instanceof InputMessage.Asset asset) {
            return !mayChangeEquipment(asset) && asset.values().stream().allMatch(value -> value.cop() == null);
        }
        return message instanceof InputMessage.WindObservation;
    }

    private static boolean anyOf(@Nullable Object... quantities) {
        return Arrays.stream(quantities).anyMatch(Objects::nonNull);
    }
}
