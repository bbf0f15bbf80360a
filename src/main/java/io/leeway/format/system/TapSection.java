package io.leeway.format.system;

import io.leeway.format.internal.Section;
import io.leeway.system.Branch;
import io.leeway.system.TransformerTaps;
import io.leeway.system.TransformerTaps.Control;
import io.leeway.system.TransformerTaps.Regulator;
import io.leeway.system.TransformerTaps.Side;
import org.jspecify.annotations.Nullable;

/** Reads a transformer's {@code tapChanger}. */
final class TapSection {
    /** The usual setting, which leaves the voltage well inside the deadband after a step. */
    private static final double DEADBAND_STEPS = 0.75;

    private TapSection() {}

    /** The branch at the stated position. The keys change the tap changer that it has, or give it one at position 0. */
    static Branch read(Section keys, Branch branch) {
        var usual = branch.taps();
        double stepPu = usual == null ? keys.number("stepPu") : keys.number("stepPu", usual.stepPu());
        if (usual == null && !keys.has("lowest") && !keys.has("highest")) {
            keys.require("steps");
        }
        int steps = keys.whole("steps", 0);
        boolean ownRange = usual == null || keys.has("steps");
        var regulator = regulator(keys, branch, stepPu);
        var control = keys.choice("control", regulator == null ? Control.SCHEDULED : Control.AUTOMATIC);
        double standing = usual == null ? 0 : control == Control.FIXED ? usual.position() : Math.rint(usual.position());
        var taps = keys.build(() -> new TransformerTaps(
                keys.choice("side", usual == null ? Side.FROM : usual.side()),
                stepPu,
                keys.whole("lowest", usual == null || ownRange ? -steps : usual.lowest()),
                keys.whole("highest", usual == null || ownRange ? steps : usual.highest()),
                keys.number("position", standing),
                control,
                keys.number("moveCost", 0),
                regulator));
        if (taps == null) {
            return branch;
        }
        return keys.build(
                () -> neutral(branch)
                        .withTurns(taps.side(), 1 / taps.turnsAt(0))
                        .withTaps(taps),
                () -> branch);
    }

    /** The ratio and impedance at position 0, which is what a system file states. */
    static Branch neutral(Branch branch) {
        var taps = branch.taps();
        return taps == null ? branch : branch.withTurns(taps.side(), taps.turnsAt(0));
    }

    private static @Nullable Regulator regulator(Section keys, Branch branch, double stepPu) {
        var usual = branch.taps() == null ? null : branch.taps().regulator();
        var bus = keys.text("bus", usual == null ? branch.to() : usual.bus());
        double deadbandPu = keys.number("deadbandPu", usual == null ? DEADBAND_STEPS * stepPu : usual.deadbandPu());
        int targetSteps = keys.whole("targetSteps", 0);
        if (usual == null && !keys.has("targetPu")) {
            if (keys.has("bus") || keys.has("deadbandPu") || keys.has("targetSteps")) {
                keys.require("targetPu");
            }
            return null;
        }
        double targetPu = keys.number("targetPu", usual == null ? 1 : usual.targetPu());
        return stepPu > 0 ? keys.build(() -> new Regulator(bus, targetPu, deadbandPu, targetSteps, 0)) : null;
    }
}
