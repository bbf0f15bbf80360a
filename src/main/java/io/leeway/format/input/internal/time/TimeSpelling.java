package io.leeway.format.input.internal.time;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Weekdays;
import io.leeway.format.input.internal.heading.Zones;
import io.leeway.system.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one date, with or without a time of day, in any of the ways in which files spell them. */
final class TimeSpelling {
    private static final int LONGEST = 80;
    private static final int REMEMBERED = 10_000;
    private static final String CLOCK =
            "(?:(?:t|,? +|_|:|-(?=\\d\\d:?\\d\\d))(?<hour>\\d{1,2})(?:[:.h ]?(?<minute>\\d\\d)(?:[:. ]?(?<second>\\d\\d)(?<fraction>[.,]\\d{1,9})?)?)?"
                    + " ?(?<half>[ap]\\.?m\\.?)?(?: ?uhr)? ?\\(?(?<tag>z|utc|gmt|cest|cet|mesz|mez|bst|eest|eet|west|wet)? ?(?<offset>[-+]\\d\\d?(?::?\\d\\d)?)?\\)?"
                    + "(?: ?[\\[(]?(?<region>[a-z]+/[\\w/+-]+|utc)[\\])]?)?)?";
    private static final Pattern YEAR_FIRST =
            spelling("(?<year>\\d{4})(?:[-/.] ?| )(?<month>\\d{1,2})(?:[-/.] ?| )(?<day>\\d{1,2})\\.?");
    private static final Pattern YEAR_LAST = spelling(
            "(?<day>\\d{1,2})(?<mark>[-/.]| (?=\\d+ \\d{4})) ?(?<month>\\d{1,2})\\k<mark> ?(?<year>\\d{4}|\\d\\d)");
    private static final List<Pattern> SPELLINGS = List.of(
            YEAR_FIRST,
            YEAR_LAST,
            spelling("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)"),
            spelling("(?<year>\\d{4})[- ](?<month>[a-z]{3,9})[- ](?<day>\\d{1,2})"),
            spelling("(?<day>\\d{1,2})\\.?[- /]?(?<month>[a-z]{3,9})\\.?[- /]?(?<year>\\d{4}|\\d\\d)"),
            spelling("(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})"));
    private static final Pattern LATE_WEEKDAY =
            Pattern.compile("^(?<date>\\d.*?),? \\(?(?<weekday>" + Weekdays.PATTERN + ")\\)?,?(?<rest> .*|)$");
    private static final Map<String, Integer> TAG_HOURS =
            Map.of("bst", 1, "west", 1, "cet", 1, "mez", 1, "cest", 2, "mesz", 2, "eet", 2, "eest", 3);
    private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    private final Map<String, Written> recent = new HashMap<>();
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final DateOrder order;

    /** A time as it was written. {@code zone} is null where the cell names none. */
    record Written(LocalDateTime time, @Nullable ZoneId zone, boolean hasClock) {}

    TimeSpelling(DateOrder order) {
        this.order = order;
    }

    /** Shows it one cell. Every cell is shown before any is parsed. */
    void see(String cell) {
        if (cell.length() > 5 && !(Character.isDigit(cell.charAt(1)) && Character.isDigit(cell.charAt(2)))) {
            var date = YEAR_LAST.matcher(tidy(cell));
            if (date.matches()) {
                order.see(
                        number(date, "day"),
                        number(date, "month"),
                        year(date),
                        number(date, "hour"),
                        date.group("weekday"));
            }
        }
    }

    Written parse(String heading, String cell) {
        // Rows for several sites share their times, and matching is what reading a long file spends its time on.
        if (recent.size() > REMEMBERED) {
            recent.clear();
        }
        return recent.computeIfAbsent(cell, unseen -> match(heading, cell));
    }

    /** The zone that a cell of its own, or the end of a time, names. */
    ZoneId zone(String name) {
        return zones.computeIfAbsent(
                name,
                unseen -> Zones.named(name)
                        .orElseThrow(() -> new BadInputException(Words.quote(name) + " is not a known time zone")));
    }

    private Written match(String heading, String cell) {
        var text = tidy(cell);
        try {
            for (var spelling : SPELLINGS) {
                var match = spelling.matcher(text);
                if (match.matches()) {
                    boolean monthFirst = spelling == YEAR_LAST
                            && !order.dayFirst(
                                    match.group("mark").equals(".") || number(match, "day") == number(match, "month"),
                                    heading + " " + Words.quote(cell));
                    return withClock(date(match, monthFirst), match, text);
                }
            }
            return counted(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    heading + " must be a date and time such as 2026-01-05 12:00, not " + Words.quote(cell), e);
        }
    }

    private static Pattern spelling(String date) {
        return Pattern.compile("(?:(?<weekday>" + Weekdays.PATTERN + ")\\.?,? +)?" + date + CLOCK);
    }

    /** Brings day counts with a clock, runs of digits and weekdays after the date to one of the spellings. */
    private static String tidy(String cell) {
        if (cell.length() > LONGEST) {
            return "";
        }
        var text = cell.toLowerCase(Locale.ROOT).replace('\u00A0', ' ').replace('\u202F', ' ');
        if (text.length() > 6 && text.charAt(5) == ' ' && text.matches("[2-7]\\d{4} .*")) {
            return SPREADSHEET_EPOCH.toLocalDate().plusDays(Integer.parseInt(text.substring(0, 5))) + text.substring(5);
        }
        if (text.indexOf(' ') > 0 && text.chars().filter(Character::isLetter).count() > 1) {
            return LATE_WEEKDAY.matcher(text).replaceFirst("${weekday} ${date}${rest}");
        }
        boolean allDigits = text.length() >= 10 && text.matches("(19|20)\\d{8}(\\d\\d){0,2}");
        return allDigits ? text.substring(0, 8) + "t" + text.substring(8) : text;
    }

    private static int year(Matcher match) {
        int year = number(match, "year");
        return match.group("year").length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
    }

    private static LocalDate date(Matcher match, boolean swapped) {
        var name = match.group("month").toUpperCase(Locale.ROOT);
        int month = Character.isDigit(name.charAt(0))
                ? number(match, "month")
                : Stream.of(Month.values())
                        .filter(known -> known.name().startsWith(name))
                        .mapToInt(Month::getValue)
                        .findAny()
                        .orElse(0);
        int day = number(match, "day");
        return swapped ? LocalDate.of(year(match), day, month) : LocalDate.of(year(match), month, day);
    }

    private Written withClock(LocalDate date, Matcher match, String text) {
        int hour = number(match, "hour");
        var half = match.group("half");
        if (half != null) {
            if (hour < 1 || hour > 12) {
                throw new DateTimeException(text);
            }
            hour = hour % 12 + (half.startsWith("p") ? 12 : 0);
        }
        var clock = LocalTime.of(hour == 24 ? 0 : hour, number(match, "minute"), number(match, "second"));
        if (match.group("fraction") != null) {
            clock = clock.withNano(Integer.parseInt((match.group("fraction") + "00000000").substring(1, 10)));
        }
        ZoneId zone = null;
        if (match.group("offset") != null) {
            zone = zone(match.group("offset"));
        } else if (match.group("tag") != null) {
            zone = ZoneOffset.ofHours(TAG_HOURS.getOrDefault(match.group("tag"), 0));
        } else if (match.group("region") != null) {
            zone = zone(match.group("region"));
        }
        return new Written(date.plusDays(hour == 24 ? 1 : 0).atTime(clock), zone, match.group("hour") != null);
    }

    /** A spreadsheet's count of days, or Unix time in seconds, or in any unit down to nanoseconds. */
    private static Written counted(String text) {
        if (text.matches("[2-7]\\d{4}([.,]\\d{1,20})?")) {
            long minutes = Math.round(Double.parseDouble(text.replace(',', '.')) * 24 * 60);
            return new Written(SPREADSHEET_EPOCH.plusMinutes(minutes), null, minutes % (24 * 60) != 0);
        }
        if (text.matches("1[0-8]\\d{8}(\\d{3}){0,3}")) {
            var time = Instant.EPOCH.plusNanos(Long.parseLong((text + "000000000").substring(0, 19)));
            return new Written(LocalDateTime.ofInstant(time, ZoneOffset.UTC), ZoneOffset.UTC, true);
        }
        throw new DateTimeException(text);
    }

    private static int number(Matcher match, String group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
