package io.leeway.physics;

import java.util.List;
import java.util.Optional;

/**
 * Cost and risk of fixed setpoints under the exact power flow.
 *
 * @param limits every limit with a probability above zero, the highest against its allowance first
 */
public record Assessment(Expectations expected, double anyLimitProbability, List<LimitRisk> limits) {
    /** This assessment's figures for the limit of another; empty if it is never broken here. */
    public Optional<LimitRisk> riskOf(LimitRisk limit) {
        return limits.stream()
                .filter(own -> own.kind() == limit.kind() && own.id().equals(limit.id()))
                .findFirst();
    }
}
