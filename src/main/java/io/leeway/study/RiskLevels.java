package io.leeway.study;

import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.RiskPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The allowances that a study steps through.
 *
 * @param allLimits whether each applies to voltage and grid limits too, and not only to line ratings as published
 */
public record RiskLevels(List<Double> alphas, boolean allLimits) {
    /** The publication's eleven. */
    public static final List<Double> PUBLISHED =
            List.of(0.001, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1);

    public RiskLevels {
        alphas = alphas.stream().sorted().distinct().toList();
        if (alphas.isEmpty()) {
            throw new BadInputException("a study needs at least one level of risk");
        }
        for (double alpha : alphas) {
            if (!(alpha > 0 && alpha <= 0.5)) {
                throw new BadInputException(
                        "a level of risk must be above 0 and at most 0.5 (0.05 is 5%), not " + alpha);
            }
        }
    }

    /** Where no line has a rating, varying that allowance alone would change nothing. */
    public boolean coverAllLimitsOf(EnergySystem system) {
        return allLimits
                || system.electricity().branches().stream().noneMatch(line -> line.closed() && line.rating() != null);
    }

    /** Studies the system at each level, the lowest first. */
    <T> List<T> each(EnergySystem system, String stage, Progress progress, Function<EnergySystem, T> study) {
        var results = new ArrayList<T>();
        var risk = system.risk();
        for (double alpha : alphas) {
            progress.report(stage, results.size(), alphas.size());
            results.add(study.apply(system.withRisk(
                    coverAllLimitsOf(system)
                            ? new RiskPolicy(
                                    risk.method(), risk.scenarios(), alpha, alpha, alpha, risk.anyAlpha(), alpha)
                            : risk.withAlpha(alpha))));
        }
        progress.report(stage, results.size(), alphas.size());
        return List.copyOf(results);
    }
}
