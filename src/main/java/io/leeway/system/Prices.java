package io.leeway.system;

import io.leeway.system.internal.Checks;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import lombok.With;

/**
 * Energy prices, and the price of a tonne of carbon dioxide, in one currency.
 *
 * @param importFeePerMwh fees and levies, paid on top of the import price
 * @param peakPerMw charged once on the rise of the month's highest step of import
 * @param peakSoFarMw the month's highest step of import before those that are planned
 * @param fuels by name, the price of a MWh of each fuel other than gas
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
        double peakSoFarMw,
        Map<String, Double> fuels) {
    /** With no fuel but gas. */
    public Prices(
            String currency,
            double importPerMwh,
            double exportPerMwh,
            double gasPerMwh,
            double carbonPerTonne,
            double importFeePerMwh,
            double peakPerMw,
            double peakSoFarMw) {
        this(
                currency,
                importPerMwh,
                exportPerMwh,
                gasPerMwh,
                carbonPerTonne,
                importFeePerMwh,
                peakPerMw,
                peakSoFarMw,
                Map.of());
    }

    public Prices(String currency, double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {
        this(currency, importPerMwh, exportPerMwh, gasPerMwh, carbonPerTonne, 0, 0, 0);
    }

    public Prices {
        // Prices that were stored without them have none.
        fuels = fuels == null ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(fuels));
        var checks = new Checks("prices");
        fuels.forEach((fuel, price) -> checks.name("fuels", fuel).finite("fuels", price));
        checks.name("currency", currency)
                .finite("import", importPerMwh)
                .finite("export", exportPerMwh)
                .finite("gas", gasPerMwh)
                .finite("carbonPerTonne", carbonPerTonne)
                .finite("importFee", importFeePerMwh)
                .notNegative("peakPerMw", peakPerMw)
                .notNegative("peakSoFarMw", peakSoFarMw)
                .orThrow();
    }

    /** The same fee, peak charge and fuels with other market prices. */
    public Prices withMarket(double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {
        return new Prices(
                currency,
                importPerMwh,
                exportPerMwh,
                gasPerMwh,
                carbonPerTonne,
                importFeePerMwh,
                peakPerMw,
                peakSoFarMw,
                fuels);
    }
}
