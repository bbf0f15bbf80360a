package io.leeway.physics;

import io.leeway.system.EnergySystem;

/** What energy costs per MWh, with fees and the price of its carbon added. */
public record Tariff(double importPrice, double exportPrice, double gasPrice) {

    public static Tariff of(EnergySystem system) {
        var prices = system.prices();
        double perKg = prices.carbonPerTonne() / 1000;
        return new Tariff(
                prices.importPerMwh()
                        + prices.importFeePerMwh()
                        + perKg * system.carbon().electricityKgPerMwh(),
                prices.exportPerMwh(),
                prices.gasPerMwh() + perKg * system.carbon().gasKgPerMwh());
    }

    /** The cost of an hour's exchange at one grid connection; export is negative import. */
    public double tradeCost(double importMw) {
        return importMw * marginalPrice(importMw);
    }

    public double marginalPrice(double importMw) {
        return importMw > 0 ? importPrice : exportPrice;
    }
}
