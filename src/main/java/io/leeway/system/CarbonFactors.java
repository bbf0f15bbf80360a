package io.leeway.system;

/** Carbon dioxide per MWh of imported electricity and of supplied gas. */
public record CarbonFactors(double electricityKgPerMwh, double gasKgPerMwh) {}
