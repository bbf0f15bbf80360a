package io.leeway.system;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * The probability with which each line rating, each side of a voltage band and each grid limit may be broken.
 *
 * @param anyAlpha that with which any of them may be; absent if only their own allowances count
 * @param heatAlpha that with which a hub whose heat demand errs may run short of heat, or have too much
 */
public record RiskPolicy(
        @With Method method,
        @With int scenarios,
        @With double alpha,
        double voltageAlpha,
        double gridAlpha,
        @With @Nullable Double anyAlpha,
        @With double heatAlpha) {
    private static final double USUAL_HEAT_ALPHA = 0.01;

    public static final RiskPolicy DEFAULT = new RiskPolicy(Method.FIRM, 100, 0.05, 0.01, 0.01);

    public RiskPolicy {
        new Checks("risk")
                .between("scenarios", scenarios, 1, SizeLimits.SCENARIOS)
                .positiveUpTo("alpha", alpha, 0.5)
                .positiveUpTo("voltageAlpha", voltageAlpha, 0.5)
                .positiveUpTo("gridAlpha", gridAlpha, 0.5)
                .positiveUpTo("heatAlpha", heatAlpha, 0.5)
                .positiveUpTo("anyAlpha", anyAlpha == null ? 0.5 : anyAlpha, 0.5)
                .orThrow();
    }

    public RiskPolicy(
            Method method,
            int scenarios,
            double alpha,
            double voltageAlpha,
            double gridAlpha,
            @Nullable Double anyAlpha) {
        this(method, scenarios, alpha, voltageAlpha, gridAlpha, anyAlpha, USUAL_HEAT_ALPHA);
    }

    public RiskPolicy(Method method, int scenarios, double alpha, double voltageAlpha, double gridAlpha) {
        this(method, scenarios, alpha, voltageAlpha, gridAlpha, null);
    }

    /** The strictest allowance, which decides how many outcomes a replay needs. */
    public double leastAlpha() {
        return Math.min(
                Math.min(alpha, anyAlpha == null ? alpha : anyAlpha),
                Math.min(Math.min(voltageAlpha, gridAlpha), heatAlpha));
    }
}
