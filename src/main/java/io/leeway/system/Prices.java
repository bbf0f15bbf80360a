package io.leeway.system;

import io.leeway.system.internal.Checks;
import lombok.With;

/**
 * Energy prices, and the price of a tonne of carbon dioxide, in one currency.
 *
 * @param importFeePerMwh fees and levies, paid on top of the import price
 * @param peakPerMw charged once on the rise of the month's highest step of import
 * @param peakSoFarMw the month's highest step of import before those that are planned
 */
@With
public record Prices(
        String currency,
        double importPerMwh,
        double exportPerMwh,
        double gasPerMwh,
        double carbonPerTonne,
        double importFeePerMwh,
        double peakPerMw,
        double peakSoFarMw) {
    public Prices(String currency, double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {
        this(currency, importPerMwh, exportPerMwh, gasPerMwh, carbonPerTonne, 0, 0, 0);
    }

    public Prices {
        new Checks("prices")
                .name("currency", currency)
                .finite("import", importPerMwh)
                .finite("export", exportPerMwh)
                .finite("gas", gasPerMwh)
                .finite("carbonPerTonne", carbonPerTonne)
                .finite("importFee", importFeePerMwh)
                .notNegative("peakPerMw", peakPerMw)
                .notNegative("peakSoFarMw", peakSoFarMw)
                .orThrow();
    }

    /** The same fee and peak charge with other market prices. */
    public Prices withMarket(double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {
        return new Prices(
                currency,
                importPerMwh,
                exportPerMwh,
                gasPerMwh,
                carbonPerTonne,
                importFeePerMwh,
                peakPerMw,
                peakSoFarMw);
    }
}
