package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.operation.MessageType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a column of numbers holds, as its heading says.
 *
 * @param factor from the column's unit to the quantity's
 * @param energy whether the column holds the energy of each interval in place of its mean power
 */
record Measure(MessageType type, ValueField quantity, double factor, boolean energy) {
    private static final Map<String, Measure> SPELLINGS = new HashMap<>();
    private static final Set<String> UNITLESS = new HashSet<>();
    private static final Map<String, Double> POWER = Map.of("mw", 1.0, "kw", 1e-3, "w", 1e-6, "gw", 1e3);
    private static final Map<String, Double> SPEED =
            Map.of("ms", 1.0, "mps", 1.0, "kmh", 1 / 3.6, "kn", 1852 / 3600.0, "knots", 1852 / 3600.0, "mph", 0.44704);

    /** The headings of the manual, for suggestions. */
    static final List<String> USUAL = List.of(
            "forecastMs",
            "forecastMw",
            "observedMs",
            "observedMw",
            "curtailed",
            "electricityMw",
            "reactiveMvar",
            "heatMw",
            "gasMw",
            "scale",
            "observedElectricityMw",
            "observedReactiveMvar",
            "observedScale",
            "observedImportMw",
            "import",
            "export",
            "gas",
            "carbonPerTonne",
            "available",
            "peakSoFarMw",
            "cop",
            "storedMwh",
            "fixedMw",
            "reactiveAvailable",
            "tapPosition");

    static {
        wind(MessageType.WIND_FORECAST, "forecast", "predicted");
        wind(MessageType.WIND_OBSERVATION, "observed", "observation", "measured", "actual");
        plain(MessageType.WIND_OBSERVATION, ValueField.CURTAILED, "curtailed");
        for (var word : List.of("", "load", "demand")) {
            power(MessageType.LOAD, ValueField.ELECTRICITY, "electricity" + word, "elec" + word, "active" + word);
            power(MessageType.LOAD, ValueField.HEAT, "heat" + word);
            power(MessageType.LOAD, ValueField.GAS, "gas" + word);
        }
        units(MessageType.LOAD, ValueField.REACTIVE, Map.of("mvar", 1.0, "kvar", 1e-3), "reactive", "reactivepower");
        plain(MessageType.LOAD, ValueField.SCALE, "scale");
        for (var word : List.of("observed", "measured", "metered", "actual")) {
            power(
                    MessageType.LOAD,
                    ValueField.OBSERVED_ELECTRICITY,
                    word + "electricity",
                    "electricity" + word,
                    word + "load",
                    word + "demand");
            units(MessageType.LOAD, ValueField.OBSERVED_REACTIVE, Map.of("mvar", 1.0, "kvar", 1e-3), word + "reactive");
            plain(MessageType.LOAD, ValueField.OBSERVED_SCALE, word + "scale", "scale" + word);
            power(MessageType.LOAD, ValueField.OBSERVED_IMPORT, word + "import");
        }
        units(MessageType.PRICE, ValueField.PEAK_SO_FAR, POWER, "peaksofar");
        units(MessageType.ASSET, ValueField.FIXED_POWER, POWER, "fixed");
        plain(MessageType.ASSET, ValueField.MODE, "mode");
        plain(MessageType.ASSET, ValueField.REACTIVE_AVAILABLE, "reactiveavailable");
        plain(MessageType.ASSET, ValueField.TAP_POSITION, "tapposition");
        price(ValueField.IMPORT_PRICE, "import", "importprice", "price");
        price(ValueField.EXPORT_PRICE, "export", "exportprice");
        price(ValueField.GAS_PRICE, "gas", "gasprice");
        plain(MessageType.PRICE, ValueField.CARBON_PRICE, "carbonpertonne", "carbonprice", "carbonpricepertonne");
        plain(MessageType.ASSET, ValueField.AVAILABLE, "available", "availability");
        plain(MessageType.ASSET, ValueField.COP, "cop");
        units(MessageType.ASSET, ValueField.STORED, Map.of("mwh", 1.0, "kwh", 1e-3), "stored");
    }

    /** The measure of a heading in the form that {@link #fold} gives, or null. */
    static @Nullable Measure of(String folded) {
        return SPELLINGS.get(folded);
    }

    /** Whether the heading names a quantity but not its unit. */
    static boolean lacksUnit(String folded) {
        return UNITLESS.contains(folded);
    }

    /** Folds a heading, with any currency per energy spelt as "per", so that gas in EUR/MWh is not gas in MWh. */
    static String fold(String heading) {
        var lower = heading.toLowerCase(Locale.ROOT);
        if (lower.contains("wh")) {
            lower = lower.replaceAll("(?<![a-z])(ct|cents?|p|pence|øre|öre|ore)\\s*(/|per)\\s*kwh", "centsperkwh")
                    .replaceAll("(" + Money.CURRENCY + ")[\\s_/]*(per)?[\\s_]*(?=[mk]wh)", "per")
                    .replaceAll("/\\s*(?=[mk]wh)", "per");
        }
        return Words.fold(lower);
    }

    private static void wind(MessageType type, String... words) {
        for (var word : words) {
            for (var noun : List.of("", "wind", "speed", "windspeed")) {
                units(type, ValueField.SPEED, SPEED, word + noun, noun + word);
            }
            for (var noun : List.of("", "wind", "power", "windpower")) {
                power(type, ValueField.POWER, word + noun, noun + word);
            }
        }
    }

    private static void power(MessageType type, ValueField quantity, String... words) {
        units(type, quantity, POWER, words);
        for (var word : words) {
            POWER.forEach(
                    (unit, factor) -> SPELLINGS.put(word + unit + "h", new Measure(type, quantity, factor, true)));
        }
    }

    private static void price(ValueField quantity, String... words) {
        units(MessageType.PRICE, quantity, Map.of("", 1.0, "permwh", 1.0, "perkwh", 1e3, "centsperkwh", 10.0), words);
    }

    private static void plain(MessageType type, ValueField quantity, String... words) {
        units(type, quantity, Map.of("", 1.0), words);
    }

    private static void units(MessageType type, ValueField quantity, Map<String, Double> units, String... words) {
        for (var word : words) {
            UNITLESS.add(word);
            units.forEach((unit, factor) -> SPELLINGS.put(word + unit, new Measure(type, quantity, factor, false)));
        }
    }
}
