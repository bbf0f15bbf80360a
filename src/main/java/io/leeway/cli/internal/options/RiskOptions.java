package io.leeway.cli.internal.options;

import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that override a system file's {@code risk}. */
public final class RiskOptions {
    @Option(names = "--method", paramLabel = "M", description = "firm or scenario.")
    private @Nullable Method method;

    @Option(
            names = "--alpha",
            paramLabel = "A",
            description = "The probability with which a line may be overloaded, such as 0.05.")
    private @Nullable Double alpha;

    @Option(names = "--scenarios", paramLabel = "N", description = "How many scenarios the scenario method solves.")
    private @Nullable Integer scenarios;

    public EnergySystem applyTo(EnergySystem system) {
        var risk = system.risk();
        risk = method == null ? risk : risk.withMethod(method);
        risk = alpha == null ? risk : risk.withAlpha(alpha);
        risk = scenarios == null ? risk : risk.withScenarios(scenarios);
        return system.withRisk(risk);
    }
}
