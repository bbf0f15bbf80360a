package io.leeway.system;

/** The probability with which each line rating, each side of a voltage band and each grid limit may be broken. */
public record RiskPolicy(Method method, int scenarios, double alpha, double voltageAlpha, double gridAlpha) {
    public RiskPolicy {
        new Checks("risk")
                .between("scenarios", scenarios, 1, SizeLimits.SCENARIOS)
                .positiveUpTo("alpha", alpha, 0.5)
                .positiveUpTo("voltageAlpha", voltageAlpha, 0.5)
                .positiveUpTo("gridAlpha", gridAlpha, 0.5)
                .orThrow();
    }

    public static final RiskPolicy DEFAULT = new RiskPolicy(Method.FIRM, 100, 0.05, 0.01, 0.01);

    public RiskPolicy withMethod(Method method) {
        return new RiskPolicy(method, scenarios, alpha, voltageAlpha, gridAlpha);
    }

    public RiskPolicy withScenarios(int scenarios) {
        return new RiskPolicy(method, scenarios, alpha, voltageAlpha, gridAlpha);
    }

    public RiskPolicy withAlpha(double alpha) {
        return new RiskPolicy(method, scenarios, alpha, voltageAlpha, gridAlpha);
    }
}
