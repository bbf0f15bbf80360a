package io.leeway.system;

/** Energy prices, and the price of a tonne of carbon dioxide, in one currency. */
public record Prices(
        String currency, double importPerMwh, double exportPerMwh, double gasPerMwh, double carbonPerTonne) {}
