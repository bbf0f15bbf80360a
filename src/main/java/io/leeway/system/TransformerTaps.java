package io.leeway.system;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A transformer's tap changer. At position k, the winding at {@code side} has {@code 1 + k * stepPu} times its turns.
 *
 * @param position where it stands; the ratio and the impedance of its {@link Branch} are those at this position
 * @param moveCost of each step that Leeway moves it, or its target
 * @param regulator needed for automatic control, and unused otherwise
 * @param locked out of service under scheduled control, so that it is told to stay where it is
 */
public record TransformerTaps(
        Side side,
        double stepPu,
        int lowest,
        int highest,
        @With double position,
        Control control,
        double moveCost,
        @With @Nullable Regulator regulator,
        boolean locked) {
    public static final int MOST_STEPS = 100;

    /** In service. */
    public TransformerTaps(
            Side side,
            double stepPu,
            int lowest,
            int highest,
            double position,
            Control control,
            double moveCost,
            @Nullable Regulator regulator) {
        this(side, stepPu, lowest, highest, position, control, moveCost, regulator, false);
    }

    public enum Side {
        FROM,
        TO
    }

    public enum Control {
        /** It stays where it stands. */
        FIXED,
        /** Leeway tells it a position for each step. */
        SCHEDULED,
        /** It steps by itself until its regulator's bus is within the deadband. */
        AUTOMATIC
    }

    /**
     * Keeps a bus within {@code deadbandPu} of the target, either way.
     *
     * @param targetSteps how many of the tap changer's steps Leeway may move the target, either way
     * @param targetPosition how many of them it has been moved
     */
    public record Regulator(String bus, double targetPu, double deadbandPu, int targetSteps, int targetPosition) {
        public Regulator {
            new Checks("regulator of " + bus)
                    .between("targetPu", targetPu, 0.5, 1.5)
                    .positiveUpTo("deadbandPu", deadbandPu, 0.5)
                    .between("targetSteps", targetSteps, 0, MOST_STEPS)
                    .between("targetPosition", targetPosition, -targetSteps, targetSteps)
                    .orThrow();
        }
    }

    public TransformerTaps {
        var checks = new Checks("tap changer")
                .positiveUpTo("stepPu", stepPu, 0.2)
                .between("lowest", lowest, -MOST_STEPS, MOST_STEPS)
                .between("highest", highest, lowest, MOST_STEPS)
                .between("position", position, lowest, highest)
                .notNegative("moveCost", moveCost);
        if (Math.max(-lowest, highest) * stepPu > 0.5) {
            checks.fault("stepPu", "its range must stay within 0.5 p.u. of the neutral position");
        }
        if (control != Control.FIXED && position != Math.rint(position)) {
            checks.mustBe("position", "a whole number unless control is fixed", position);
        }
        if (control == Control.AUTOMATIC && regulator == null) {
            checks.fault("targetPu", "automatic control needs a targetPu");
        } else if (control == Control.AUTOMATIC && regulator != null && regulator.deadbandPu() < stepPu / 2) {
            checks.mustBe("deadbandPu", "at least half of stepPu, or the tap changer hunts", regulator.deadbandPu());
        }
        checks.orThrow();
    }

    /** The winding's turns at a position, as a share of those where it stands. */
    public double turnsAt(double other) {
        return (1 + other * stepPu) / (1 + position * stepPu);
    }

    /** Whether Leeway tells it anything. Its setting is then a number of steps: of its position, or of its target. */
    public boolean takesSetting() {
        return control == Control.SCHEDULED || mostSetting() > 0;
    }

    public double setting() {
        return control == Control.AUTOMATIC && regulator != null ? regulator.targetPosition() : position;
    }

    public int leastSetting() {
        return control == Control.SCHEDULED ? lowest : -mostSetting();
    }

    public int mostSetting() {
        return control == Control.SCHEDULED
                ? highest
                : control == Control.AUTOMATIC && regulator != null ? regulator.targetSteps() : 0;
    }

    /** What automatic control aims at with this setting; absent under other control. */
    public @Nullable Double targetPuAt(double setting) {
        return control == Control.AUTOMATIC && regulator != null ? regulator.targetPu() + setting * stepPu : null;
    }

    /** Out of service: it stays where it is, whatever its control. */
    public TransformerTaps asLocked() {
        var left = control == Control.SCHEDULED ? control : Control.FIXED;
        return new TransformerTaps(side, stepPu, lowest, highest, position, left, moveCost, regulator, true);
    }
}
