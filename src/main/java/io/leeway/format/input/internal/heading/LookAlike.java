package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.Optional;
import java.util.regex.Pattern;

/** Guesses what a column that was not understood may hold, so that it is not passed over without a word. */
final class LookAlike {
    private LookAlike() {}

    /** The quantity as {@code --column} takes it; empty for a column that looks like none. */
    static Optional<String> quantity(String heading) {
        var words = Words.fold(heading);
        var dimension =
                UnitOfMeasure.inHeading(heading).map(UnitOfMeasure::dimension).orElse(UnitOfMeasure.Dimension.SHARE);
        var known = has(words, "actual|observed|measured|metered|scada") ? "observed" : "forecast";
        if (dimension == UnitOfMeasure.Dimension.PRICE || has(words, "price|preis|prix|prijs|precio|prezzo|pris$")) {
            return Optional.of(
                    has(words, "gas")
                            ? "gas"
                            : has(words, "co2|carbon|eua")
                                    ? "carbonPerTonne"
                                    : has(words, "export|sell|feedin|einspeis") ? "export" : "import");
        } else if (!has(words, "gust|böe")
                && (dimension == UnitOfMeasure.Dimension.SPEED || has(words, "windspeed|windgeschw"))) {
            return Optional.of(known + "Ms");
        } else if (dimension != UnitOfMeasure.Dimension.POWER) {
            return Optional.empty();
        } else if (has(words, "heat|wärme|waerme|therm")) {
            return Optional.of("heatMw");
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

        var quantity = quantity(heading).orElse("QUANTITY");
        // With no unit in the heading, the quantity's own would be taken without a word.
        var otherUnit = UnitOfMeasure.inHeading(heading).isPresent()
                ? ""
                : quantity.endsWith("Ms")
                        ? " if it is in m/s, with " + quantity.replace("Ms", "Kmh") + " in that place if it is in km/h"
                        : quantity.matches("import|export|gas")
                                ? " if it is per MWh, with " + quantity + "PerKwh in that place if it is per kWh"
                                : "";
        return "read it with " + options.advice("--column", quantity + "=" + heading) + otherUnit
                + ", or pass over it with " + options.advice("--column", "ignore=" + heading);
    }

    private static boolean has(String words, String pattern) {
        return Pattern.compile(pattern).matcher(words).find();
    }
}
