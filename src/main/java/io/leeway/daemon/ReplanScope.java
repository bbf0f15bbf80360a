package io.leeway.daemon;

import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Decides how far each re-plan reaches. An hourly system is always planned in full. With short steps, a reading re-plans
 * only the near ones, and the whole horizon waits for the step's first minute to pass, since a long solve would hold up the
 * answer to the readings that come in it.
 */
final class ReplanScope {
    /** A reading says little about the steps after these. */
    static final int NEAR_STEPS = 4;

    private static final Duration FIRST_MINUTE = Duration.ofMinutes(1);

    /** With no reading by then, the new step is planned without one while it may still be changed. */
    private static final Duration READING_WAIT = Duration.ofSeconds(40);

    /** Older readings are history, which changes the model of every step. Many feeds send the latest day again each time. */
    private static final Duration RECENT = Duration.ofHours(26);

    private final TimeGrid grid;
    private Instant plannedStep = Instant.MIN;
    private Instant plannedHour = Instant.MIN;
    private boolean horizonChanged = true;

    ReplanScope(TimeGrid grid) {
        this.grid = grid;
    }

    void heard(InputMessage message, Instant now) {
        horizonChanged |= !isReading(message)
                || Messages.starts(message).stream().anyMatch(start -> start.isBefore(now.minus(RECENT)));
    }

    private static boolean isReading(InputMessage message) {
        if (message instanceof InputMessage.Load load) {
            return load.values().stream()
                    .allMatch(value -> Stream.of(
                                    value.electricityMw(),
                                    value.reactiveMvar(),
                                    value.heatMw(),
                                    value.gasMw(),
                                    value.scale())
                            .allMatch(Objects::isNull));
        } else if (message instanceof InputMessage.Asset asset) {
            return asset.values().stream()
                    .allMatch(value -> Stream.of(
                                    value.available(),
                                    value.cop(),
                                    value.mode(),
                                    value.fixedMw(),
                                    value.reactiveAvailable())
                            .allMatch(Objects::isNull));
        }
        return message instanceof InputMessage.WindObservation;
    }

    /** Something other than a message calls for a plan of every step. */
    void widen() {
        horizonChanged = true;
    }

    /** Whether the passing of time calls for a re-plan. */
    boolean due(Instant now) {
        var step = grid.startOf(now);
        return wholeHorizon(now) || (!step.equals(plannedStep) && !now.isBefore(step.plus(READING_WAIT)));
    }

    /** Notes that a re-plan starts, and returns whether it is of the whole horizon. */
    boolean start(Instant now) {
        boolean whole = grid.equals(TimeGrid.HOURLY) || wholeHorizon(now);
        plannedStep = grid.startOf(now);
        if (whole) {
            plannedHour = Hours.startOf(now);
            horizonChanged = false;
        }
        return whole;
    }

    private boolean wholeHorizon(Instant now) {
        boolean mayStart = grid.equals(TimeGrid.HOURLY)
                || plannedHour.equals(Instant.MIN)
                || !now.isBefore(grid.startOf(now).plus(FIRST_MINUTE));
        return mayStart && (horizonChanged || !Hours.startOf(now).equals(plannedHour));
    }
}
