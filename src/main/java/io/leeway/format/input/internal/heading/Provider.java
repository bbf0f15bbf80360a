package io.leeway.format.input.internal.heading;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one provider's downloads. Headings are matched as {@link UnitOfMeasure#fold} gives them: in lower case, with only
 * their letters and digits.
 *
 * @param sign found in the headings, joined by spaces, of this provider's files alone
 * @param zone of times whose heading names none
 * @param dayFirst whether a date such as 05/01/2026 has the day first
 * @param columns pairs of a heading and its quantity as {@code --column} takes it. A group named turbine names one
 */
public record Provider(String name, Pattern sign, @Nullable ZoneId zone, boolean dayFirst, List<Rule> columns) {
    /** The quantity of a column that is not to be read. */
    static final String IGNORE = "ignore";

    /** The quantity of a column that names the series which a row belongs to. */
    static final String LABEL = "label";

    private static final String TURBINE = "(?<turbine>(wtg|wt|wea|t|turbine)\\d+)";
    private static final String MEAN = "(avg|average|mean)?";
    private static final String POWER = MEAN + "(lv)?(active)?power" + MEAN + "[km]w";
    private static final String SPEED = MEAN + "windspeed" + MEAN + "ms";

    public static final Provider ENTSO_E =
            of("ENTSO-E", "\\bmtu", "", true, "dayahead(price)?(per[mk]wh|[a-z]{3})?", "import");
    public static final Provider ELEXON = of(
            "Elexon",
            "\\bsettlementperiod\\b|\\bdataprovider\\b.* volume",
            "Europe/London",
            true,
            "(marketindex|systembuy)?price(permwh)?",
            "import",
            "systemsellprice(permwh)?",
            "export");
    public static final Provider HOME_ASSISTANT = of(
            "Home Assistant",
            "\\bstate\\b.* lastchanged\\b|\\blastchanged\\b.* state\\b",
            "UTC",
            false,
            "lastchanged",
            "time",
            "entityid",
            LABEL);
    /** Beside _time, the columns _start and _stop give the range of the whole query. */
    public static final Provider INFLUX = of(
            "InfluxDB",
            "\\b_time\\b",
            "UTC",
            false,
            "_start|_stop",
            IGNORE,
            "result|table|_field|_measurement|entityid",
            LABEL);

    private static final List<Provider> KNOWN = List.of(
            HOME_ASSISTANT,
            INFLUX,
            of("InfluxDB", "\\b_start _stop\\b", "UTC", false, "_stop", "end", "_field|_measurement|entityid", LABEL),
            ENTSO_E,
            of(
                    "SMARD",
                    "aufl\\p{L}+sungen|resolutions\\b|deutschlandluxemburg|germanyluxembourg",
                    "Europe/Berlin",
                    false,
                    ".*permwh.*",
                    "import"),
            of(
                    "Energinet",
                    "\\b(hour|time|minutes5)(utc|dk)\\b.* pricearea|\\b(hour|time)dk\\b",
                    "Europe/Copenhagen",
                    true,
                    "(spot|dayahead)price[a-z]{3}",
                    "import"),
            of(
                    "Nord Pool",
                    "\\bdeliverystart|^ hours sys\\b",
                    "Europe/Oslo",
                    true,
                    "(?!.*(gas|export)).*price.*|entryperarea.*",
                    "import"),
            ELEXON,
            of(
                    "Octopus",
                    "agile(im|ex)port|valueincvat|^consumption(kwh)? .*start",
                    "Europe/London",
                    true,
                    "agileimportprice.*",
                    "import",
                    "agileexportprice.*",
                    "export",
                    "valueincvat",
                    "import p/kWh",
                    "consumption(kwh)?",
                    "observedElectricityKwh"),
            of(
                    "Open-Meteo",
                    "\\bwindspeed\\d+m|\\bshortwaveradiation|\\bglobaltiltedirradiance",
                    "",
                    false,
                    "windspeed\\d+m(kmh|ms|kn|mph)",
                    "forecastMs"),
            of(
                    "turbine SCADA",
                    "\\b(" + POWER + "|pavg)\\b.*(windspeed|wsavg)|(windspeed|turbine|wtg).* (" + POWER
                            + "|pavg)\\b|\\b(wtg|wt|wea|t|turbine)\\d+" + POWER + "|" + POWER
                            + "(wtg|wt|wea|t|turbine)\\d",
                    "",
                    false,
                    POWER,
                    "observedMw",
                    "pavg",
                    "observedKw",
                    SPEED + "|wsavg",
                    "observedMs",
                    TURBINE + POWER,
                    "observedMw",
                    POWER + TURBINE,
                    "observedMw",
                    TURBINE + SPEED,
                    "observedMs",
                    ".*(reactive|availab).*",
                    IGNORE),
            of("InfluxDB 1", "^name (tags )?time ", "", false, "name|tags|entityid", LABEL),
            of("Grafana", "^(series time|time metric) value$", "", false, "series|metric", LABEL));

    record Rule(Pattern heading, String quantity) {}

    /** A column as its provider means it. */
    record Meaning(String quantity, String turbine) {
        boolean isQuantity() {
            return !quantity.equals(IGNORE)
                    && !quantity.equals(LABEL)
                    && Role.of(quantity).isEmpty();
        }
    }

    private static Provider of(String name, String sign, String zone, boolean dayFirst, String... columns) {
        return new Provider(
                name,
                Pattern.compile(sign),
                zone.isEmpty() ? null : ZoneId.of(zone),
                dayFirst,
                IntStream.range(0, columns.length / 2)
                        .mapToObj(at -> new Rule(Pattern.compile(columns[2 * at]), columns[2 * at + 1]))
                        .toList());
    }

    static Optional<Provider> recognise(List<String> headings) {
        // Signs lie among the first columns, and a header may have thousands.
        var joined = headings.stream()
                .limit(100)
                .filter(heading -> heading.length() < 100)
                .map(Provider::fold)
                .collect(Collectors.joining(" "));
        return KNOWN.stream()
                .filter(provider -> provider.sign().matcher(joined).find())
                .findFirst();
    }

    /** InfluxDB marks its own columns with an underscore. */
    private static String fold(String heading) {
        return (heading.startsWith("_") ? "_" : "") + UnitOfMeasure.fold(heading);
    }

    Optional<Meaning> meaning(String heading) {
        var folded = heading.length() < 200 ? fold(heading) : "";
        for (var rule : columns) {
            var match = rule.heading().matcher(folded);
            if (match.matches()) {
                return Optional.of(new Meaning(
                        rule.quantity(), rule.heading().pattern().contains("<turbine>") ? match.group("turbine") : ""));
            }
        }
        return Optional.empty();
    }
}
