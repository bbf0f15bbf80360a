package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column is for when it holds no quantity. */
public enum Role {
    START(
            "(period|interval|delivery)?(start|begin|beginning|from)(time|timestamp|datetime|s?at)?|timestamp|date(and)?time|valid(time|from)|zeitstempel|mtu|datumvon|von|anfang|beginn|startzeit|datumuhrzeit|deliveryperiod"),
    DATE("date|day|datum|dato|(start|settlement|delivery|trading)date|deliveryday"),
    TIME("time|timeofday|hours?|zeit|uhrzeit|stunde|he|minutes5"),
    /** The number of a half hour, or of another part of the day. */
    PERIOD("(settlement|trading)?period|sp"),
    END(
            "(period|interval|delivery)?(end|ending|to|until)(time|timestamp|datetime|s?at)?|validto|datumbis|bis|ende|endzeit"),
    END_DATE("enddate"),
    YEAR("year|jahr"),
    MONTH("month|monat"),
    MINUTE("minute"),
    WEEKDAY("weekday|dayofweek|wochentag"),
    ZONE("timezone|tz|zone|utcoffset|offset|zeitzone"),
    ISSUED_AT("issuedat|issued|issuetime"),
    SYSTEM("system"),
    SITE("site|siteid|farm|windfarm"),
    TURBINE("(wind)?turbine(id|name|no|nr|number)?|turbid|wtg(id)?|wea"),
    HUB("hub|hubid"),
    BUS("bus|busid"),
    GAS_NODE("gasnode"),
    FEEDER("feeder"),
    TAP_CHANGER("tapchanger"),
    LINE("line"),
    LIMITER("limiter"),
    /** A hub's unit, or that of the row's numbers. */
    UNIT("units?|einheit|uom"),
    CURRENCY("currency|währung");

    private static final String ZONE_WORDS = "(utc|gmt)\\d*|local|cetcest|eeteest|ce?st|cet|mez|mesz|eet|bst|dk";

    private final Pattern spellings;

    Role(String spellings) {
        this.spellings = Pattern.compile(spellings);
    }

    /** A heading of times may add a zone or a pattern: "Time (UTC)", "start_utc", "Date [dd/mm/yyyy]", "Hour ending". */
    public static Optional<Role> of(String heading) {
        var name = Words.fold(heading.split("[(\\[]", 2)[0]);
        return exactly(name)
                .or(() -> exactly(name.replaceFirst("^(" + ZONE_WORDS + ")|(" + ZONE_WORDS + ")$", "")
                                .replaceFirst(
                                        "(?<=time|hour|stamp)(hour|period|interval)?(ending|beginning|starting|start|end)$",
                                        ""))
                        .filter(role -> role.isTime() || role == ISSUED_AT));
    }

    private static Optional<Role> exactly(String name) {
        return Stream.of(values())
                .filter(role -> role.spellings.matcher(name).matches())
                .findFirst();
    }

    /** As {@link #of(String)}, but headings such as "period", "day" and "zone" mean what their first cell shows. */
    public static Optional<Role> of(String heading, String sample) {
        boolean digits = sample.matches("\\d{1,3}(\\.0+)?");
        return of(heading).map(role -> switch (role) {
            case PERIOD -> digits ? PERIOD : sample.matches("\\d.*[-:].*") ? TIME : null;
            case DATE -> sample.toLowerCase(Locale.ROOT).matches(Weekdays.PATTERN) ? WEEKDAY : DATE;
            case ZONE ->
                sample.matches("(?i)utc.*|gmt.*|z|[-+]\\d\\d:?\\d\\d|[a-z]+/[a-z_/]+|(c|e|w)es?t|mes?z|bst")
                        ? ZONE
                        : null;
            case END -> sample.isEmpty() || sample.matches(".*\\d\\d.*") || digits ? END : null;
            default -> role;
        });
    }

    boolean isTime() {
        return this == START || this == DATE || this == TIME || this == END || this == END_DATE;
    }
}
