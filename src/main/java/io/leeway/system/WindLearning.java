package io.leeway.system;

import io.leeway.system.internal.Checks;

/** How the wind model learns from the latest {@code windowHours} of history. */
public record WindLearning(Model model, Marginal marginal, int windowHours) {
    public WindLearning {
        new Checks("wind learning")
                .between("windowHours", windowHours, 24, SizeLimits.WINDOW_HOURS)
                .orThrow();
    }

    public static final WindLearning DEFAULT = new WindLearning(Model.CONDITIONAL, Marginal.KERNEL, 4380);

    public enum Model {
        /** Errors given the forecast level, the lead time and the latest errors, recalibrated online. */
        CONDITIONAL,
        /** One marginal per site, as published. */
        UNCONDITIONAL
    }

    /** The family that is fitted to past errors. */
    public enum Marginal {
        KERNEL,
        NORMAL,
        BETA,
        WEIBULL,
        LOG_NORMAL
    }
}
