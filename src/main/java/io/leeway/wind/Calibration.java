package io.leeway.wind;

/**
 * How the stated quantiles of total wind have held lately. Each share is of the {@code hours} that could be judged.
 *
 * @param coverage90 share between the 5% and the 95% quantile
 * @param drift how far the errors of the last three days are from those of the whole window: 0 when alike, 1 when their
 *     spread has doubled or halved
 */
public record Calibration(int hours, double coverage90, double belowQ05, double aboveQ95, double drift) {}
