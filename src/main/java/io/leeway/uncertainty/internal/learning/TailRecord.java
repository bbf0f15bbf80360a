package io.leeway.uncertainty.internal.learning;

/** The shares of the last {@code hours} in which a sum lay outside its 5% and 95% quantiles, and how its errors drift. */
public record TailRecord(int hours, double belowQ05, double aboveQ95, double drift) {}
