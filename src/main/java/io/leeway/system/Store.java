package io.leeway.system;

import io.leeway.system.internal.Checks;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * A heat store or a battery. Power is measured outside the store.
 *
 * @param lossPerHour share of the level at an hour's start that is gone by its end
 * @param initialMwh level at the start of the first step planned
 * @param finalMwh least level at the horizon's end; the initial level when absent
 * @param inverterMva a battery's limit on active and reactive power together; absent if it takes no reactive setpoint
 * @param wearPerMwh what each MWh that it gives out costs in wear
 * @param minMwh a reserve that no plan draws on
 */
public record Store(
        double capacityMwh,
        @With double maxPowerMw,
        double chargeEfficiency,
        double dischargeEfficiency,
        double lossPerHour,
        double initialMwh,
        @Nullable Double finalMwh,
        @With @Nullable Double inverterMva,
        @With double wearPerMwh,
        @With double minMwh) {
    /** With no reserve. */
    public Store(
            double capacityMwh,
            double maxPowerMw,
            double chargeEfficiency,
            double dischargeEfficiency,
            double lossPerHour,
            double initialMwh,
            @Nullable Double finalMwh,
            @Nullable Double inverterMva,
            double wearPerMwh) {
        this(
                capacityMwh,
                maxPowerMw,
                chargeEfficiency,
                dischargeEfficiency,
                lossPerHour,
                initialMwh,
                finalMwh,
                inverterMva,
                wearPerMwh,
                0);
    }

    public Store(
            double capacityMwh,
            double maxPowerMw,
            double chargeEfficiency,
            double dischargeEfficiency,
            double lossPerHour,
            double initialMwh,
            @Nullable Double finalMwh) {
        this(
                capacityMwh,
                maxPowerMw,
                chargeEfficiency,
                dischargeEfficiency,
                lossPerHour,
                initialMwh,
                finalMwh,
                null,
                0);
    }

    public Store {
        new Checks("store")
                .notNegative("capacityMwh", capacityMwh)
                .notNegative("maxPowerMw", maxPowerMw)
                .positiveUpTo("chargeEfficiency", chargeEfficiency, 1)
                .positiveUpTo("dischargeEfficiency", dischargeEfficiency, 1)
                .between("lossPerHour", lossPerHour, 0, 1)
                .notNegative("initialMwh", initialMwh)
                .notNegative("finalMwh", finalMwh == null ? 0 : finalMwh)
                .notNegative("inverterMva", inverterMva == null ? 0 : inverterMva)
                .notNegative("wearPerMwh", wearPerMwh)
                .notNegative("minMwh", minMwh)
                .orThrow();
    }

    /** The level after an hour at this power, which is positive when charging. */
    public double levelAfter(double levelMwh, double powerMw) {
        return levelAfter(levelMwh, powerMw, 1);
    }

    /** The level after this many hours at this power. */
    public double levelAfter(double levelMwh, double powerMw, double hours) {
        return levelMwh * keptOver(hours)
                + hours * (powerMw > 0 ? powerMw * chargeEfficiency : powerMw / dischargeEfficiency);
    }

    /** The share of its level that is left after standing for this many hours. */
    public double keptOver(double hours) {
        return Math.pow(1 - lossPerHour, hours);
    }

    /** The least level at the end of a horizon that began at this one. */
    public double finalTargetMwh(double beganAtMwh) {
        return finalMwh == null ? beganAtMwh : finalMwh;
    }

    public Store withLevels(double initialMwh, @Nullable Double finalMwh) {
        return new Store(
                capacityMwh,
                maxPowerMw,
                chargeEfficiency,
                dischargeEfficiency,
                lossPerHour,
                initialMwh,
                finalMwh,
                inverterMva,
                wearPerMwh,
                minMwh);
    }
}
