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

    private static final String TURBINE = "(?<turbine>(wtg|wt|wea|t|turbine)\\d+)";
    private static final String MEAN = "(avg|average|mean)?";
    private static final String POWER = MEAN + "(lv)?(active)?power" + MEAN + "[km]w";
    private static final String SPEED = MEAN + "windspeed" + MEAN + "ms";

    private static final List<Provider> KNOWN = List.of(
            of("ENTSO-E", "\\bmtu", "", true, "dayahead(price)?(per[mk]wh|[a-z]{3})?", "import"),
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
            of(
                    "Elexon",
                    "\\bsettlementperiod\\b",
                    "Europe/London",
                    true,
                    "(marketindex|systembuy)?price(permwh)?",
                    "import",
                    "systemsellprice(permwh)?",
                    "export"),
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
            of("Open-Meteo", "\\bwindspeed\\d+m", "", false, "windspeed\\d+m(kmh|ms|kn|mph)", "forecastMs"),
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
                    IGNORE));

    record Rule(Pattern heading, String quantity) {}

    /** A column as its provider means it. */
    record Meaning(String quantity, String turbine) {}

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
                .map(UnitOfMeasure::fold)
                .collect(Collectors.joining(" "));
        return KNOWN.stream()
                .filter(provider -> provider.sign().matcher(joined).find())
                .findFirst();
    }

    Optional<Meaning> meaning(String heading) {
        var folded = heading.length() < 200 ? UnitOfMeasure.fold(heading) : "";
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
