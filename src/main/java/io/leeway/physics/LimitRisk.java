package io.leeway.physics;

/**
 * How likely one limit is to be broken.
 *
 * @param id the line, the bus, the hub or the gas node
 * @param expectedExcess mean over all outcomes of the amount beyond the limit, in {@code unit}
 */
public record LimitRisk(
        LimitKind kind, String id, double probability, double allowed, double expectedExcess, String unit) {}
