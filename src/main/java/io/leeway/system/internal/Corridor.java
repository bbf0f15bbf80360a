package io.leeway.system.internal;

import io.leeway.system.Branch;

/**
 * What parallel branches have in common when they act as one, and so make no loop: their buses and their phase shift.
 *
 * @param alone the name of a branch whose taps move, which is always on its own; empty for the others
 */
public record Corridor(String first, String second, double shiftDegrees, String alone) {
    public static Corridor of(Branch branch) {
        boolean forward = branch.from().compareTo(branch.to()) < 0;
        double shift = (forward ? branch.shiftDegrees() : -branch.shiftDegrees()) % 360;
        return new Corridor(
                forward ? branch.from() : branch.to(),
                forward ? branch.to() : branch.from(),
                (shift + 360) % 360,
                branch.tapsMove() ? branch.id() : "");
    }
}
