package io.leeway.system;

import org.jspecify.annotations.Nullable;

/**
 * A heat store or a battery. Power is measured outside the store.
 *
 * @param lossPerHour share of the level at an hour's start that is gone by its end
 * @param initialMwh level at the start of the first hour planned
 * @param finalMwh least level at the horizon's end; the initial level when absent
 */
public record Store(
        double capacityMwh,
        double maxPowerMw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double lossPerHour,
        double initialMwh,
        @Nullable Double finalMwh) {
    public Store {
        new Checks("store")
                .notNegative("capacityMwh", capacityMwh)
                .notNegative("maxPowerMw", maxPowerMw)
                .positiveUpTo("chargeEfficiency", chargeEfficiency, 1)
                .positiveUpTo("dischargeEfficiency", dischargeEfficiency, 1)
                .between("lossPerHour", lossPerHour, 0, 1)
                .notNegative("initialMwh", initialMwh)
                .notNegative("finalMwh", finalMwh == null ? 0 : finalMwh)
                .orThrow();
    }

    /** The level after an hour at this power, which is positive when charging. */
    public double levelAfter(double levelMwh, double powerMw) {
        return levelMwh * (1 - lossPerHour)
                + (powerMw > 0 ? powerMw * chargeEfficiency : powerMw / dischargeEfficiency);
    }
}
