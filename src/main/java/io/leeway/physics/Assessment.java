package io.leeway.physics;

import java.util.List;

/**
 * Cost and risk of fixed setpoints under the exact power flow.
 *
 * @param limits every limit with a probability above zero, the highest against its allowance first
 */
public record Assessment(Expectations expected, double anyLimitProbability, List<LimitRisk> limits) {}
