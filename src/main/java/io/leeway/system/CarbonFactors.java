package io.leeway.system;

import io.leeway.system.internal.Checks;

/** Carbon dioxide per MWh of imported electricity and of supplied gas. */
public record CarbonFactors(double electricityKgPerMwh, double gasKgPerMwh) {
    public CarbonFactors {
        new Checks("carbon factors")
                .notNegative("electricity", electricityKgPerMwh)
                .notNegative("gas", gasKgPerMwh)
                .orThrow();
    }
}
