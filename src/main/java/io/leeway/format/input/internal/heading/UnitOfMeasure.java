package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A unit that a heading or a cell states.
 *
 * @param factor to MW, Mvar, m/s or a price per MWh
 * @param energy whether it is the energy of an interval, in place of its mean power
 */
public record UnitOfMeasure(Dimension dimension, double factor, boolean energy, Basis basis) {
    /** What the unit counts. The last two need a figure of the system to become energy or power. */
    public enum Basis {
        PLAIN,
        /** Energy in a unit that only gas is sold in. */
        THERM,
        /** The factor leads to normal cubic metres of gas. */
        CUBIC_METRE,
        /** The factor leads to kW/m². */
        IRRADIANCE
    }

    UnitOfMeasure(Dimension dimension, double factor, boolean energy) {
        this(dimension, factor, energy, Basis.PLAIN);
    }

    public enum Dimension {
        POWER,
        REACTIVE_POWER,
        SPEED,
        PRICE,
        SHARE,
        TEMPERATURE,
        OTHER
    }

    static final UnitOfMeasure OTHER_UNIT = new UnitOfMeasure(Dimension.OTHER, 1, false);

    private static final Map<String, UnitOfMeasure> KNOWN = new HashMap<>();
    private static final Pattern BRACKETS = Pattern.compile("[(\\[]+([^()\\[\\]]*)[)\\]]");

    /** Units of other things, and those that are not converted. */
    private static final Pattern OTHER = Pattern.compile(
            "(?i)(.*[/\\d ])?([ns]?m[3³]|[kmg]cal|ft[3³]|[cm]cf|[ns]mc)(/.*)?|.*/m[2²]|.*therms?|.*btu.*|[kmg]j/h|[kt]j|°[cf]?|m?bar|[km]va|p|ct|pence|cents?");

    private static final double THERM_MWH = 105.505585 / 3600;
    /** What a price may be for. */
    private static final String AMOUNT = "(?:[mk]wh|gj|[ns]?m3|therm(?![a-rt-z])|mmbtu)";

    private static final Pattern BELOW_A_WATT = Pattern.compile("[mµμ]Wh?");
    private static final Pattern ANY_AMOUNT = Pattern.compile(AMOUNT);
    private static final Pattern PER_AMOUNT = Pattern.compile("(cents)?per" + AMOUNT);
    private static final Pattern AFTER_NUMBER =
            Pattern.compile("(.*\\d\\)?)[\\s\\p{Z}]*([\\p{L}\\p{Sc}°/][^\\s\\p{Z}]{0,11})");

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
        KNOWN.put("wm2", new UnitOfMeasure(Dimension.POWER, 1e-3, false, Basis.IRRADIANCE));
        KNOWN.put("kwm2", new UnitOfMeasure(Dimension.POWER, 1, false, Basis.IRRADIANCE));
        // A standard cubic metre is at 15 °C, and holds less gas than a normal one at 0 °C.
        Map.of("m3", 1.0, "nm3", 1.0, "sm3", 273.15 / 288.15).forEach((name, factor) -> {
            KNOWN.put(name, new UnitOfMeasure(Dimension.POWER, factor, true, Basis.CUBIC_METRE));
            KNOWN.put(name + "h", new UnitOfMeasure(Dimension.POWER, factor, false, Basis.CUBIC_METRE));
        });
        Map.of("therm", 1, "therms", 1, "mmbtu", 10)
                .forEach((name, therms) ->
                        KNOWN.put(name, new UnitOfMeasure(Dimension.POWER, therms * THERM_MWH, true, Basis.THERM)));
        Map.copyOf(KNOWN).forEach((name, amount) -> {
            if (ANY_AMOUNT.matcher(name).matches()) {
                KNOWN.put("per" + name, new UnitOfMeasure(Dimension.PRICE, 1 / amount.factor, false, amount.basis));
                KNOWN.put(
                        "centsper" + name,
                        new UnitOfMeasure(Dimension.PRICE, 0.01 / amount.factor, false, amount.basis));
            }
        });
    }

    /** A cell such as "1.12 MW", taken apart. */
    public record InCell(String number, String spelling, UnitOfMeasure unit) {}

    /** Empty for a cell that has no known unit after its number. */
    public static Optional<InCell> inCell(String cell) {
        boolean plain = cell.length() > 60
                || cell.isEmpty()
                || (Character.isDigit(cell.charAt(cell.length() - 1)) && cell.indexOf('m') < 0);
        var parts = plain ? null : AFTER_NUMBER.matcher(cell);
        if (parts == null || !parts.matches()) {
            return Optional.empty();
        }
        var spelling = parts.group(2);
        // Grafana scales each cell by itself, so that a small m is a thousandth here.
        var unit = BELOW_A_WATT.matcher(spelling).matches()
                ? of(spelling.substring(1))
                        .map(watt -> new UnitOfMeasure(
                                watt.dimension, watt.factor * (spelling.startsWith("m") ? 1e-3 : 1e-6), watt.energy))
                : Optional.ofNullable(KNOWN.get(spelling.toLowerCase(Locale.ROOT)))
                        .or(() -> of(spelling));
        return unit.map(known -> new InCell(parts.group(1), spelling, known));
    }

    /** As a quantity's name takes it after its own, such as "Kwh" or "PerM3"; empty if it has no spelling. */
    String suffix() {
        return KNOWN.entrySet().stream()
                .filter(each -> each.getValue().equals(this))
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                .map(name -> Pattern.compile("(?<=^|cents|per).")
                        .matcher(name)
                        .replaceAll(first -> first.group().toUpperCase(Locale.ROOT)))
                .orElse("");
    }

    /** The spellings of a dimension's units, as {@link #fold} gives them. */
    static Map<String, UnitOfMeasure> spellings(Dimension dimension) {
        return KNOWN.entrySet().stream()
                .filter(unit -> unit.getValue().dimension() == dimension)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Folds a heading, with any currency per energy spelt as "per", so that gas in EUR/MWh is not gas in MWh. */
    public static String fold(String heading) {
        var lower = heading.toLowerCase(Locale.ROOT).replace('²', '2').replace('³', '3');
        if (lower.contains("/th")) {
            lower = lower.replaceAll("/th(erms?)?\\b", "/therm");
        }
        if (ANY_AMOUNT.matcher(lower).find()) {
            lower = lower.replaceAll(
                            "(?<![a-z])(€? ?c|(euro? ?)?(ct|cents?)|p|pence|rp|øre|öre|ore)\\.?[\\s_]*(/|per|_)[\\s_]*(?!mwh)(?="
                                    + AMOUNT + ")",
                            "centsper")
                    .replaceAll("(euro|currency|" + Money.CURRENCY + ")[\\s_/]*(per)?[\\s_]*(?=" + AMOUNT + ")", "per")
                    .replaceAll("/\\s*(?=" + AMOUNT + ")", "per");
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
        var folded = fold(bare)
                .replaceFirst("^(?!cents|[mk]wh|[mg]j)\\p{L}{2,4}(?=per" + AMOUNT + ")", "")
                .replaceFirst("^([km]wh?)(th|el)$", "$1");
        return Optional.ofNullable(KNOWN.get(folded))
                .or(() -> Optional.of(OTHER_UNIT)
                        .filter(other -> OTHER.matcher(bare).matches()));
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
        var price = PER_AMOUNT.matcher(folded).results().findFirst().map(found -> KNOWN.get(found.group()));
        var words = List.of(heading.split("[\\s_,;()\\[\\]]+|(?<=[a-z]{3})(?=[KMG][Wwsv])"));
        // The first word is the quantity's name, even if it is W or MS.
        return price.or(() -> words.stream()
                .skip(words.size() > 1 ? 1 : 0)
                .flatMap(word -> of(word).stream())
                .filter(unit -> unit.dimension() != Dimension.OTHER)
                // M3 beside kW is the name of a meter.
                .reduce((earlier, later) ->
                        earlier.basis == Basis.PLAIN && later.basis != Basis.PLAIN ? earlier : later));
    }
}
