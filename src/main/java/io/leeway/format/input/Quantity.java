package io.leeway.format.input;

import io.leeway.format.document.Decimals;
import io.leeway.system.BadInputException;

/** What a message can say about an hour, with its key and the values that make sense for it. */
enum Quantity {
    SPEED("speedMs", 0, 120),
    /** A farm at a standstill draws a little, which its meter shows; -999 for a gap is refused. */
    POWER("powerMw", -5, 1e5),
    CURTAILED("curtailed", 0, 1),
    ELECTRICITY("electricityMw", -1e6, 1e6),
    REACTIVE("reactiveMvar", -1e6, 1e6),
    HEAT("heatMw", 0, 1e6),
    GAS("gasMw", 0, 1e6),
    SCALE("scale", -1e3, 1e3),
    IMPORT_PRICE("import", -1e9, 1e9),
    EXPORT_PRICE("export", -1e9, 1e9),
    GAS_PRICE("gas", -1e9, 1e9),
    CARBON_PRICE("carbonPerTonne", 0, 1e9),
    AVAILABLE("available", 0, 1),
    COP("cop", 0.1, 20),
    STORED("storedMwh", 0, 1e7);

    private final String key;
    private final double least;
    private final double most;

    Quantity(String key, double least, double most) {
        this.key = key;
        this.least = least;
        this.most = most;
    }

    String key() {
        return key;
    }

    double checked(double value) {
        if (value < least || value > most) {
            var range = value < 0 && least == 0
                    ? "must not be negative"
                    : "must be from " + Decimals.print(least) + " to " + Decimals.print(most);
            throw new BadInputException(key + " " + range + ", but is " + Decimals.print(value));
        }
        return value;
    }
}
