package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.Map;

/** Carbon dioxide per MWh of imported electricity, of supplied gas, and by name of each other fuel that has any. */
public record CarbonFactors(double electricityKgPerMwh, double gasKgPerMwh, Map<String, Double> fuelsKgPerMwh) {
    public CarbonFactors(double electricityKgPerMwh, double gasKgPerMwh) {
        this(electricityKgPerMwh, gasKgPerMwh, Map.of());
    }

    public CarbonFactors {
        fuelsKgPerMwh = Map.copyOf(fuelsKgPerMwh);
        var checks = new Checks("carbon factors");
        fuelsKgPerMwh.values().forEach(kg -> checks.notNegative("fuels", kg));
        checks.notNegative("electricity", electricityKgPerMwh)
                .notNegative("gas", gasKgPerMwh)
                .orThrow();
    }
}
