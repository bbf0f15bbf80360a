package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the time zone that a heading, a cell or a title names. */
public final class Zones {
    /** Providers write CET over whole years of local time, so a lone name is the zone with its summer time. */
    private static final Map<String, String> NAMES = Map.of(
            "CET|CEST|MEZ|MESZ",
            "Europe/Brussels",
            "EET|EEST",
            "Europe/Helsinki",
            "WET|WEST",
            "Europe/Lisbon",
            "BST",
            "Europe/London",
            "EPT|EDT",
            "America/New_York",
            "CPT|CDT",
            "America/Chicago",
            "PPT|PDT",
            "America/Los_Angeles",
            "AEDT",
            "Australia/Sydney",
            "AEST",
            "+10:00",
            "JST",
            "+09:00");

    /** Each stands for several zones, or for one both with and without summer time. */
    private static final Pattern UNCLEAR =
            Pattern.compile("\\b(IST|EST|CST|MST|PST|AST|NZST)\\b|\\(UTC([-+]\\d\\d:\\d\\d)?\\) [A-Z][a-z]+, ");

    private static final Pattern SUMMER = Pattern.compile("\\b(CEST|MESZ|EEST|WEST|BST|EDT|CDT|PDT|AEDT)\\b");
    private static final Pattern REGION = Pattern.compile("\\b[A-Z][A-Za-z]+(/[A-Z][\\w+-]+){1,2}");
    private static final Pattern OFFSET =
            Pattern.compile("(?:UTC|GMT|^|\\() ?([-+])(\\d\\d?)(?::?(\\d\\d))?(?![\\d.,])");
    private static final Pattern SECONDS = Pattern.compile("utc_offset_seconds: (-?\\d{1,5})\\b");

    private Zones() {}

    /** The zone that the whole text is the name of. */
    public static Optional<ZoneId> named(String text) {
        var name = Words.trim(text);
        if (name.equalsIgnoreCase("z")) {
            return Optional.of(ZoneOffset.UTC);
        }
        return ZoneId.getAvailableZoneIds().stream()
                .filter(id -> id.contains("/") && id.equalsIgnoreCase(name))
                .findAny()
                .map(ZoneId::of)
                .or(() -> name.matches("(?i)[a-z]{3,4}(/[a-z]{3,4})?|(utc|gmt)? ?[-+][\\d:]{1,5}")
                        ? in(name.toUpperCase(Locale.ROOT))
                        : Optional.empty());
    }

    /** In a heading of times, such as "MTU (CET/CEST)", "HourUTC" or "start_utc". */
    public static Optional<ZoneId> inHeading(String heading) {
        var words = heading.replaceAll("(?i)(?=utc|gmt)|(?<=[a-z])(?-i:(?<=[a-z])(?=[A-Z]))|_", " ")
                .toUpperCase(Locale.ROOT);
        return region(heading).or(() -> in(words.replaceAll("(UTC|GMT)(?=[A-Z])", "$1 ")));
    }

    /** In the rows above a header. A line that speaks of the zone beats one that only mentions one. */
    public static Optional<ZoneId> inTitles(List<Row> titles) {
        // The time of the export, which titles often give, says nothing of the rows.
        var lines = lines(titles).stream()
                .map(line -> line.replaceAll(
                        "\\d:\\d\\d(:\\d\\d)?( ?[AP]M)? ?\\(?((UTC|GMT)?[-+][\\d:]+|[A-Z]{3,4}\\b)", ""))
                .toList();
        for (var about : List.of(".*utc_offset_seconds.*", "(?i).*(time.?zone|zeitzone).*", ".*")) {
            var found = lines.stream()
                    .filter(line -> line.matches(about))
                    .flatMap(line -> inTitle(line).stream())
                    .distinct()
                    .toList();
            if (found.size() > 1) {
                throw new BadInputException(
                        "the rows above the header name the zones " + found.get(0) + " and " + found.get(1));
            } else if (!found.isEmpty()) {
                return Optional.of(found.get(0));
            }
        }
        return Optional.empty();
    }

    /** Each title as a line, and each value that stands under the name of a zone or an offset as "name: value". */
    private static List<String> lines(List<Row> titles) {
        var lines = new ArrayList<String>();
        var names = new HashMap<Integer, String>();
        for (var title : titles) {
            lines.add(Words.oneLine(String.join(" ", title.cells())));
            names.keySet().removeIf(column -> title.cell(column).isEmpty());
            names.forEach((column, name) -> lines.add(name + Words.oneLine(title.cell(column))));
            for (int column = 0; column < title.cells().size() && title.cells().size() > 1; column++) {
                var name = Words.fold(title.cell(column));
                if (name.equals("utcoffsetseconds") || name.equals("timezone")) {
                    names.put(column, name.equals("timezone") ? "time zone " : "utc_offset_seconds: ");
                }
            }
        }
        return lines;
    }

    private static Optional<ZoneId> inTitle(String line) {
        var seconds = SECONDS.matcher(line);
        if (seconds.find()) {
            return Optional.of(offset(Integer.parseInt(seconds.group(1)), line));
        }
        var said = line.replaceFirst("(?i).*(time.?zone|zeitzone)[\\s:=]*", "");
        boolean aboutZone = said.length() < line.length();
        if (!aboutZone && !line.matches("(?i).*(time|zeit|stamp|hour|date|\\bin [A-Z]|\\(|/).*|\\W*\\w+\\W*")) {
            return Optional.empty();
        }
        if (line.matches("(?i).*(time.?zone|zeitzone)\\s*[:=]\\s*(?!local|lokal|orts)\\w.*")
                && named(said).or(() -> region(said)).or(() -> in(said)).isEmpty()) {
            throw new BadInputException(
                    "the rows above the header name the zone " + Words.quote(said) + ", which is not known");
        }
        // A farm may be called WEST, and a title may begin with a negative number.
        return aboutZone
                ? named(said).or(() -> region(said)).or(() -> in(said))
                : region(line).or(() -> in(" " + line.replaceAll("(?<!WET/)\\bWEST\\b|\\((?=[-+])", " ")));
    }

    private static Optional<ZoneId> region(String text) {
        return REGION.matcher(text)
                .results()
                .map(found -> found.group())
                .filter(ZoneId.getAvailableZoneIds()::contains)
                .findFirst()
                .map(ZoneId::of);
    }

    private static Optional<ZoneId> in(String text) {
        var offset = OFFSET.matcher(text);
        boolean summer = SUMMER.matcher(text).find();
        var unclear = UNCLEAR.matcher(text);
        if (!summer
                && unclear.find()
                && (unclear.group(1) == null || !OFFSET.matcher(text).find())) {
            throw new BadInputException(Words.quote(text.strip()) + " could be one of several zones");
        }
        if (!summer && offset.find()) {
            int minutes = 60 * Integer.parseInt(offset.group(2))
                    + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
            return Optional.of(offset(60 * (offset.group(1).equals("-") ? -minutes : minutes), text));
        }
        return NAMES.entrySet().stream()
                .filter(names -> text.matches("(?s).*\\b(" + names.getKey() + ")\\b.*"))
                .map(Map.Entry::getValue)
                .sorted()
                .findFirst()
                .map(ZoneId::of)
                .or(() -> text.matches("(?s).*(?<!(?i:not) )\\b(UTC|GMT)\\b.*")
                        ? Optional.of(ZoneOffset.UTC)
                        : Optional.empty());
    }

    private static ZoneId offset(int seconds, String text) {
        if (Math.abs(seconds) > ZoneOffset.MAX.getTotalSeconds()) {
            throw new BadInputException(Words.quote(text) + " has an offset that is not valid");
        }
        return ZoneOffset.ofTotalSeconds(seconds);
    }
}
