package io.leeway.format.input.internal.heading;

import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.MessageType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What a column of numbers holds, as its heading says.
 *
 * @param factor from the column's unit to the quantity's; NaN while the unit is not known
 * @param energy whether the column holds the energy of each interval in place of its mean power
 * @param stated whether the heading gives a unit
 */
public record Measure(
        MessageType type,
        ValueField quantity,
        @With double factor,
        boolean energy,
        boolean stated,
        UnitOfMeasure.Basis basis) {
    private static final Map<String, Measure> SPELLINGS = new HashMap<>();
    private static final Map<String, Measure> UNITLESS = new HashMap<>();

    /** The headings of the manual, for suggestions. */
    public static final List<String> USUAL = List.of(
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
            "observedHeatMw",
            "observedScale",
            "observedImportMw",
            "import",
            "export",
            "gas",
            "carbonPerTonne",
            "peakSoFarMw",
            "importFee",
            "temperatureC",
            "importMaxMw",
            "exportMaxMw",
            "available",
            "cop",
            "storedMwh",
            "storedPercent",
            "mode",
            "fixedMw",
            "reactiveAvailable",
            "tapPosition");

    static {
        site(MessageType.WIND_FORECAST, "forecast", "predicted");
        site(MessageType.WIND_OBSERVATION, "observed", "observation", "measured", "actual");
        plain(MessageType.WIND_OBSERVATION, ValueField.CURTAILED, "curtailed");
        for (var word : List.of("", "load", "demand")) {
            units(MessageType.LOAD, ValueField.ELECTRICITY, "electricity" + word, "elec" + word, "active" + word);
            units(MessageType.LOAD, ValueField.HEAT, "heat" + word);
            units(MessageType.LOAD, ValueField.GAS, "gas" + word);
        }
        units(MessageType.LOAD, ValueField.REACTIVE, "reactive", "reactivepower");
        plain(MessageType.LOAD, ValueField.SCALE, "scale");
        for (var word : List.of("observed", "measured", "metered", "actual")) {
            units(
                    MessageType.LOAD,
                    ValueField.OBSERVED_ELECTRICITY,
                    word + "electricity",
                    "electricity" + word,
                    word + "load",
                    word + "demand");
            for (var heat : List.of("heat", "heatload", "heatdemand")) {
                units(MessageType.LOAD, ValueField.OBSERVED_HEAT, word + heat, heat + word);
            }
            units(MessageType.LOAD, ValueField.OBSERVED_REACTIVE, word + "reactive");
            plain(MessageType.LOAD, ValueField.OBSERVED_SCALE, word + "scale", "scale" + word);
            units(MessageType.LOAD, ValueField.OBSERVED_IMPORT, word + "import");
        }
        price(
                ValueField.IMPORT_PRICE,
                "import",
                "importprice",
                "price",
                "dayaheadprice",
                "spotprice",
                "marketprice",
                "electricityprice",
                "preis",
                "strompreis");
        price(ValueField.EXPORT_PRICE, "export", "exportprice");
        price(ValueField.GAS_PRICE, "gas", "gasprice");
        price(ValueField.IMPORT_FEE, "importfee");
        plain(MessageType.PRICE, ValueField.TEMPERATURE, "temperaturec");
        units(MessageType.ASSET, ValueField.IMPORT_MAX, "importmax", "importlimit");
        units(MessageType.ASSET, ValueField.EXPORT_MAX, "exportmax", "exportlimit");
        plain(MessageType.ASSET, ValueField.STORED_PERCENT, "storedpercent");
        plain(MessageType.PRICE, ValueField.CARBON_PRICE, "carbonpertonne", "carbonprice", "carbonpricepertonne");
        units(MessageType.PRICE, ValueField.PEAK_SO_FAR, "peaksofar");
        plain(MessageType.ASSET, ValueField.AVAILABLE, "available", "availability");
        plain(MessageType.ASSET, ValueField.COP, "cop");
        units(MessageType.ASSET, ValueField.STORED, "stored");
        units(MessageType.ASSET, ValueField.FIXED_POWER, "fixed");
        plain(MessageType.ASSET, ValueField.MODE, "mode");
        plain(MessageType.ASSET, ValueField.REACTIVE_AVAILABLE, "reactiveavailable");
        plain(MessageType.ASSET, ValueField.TAP_POSITION, "tapposition");
    }

    Measure(MessageType type, ValueField quantity, double factor, boolean energy, boolean stated) {
        this(type, quantity, factor, energy, stated, UnitOfMeasure.Basis.PLAIN);
    }

    /** The measure of a heading in the form that {@link UnitOfMeasure#fold} gives, or null. */
    public static @Nullable Measure of(String folded) {
        return SPELLINGS.get(folded);
    }

    /** As {@link #of}, but also of a heading that leaves its unit to be found elsewhere. */
    public static @Nullable Measure named(String folded) {
        return SPELLINGS.getOrDefault(folded, UNITLESS.get(folded));
    }

    /** Whether the heading names a quantity but not its unit. */
    static boolean lacksUnit(String folded) {
        return UNITLESS.containsKey(folded);
    }

    public boolean needsUnit() {
        return Double.isNaN(factor);
    }

    /** Empty if the unit is of something else. A bare "forecast" or "gas" is whichever quantity the unit fits. */
    public Optional<Measure> in(UnitOfMeasure unit) {
        if (!stated && quantity == ValueField.POWER && unit.dimension() == UnitOfMeasure.Dimension.SPEED) {
            return Optional.of(new Measure(type, ValueField.SPEED, unit.factor(), false, true));
        }
        if (!stated && quantity == ValueField.GAS_PRICE && unit.dimension() == UnitOfMeasure.Dimension.POWER) {
            return new Measure(MessageType.LOAD, ValueField.GAS, 1, false, true).in(unit);
        }
        boolean level = quantity == ValueField.STORED;
        if (unit.dimension() == UnitOfMeasure.Dimension.SHARE
                && (quantity == ValueField.STORED_PERCENT || (level && !stated))) {
            return Optional.of(new Measure(type, ValueField.STORED_PERCENT, 1, false, true));
        }
        return dimension(quantity) == unit.dimension()
                        && unit.dimension() != UnitOfMeasure.Dimension.OTHER
                        && (!level || unit.energy())
                        && counts(unit.basis())
                ? Optional.of(new Measure(type, quantity, unit.factor(), unit.energy() && !level, true, unit.basis()))
                : Optional.empty();
    }

    private boolean counts(UnitOfMeasure.Basis other) {
        boolean gas = quantity == ValueField.GAS || quantity == ValueField.GAS_PRICE;
        return switch (other) {
            case PLAIN -> true;
            case THERM -> gas || quantity == ValueField.FUEL_PRICE;
            case CUBIC_METRE -> gas;
            case IRRADIANCE -> quantity == ValueField.POWER;
        };
    }

    /** The factor, with a volume of gas brought to its energy. */
    public double factorAt(double calorificMjPerM3) {
        if (basis != UnitOfMeasure.Basis.CUBIC_METRE) {
            return factor;
        }
        return type == MessageType.PRICE ? factor * 3600 / calorificMjPerM3 : factor * calorificMjPerM3 / 3600;
    }

    public boolean ofIrradiance() {
        return basis == UnitOfMeasure.Basis.IRRADIANCE;
    }

    /** The same, but open to a unit from elsewhere. */
    Measure unlessStated() {
        return new Measure(type, quantity, factor, energy, false, basis);
    }

    /** Observed power is a site's, unless a hub's unit is named. */
    public Measure ofHubUnit() {
        return type == MessageType.WIND_OBSERVATION && quantity == ValueField.POWER && !ofIrradiance()
                ? new Measure(MessageType.ASSET, ValueField.UNIT_POWER, factor, energy, stated)
                : this;
    }

    /** Its heading in the manual. */
    public String usual() {
        return switch (quantity) {
            case SPEED, POWER ->
                (type == MessageType.WIND_FORECAST ? "forecast" : "observed")
                        + (quantity == ValueField.SPEED ? "Ms" : "Mw");
            case FUEL_PRICE -> "price";
            default -> quantity.key();
        };
    }

    /** As {@link #usual}, but in its own unit, which advice must keep where the heading states none. */
    public String inOwnUnit() {
        var suffix =
                new UnitOfMeasure(dimension(quantity), factor, energy || quantity == ValueField.STORED, basis).suffix();
        return suffix.isEmpty() || suffix.equals("PerMwh")
                ? usual()
                : usual().replaceFirst("(Mwh?|Ms|Mvar)$", "") + suffix;
    }

    public static UnitOfMeasure.Dimension dimension(ValueField quantity) {
        return switch (quantity) {
            case SPEED -> UnitOfMeasure.Dimension.SPEED;
            case POWER,
                    ELECTRICITY,
                    HEAT,
                    GAS,
                    OBSERVED_ELECTRICITY,
                    OBSERVED_HEAT,
                    OBSERVED_IMPORT,
                    PEAK_SO_FAR,
                    UNIT_POWER,
                    FIXED_POWER,
                    IMPORT_MAX,
                    EXPORT_MAX,
                    STORED -> UnitOfMeasure.Dimension.POWER;
            case REACTIVE, OBSERVED_REACTIVE -> UnitOfMeasure.Dimension.REACTIVE_POWER;
            case TEMPERATURE -> UnitOfMeasure.Dimension.TEMPERATURE;
            case IMPORT_PRICE, EXPORT_PRICE, GAS_PRICE, IMPORT_FEE, FUEL_PRICE -> UnitOfMeasure.Dimension.PRICE;
            case SCALE, OBSERVED_SCALE, AVAILABLE, REACTIVE_AVAILABLE -> UnitOfMeasure.Dimension.SHARE;
            case CURTAILED, CARBON_PRICE, COP, MODE, TAP_POSITION, STORED_PERCENT, TAKES_SETPOINTS ->
                UnitOfMeasure.Dimension.OTHER;
        };
    }

    private static void site(MessageType type, String... words) {
        for (var word : words) {
            for (var noun : List.of("", "wind", "speed", "windspeed")) {
                units(type, ValueField.SPEED, word + noun, noun + word);
            }
            for (var noun : List.of("", "wind", "power", "windpower")) {
                units(type, ValueField.POWER, word + noun, noun + word);
            }
        }
    }

    private static void price(ValueField quantity, String... words) {
        units(MessageType.PRICE, quantity, words);
        for (var word : words) {
            plain(MessageType.PRICE, quantity, word);
            Money.CODES.forEach(code -> SPELLINGS.put(word + code, SPELLINGS.get(word)));
        }
    }

    private static void plain(MessageType type, ValueField quantity, String... words) {
        for (var word : words) {
            var measure = new Measure(type, quantity, 1, false, false);
            UNITLESS.put(word, measure);
            SPELLINGS.put(word, measure);
        }
    }

    private static void units(MessageType type, ValueField quantity, String... words) {
        var bare = new Measure(type, quantity, Double.NaN, false, false);
        var units = UnitOfMeasure.spellings(dimension(quantity));
        for (var word : words) {
            UNITLESS.put(word, bare);
            units.forEach((name, unit) -> bare.in(unit).ifPresent(measure -> SPELLINGS.put(word + name, measure)));
        }
    }
}
