package io.leeway.system;

/** Energy prices, and the price of a tonne of carbon dioxide, in one currency. */
public record Prices(
        String currency, double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {
    public Prices {
        new Checks("prices")
                .name("currency", currency)
                .finite("import", importPerMwh)
                .finite("export", exportPerMwh)
                .finite("gas", gasPerMwh)
                .finite("carbonPerTonne", carbonPerTonne)
                .orThrow();
    }
}
