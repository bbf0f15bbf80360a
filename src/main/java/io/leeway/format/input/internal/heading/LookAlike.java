package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.Optional;
import java.util.regex.Pattern;

/** Guesses what a column that was not understood may hold, so that it is not passed over without a word. */
final class LookAlike {
    /** Without this, a user who takes a quantity's usual name has kW read as MW. */
    static final String WITH_UNIT =
            ", with the column's unit in the quantity's name, such as heatKw for kW or heatKwh for kWh";

    /** What is named after a quantity but is not that quantity. */
    private static final String MISLEADING =
            "heatpump|wärmepumpe|stor(e|age)|speicher|batter|(heat|oil|water|imbalance)price|wärmepreis";

    private LookAlike() {}

    /** The quantity as {@code --column} takes it; empty for a column that looks like none. */
    static Optional<String> quantity(String heading) {
        var words = Words.fold(heading);
        var unit = UnitOfMeasure.inHeading(heading);
        var dimension = unit.map(UnitOfMeasure::dimension).orElse(UnitOfMeasure.Dimension.SHARE);
        boolean plain =
                unit.filter(each -> each.basis() != UnitOfMeasure.Basis.PLAIN).isEmpty();
        var known = has(words, "actual|observed|measured|metered|scada") ? "observed" : "forecast";
        if ((dimension == UnitOfMeasure.Dimension.PRICE && (plain || has(words, "gas|nbp|ttf")))
                || has(words, "price|preis|prix|prijs|precio|prezzo|pris$")) {
            return Optional.of(
                    has(words, "gas|nbp|ttf")
                            ? "gas"
                            : has(words, "co2|carbon|eua")
                                    ? "carbonPerTonne"
                                    : has(words, "export|sell|feedin|einspeis") ? "export" : "import");
        } else if (!has(words, "gust|böe")
                && (dimension == UnitOfMeasure.Dimension.SPEED || has(words, "windspeed|windgeschw"))) {
            return Optional.of(known + "Ms");
        } else if (dimension != UnitOfMeasure.Dimension.POWER || !plain) {
            return Optional.empty();
        } else if (has(words, "heat|wärme|waerme|therm")) {
            return Optional.of(known.equals("observed") ? "observedHeatMw" : "heatMw");
        } else if (has(words, "gas")) {
            return Optional.of("gasMw");
        } else if (has(words, "load|demand|consum|verbrauch|last|elec|strom|bezug|zählerstand")) {
            return Optional.of(known.equals("observed") ? "observedElectricityMw" : "electricityMw");
        }
        return has(words, "wind|solar|pv|power|generation|production|leistung|erzeugung")
                ? Optional.of(known + "Mw")
                : Optional.empty();
    }

    /** The options that would read the column, or pass over it. */
    static String howToRead(String heading, FileOptions options) {

        var quantity = quantity(heading)
                .filter(likely -> !has(Words.fold(heading), MISLEADING))
                .orElse("QUANTITY");
        // With no unit in the heading, the quantity's own would be taken without a word.
        var otherUnit = UnitOfMeasure.inHeading(heading).isPresent()
                ? ""
                : quantity.endsWith("Ms")
                        ? " if it is in m/s, with " + quantity.replace("Ms", "Kmh") + " in that place if it is in km/h"
                        : quantity.matches("import|export|gas")
                                ? " if it is per MWh, with " + quantity + "PerKwh in that place if it is per kWh"
                                : WITH_UNIT;
        var metered = quantity.equals("forecastMw") ? ", with observedMw in that place if it was metered" : "";
        return "read it with " + options.advice("--column", quantity + "=" + heading) + otherUnit + metered
                + ", or pass over it with " + options.advice("--column", "ignore=" + heading);
    }

    private static boolean has(String words, String pattern) {
        return Pattern.compile(pattern).matcher(words).find();
    }
}
