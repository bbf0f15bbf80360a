package io.leeway.system.internal.unit;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What a converter pays and earns while it runs, beside gas and electricity.
 *
 * @param fuel absent unless it burns one in the place of gas
 * @param upkeepPerMwh of its input
 * @param premiumPerMwh of the electricity that it makes
 */
public record UnitCosts(@Nullable String fuel, @With double runCostPerHour, double upkeepPerMwh, double premiumPerMwh) {
    public static final UnitCosts NONE = new UnitCosts(null, 0, 0, 0);

    public UnitCosts {
        new Checks("unit")
                .notNegative("runCostPerHour", runCostPerHour)
                .notNegative("upkeepPerMwh", upkeepPerMwh)
                .notNegative("premiumPerMwh", premiumPerMwh)
                .orThrow();
    }
}
