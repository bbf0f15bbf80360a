package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A unit that a heading or a cell states.
 *
 * @param factor to MW, Mvar, m/s or a price per MWh
 * @param energy whether it is the energy of an interval, in place of its mean power
 */
public record UnitOfMeasure(Dimension dimension, double factor, boolean energy) {
    public enum Dimension {
        POWER,
        REACTIVE_POWER,
        SPEED,
        PRICE,
        SHARE,
        TEMPERATURE,
        OTHER
    }

    private static final Map<String, UnitOfMeasure> KNOWN = new HashMap<>();
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]+([^()\\[\\]]*)[)\\]]");

    /** Units of other things, and volumes of gas, whose energy depends on the gas. */
    private static final Pattern OTHER =
            Pattern.compile("(?i)n?m[3³](/h)?|.*therms?|.*btu.*|°[cf]?|w/m[2²]|m?bar|[km]va|p|ct|pence|cents?");

    static {
        Map.of("mw", 1.0, "kw", 1e-3, "w", 1e-6, "gw", 1e3).forEach((name, factor) -> {
            KNOWN.put(name, new UnitOfMeasure(Dimension.POWER, factor, false));
            KNOWN.put(name + "h", new UnitOfMeasure(Dimension.POWER, factor, true));
        });
        KNOWN.put("gj", new UnitOfMeasure(Dimension.POWER, 1 / 3.6, true));
        KNOWN.put("mj", new UnitOfMeasure(Dimension.POWER, 1 / 3600.0, true));
        Map.of("mvar", 1.0, "kvar", 1e-3).forEach((name, factor) -> {
            KNOWN.put(name, new UnitOfMeasure(Dimension.REACTIVE_POWER, factor, false));
            KNOWN.put(name + "h", new UnitOfMeasure(Dimension.REACTIVE_POWER, factor, true));
        });
        Map.of(
                        "ms",
                        1.0,
                        "mps",
                        1.0,
                        "kmh",
                        1 / 3.6,
                        "kph",
                        1 / 3.6,
                        "kn",
                        1852 / 3600.0,
                        "knots",
                        1852 / 3600.0,
                        "mph",
                        0.44704)
                .forEach((name, factor) -> KNOWN.put(name, new UnitOfMeasure(Dimension.SPEED, factor, false)));
        Map.of("permwh", 1.0, "perkwh", 1e3, "centsperkwh", 10.0)
                .forEach((name, factor) -> KNOWN.put(name, new UnitOfMeasure(Dimension.PRICE, factor, false)));
    }

    /** The spellings of a dimension's units, as {@link #fold} gives them. */
    static Map<String, UnitOfMeasure> spellings(Dimension dimension) {
        return KNOWN.entrySet().stream()
                .filter(unit -> unit.getValue().dimension() == dimension)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Folds a heading, with any currency per energy spelt as "per", so that gas in EUR/MWh is not gas in MWh. */
    public static String fold(String heading) {
        var lower = heading.toLowerCase(Locale.ROOT);
        if (lower.contains("wh")) {
            lower = lower.replaceAll(
                            "(?<![a-z])(€? ?c|(euro? ?)?(ct|cents?)|p|pence|rp|øre|öre|ore)\\.?[\\s_]*(/|per|_)[\\s_]*kwh",
                            "centsperkwh")
                    .replaceAll("(euro|currency|" + Money.CURRENCY + ")[\\s_/]*(per)?[\\s_]*(?=[mk]wh)", "per")
                    .replaceAll("/\\s*(?=[mk]wh)", "per");
        }
        return Words.fold(lower);
    }

    /** The unit that the whole text is. */
    public static Optional<UnitOfMeasure> of(String text) {
        var bare = Words.trim(text.replaceAll("[()\\[\\]]", ""));
        if (bare.equals("%")) {
            return Optional.of(new UnitOfMeasure(Dimension.SHARE, 0.01, false));
        }
        if (bare.equalsIgnoreCase("°C")) {
            return Optional.of(new UnitOfMeasure(Dimension.TEMPERATURE, 1, false));
        }
        // A currency that is not known by name is still a currency.
        var folded = fold(bare).replaceFirst("^(?!cents)\\p{L}{2,4}(?=per[mk]wh)", "");
        return OTHER.matcher(bare).matches()
                ? Optional.of(new UnitOfMeasure(Dimension.OTHER, 1, false))
                : Optional.ofNullable(KNOWN.get(folded));
    }

    /** The unit in a heading's brackets, or else among its words. */
    public static Optional<UnitOfMeasure> inHeading(String heading) {
        var inBrackets = BRACKETS.matcher(heading)
                .results()
                .flatMap(found -> of(found.group(1)).stream())
                .findFirst();
        if (inBrackets.isPresent()) {
            return inBrackets;
        }
        var folded = fold(heading);
        var price = Stream.of("centsperkwh", "perkwh", "permwh")
                .filter(folded::contains)
                .findFirst()
                .map(KNOWN::get);
        var words = List.of(heading.split("[\\s_,;()\\[\\]]+|(?<=[a-z]{3})(?=[KMG][Wwsv])"));
        // The first word is the quantity's name, even if it is W or MS.
        return price.or(() -> words.stream()
                .skip(words.size() > 1 ? 1 : 0)
                .flatMap(word -> of(word).stream())
                .filter(unit -> unit.dimension() != Dimension.OTHER)
                .reduce((earlier, later) -> later));
    }
}
