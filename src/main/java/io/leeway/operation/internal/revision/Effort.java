package io.leeway.operation.internal.revision;

import java.time.Duration;

/**
 * What is spent on a plan.
 *
 * @param searchTime after which a search over on/off choices stops with its best plan
 * @param pricesOrders whether it is made once more without the orders, to find what they cost
 */
public record Effort(Duration searchTime, boolean pricesOrders) {}
