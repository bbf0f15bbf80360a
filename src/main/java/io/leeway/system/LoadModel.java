package io.leeway.system;

import io.leeway.system.internal.Checks;

/**
 * How the loads of a bus follow its voltage. Of their power at 1 p.u., the impedance shares go with the voltage's
 * square, the current shares with the voltage, and the rest is constant.
 *
 * @param withGenerators whether the bus's fixed generators follow it too
 */
public record LoadModel(
        double impedanceShare,
        double currentShare,
        double reactiveImpedanceShare,
        double reactiveCurrentShare,
        boolean withGenerators) {
    /** Models that are fitted to measurements have shares well outside 0 to 1; a percentage is still caught. */
    private static final double LARGEST_SHARE = 10;

    public LoadModel {
        new Checks("load model")
                .between("impedanceShare", impedanceShare, -LARGEST_SHARE, LARGEST_SHARE)
                .between("currentShare", currentShare, -LARGEST_SHARE, LARGEST_SHARE)
                .between("reactiveImpedanceShare", reactiveImpedanceShare, -LARGEST_SHARE, LARGEST_SHARE)
                .between("reactiveCurrentShare", reactiveCurrentShare, -LARGEST_SHARE, LARGEST_SHARE)
                .orThrow();
    }
}
