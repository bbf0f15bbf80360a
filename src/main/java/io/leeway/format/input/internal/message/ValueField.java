package io.leeway.format.input.internal.message;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import io.leeway.system.internal.unit.CopCurve;
import java.util.List;
import java.util.stream.IntStream;

/** What a message can say about an interval, with its key and the values that make sense for it. */
public enum ValueField {
    SPEED("speedMs", 0, 120),
    /** A farm at a standstill draws a little, which its meter shows; -999 for a gap is refused. */
    POWER("powerMw", -5, 1e5),
    CURTAILED("curtailed", 0, 1),
    ELECTRICITY("electricityMw", -1e6, 1e6),
    REACTIVE("reactiveMvar", -1e6, 1e6),
    HEAT("heatMw", 0, 1e6),
    GAS("gasMw", 0, 1e6),
    SCALE("scale", -1e3, 1e3),
    OBSERVED_ELECTRICITY("observedElectricityMw", -1e6, 1e6),
    OBSERVED_REACTIVE("observedReactiveMvar", -1e6, 1e6),
    OBSERVED_SCALE("observedScale", -1e3, 1e3),
    OBSERVED_IMPORT("observedImportMw", -1e6, 1e6),
    OBSERVED_HEAT("observedHeatMw", 0, 1e6),
    IMPORT_PRICE("import", -1e9, 1e9),
    EXPORT_PRICE("export", -1e9, 1e9),
    GAS_PRICE("gas", -1e9, 1e9),
    CARBON_PRICE("carbonPerTonne", 0, 1e9),
    PEAK_SO_FAR("peakSoFarMw", 0, 1e6),
    IMPORT_FEE("importFee", -1e9, 1e9),
    /** A message gives these by name, under this key. */
    FUEL_PRICE("fuels", -1e9, 1e9),
    TEMPERATURE("temperatureC", CopCurve.COLDEST_C, CopCurve.HOTTEST_C),
    AVAILABLE("available", 0, 1),
    COP("cop", 0.1, 20),
    STORED("storedMwh", 0, 1e7),
    UNIT_POWER("observedMw", -1e6, 1e6),
    /** Held as an index into {@link #MODES}. */
    MODE("mode", 0, InputMessage.Mode.values().length - 1),
    FIXED_POWER("fixedMw", -1e6, 1e6),
    REACTIVE_AVAILABLE("reactiveAvailable", 0, 1),
    TAP_POSITION("tapPosition", -1000, 1000),
    /** A gauge may read a little over full. */
    STORED_PERCENT("storedPercent", 0, 105),
    IMPORT_MAX("importMaxMw", 0, 1e6),
    EXPORT_MAX("exportMaxMw", 0, 1e6),
    TAKES_SETPOINTS("takesSetpoints", 0, 1);

    static final List<InputMessage.Mode> MODES = List.of(InputMessage.Mode.values());

    private final String key;
    private final double least;
    private final double most;

    ValueField(String key, double least, double most) {
        this.key = key;
        this.least = least;
        this.most = most;
    }

    public String key() {
        return key;
    }

    /** Whether it is a state or an order, of which a mean would make no sense. */
    public boolean isState() {
        return this == STORED || this == STORED_PERCENT || this == TAP_POSITION || this == PEAK_SO_FAR || this == MODE;
    }

    public static double mode(String word) {
        return IntStream.range(0, MODES.size())
                .filter(index -> MODES.get(index).name().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> new BadInputException("mode must be on, off or auto, not " + Words.quote(word)));
    }

    public double checked(double value) {
        if (this == TAP_POSITION && value != Math.rint(value)) {
            throw new BadInputException(key + " must be a whole number, but is " + Decimals.print(value));
        }
        if (value < least || value > most) {
            var range = value < 0 && least == 0
                    ? "must not be negative"
                    : "must be from " + Decimals.print(least) + " to " + Decimals.print(most);
            throw new BadInputException(key + " " + range + ", but is " + Decimals.print(value));
        }
        return value;
    }
}
