package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of one file. Whether the day or the month comes first is judged from all of them. */
final class TimeSpelling {
    private static final int LONGEST = 80;
    private static final int REMEMBERED = 10_000;
    private static final String CLOCK =
            "(?:(?:t|,? +|_)(?<hour>\\d{1,2})(?:[:.h]?(?<minute>\\d\\d)(?:[:.]?(?<second>\\d\\d)(?<fraction>[.,]\\d{1,9})?)?)?"
                    + " ?(?<half>[ap]\\.?m\\.?)? ?(?:z|(?<zone>utc|gmt|cest|cet|bst|eest|eet))? ?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[[\\w/+-]+])?)?";
    private static final Pattern YEAR_FIRST = spelling("(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})");
    private static final Pattern YEAR_LAST =
            spelling("(?<day>\\d{1,2})(?<mark>[-/.]) ?(?<month>\\d{1,2})\\k<mark> ?(?<year>\\d{4}|\\d\\d)");
    private static final Pattern COMPACT = spelling("(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)");
    private static final List<Pattern> SPELLINGS = List.of(
            YEAR_FIRST,
            YEAR_LAST,
            COMPACT,
            spelling("(?:[a-z]{3,9},? )?(?<day>\\d{1,2})\\.?[- ](?<month>[a-z]{3,9})\\.?[- ](?<year>\\d{4}|\\d\\d)"),
            spelling("(?:[a-z]{3,9},? )?(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})"));
    private static final Map<String, Integer> ZONE_HOURS =
            Map.of("utc", 0, "gmt", 0, "bst", 1, "cet", 1, "cest", 2, "eet", 2, "eest", 3);
    private static final LocalDateTime SPREADSHEET_EPOCH = LocalDateTime.of(1899, 12, 30, 0, 0);

    private final Map<String, Written> recent = new HashMap<>();
    private boolean dayFirst;
    private boolean monthFirst;

    /** A time as it was written. {@code offset} is null for a local time. */
    record Written(LocalDateTime time, @Nullable ZoneOffset offset, boolean hasClock) {}

    /** A heading may state the order, as in "start (dd/mm/yyyy)". */
    void seeHeading(String heading) {
        dayFirst |= Words.fold(heading).contains("ddmmyy");
        monthFirst |= Words.fold(heading).contains("mmddyy");
    }

    /** Shows it one cell. Every cell is shown before any is parsed. */
    void see(String cell) {
        if (cell.length() > 5 && !(Character.isDigit(cell.charAt(1)) && Character.isDigit(cell.charAt(2)))) {
            var date = YEAR_LAST.matcher(tidy(cell));
            if (date.matches()) {
                int first = number(date, "day");
                int second = number(date, "month");
                dayFirst |= first > 12 && second <= 12;
                monthFirst |= second > 12 && first <= 12;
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

    private Written match(String heading, String cell) {
        var text = tidy(cell);
        try {
            for (var spelling : SPELLINGS) {
                var match = spelling.matcher(text);
                if (match.matches()) {
                    return withClock(
                            date(match, spelling == YEAR_LAST && monthComesFirst(match, heading, cell)), match, text);
                }
            }
            return counted(text);
        } catch (DateTimeException e) {
            throw new BadInputException(
                    heading + " must be a date and time such as 2026-01-05 12:00, not " + Words.quote(cell), e);
        }
    }

    private static Pattern spelling(String date) {
        return Pattern.compile(date + CLOCK);
    }

    /** Brings periods ("from - to"), day counts with a clock, and runs of digits to one of the spellings. */
    private static String tidy(String cell) {
        if (cell.length() > LONGEST) {
            return "";
        }
        var text = cell.toLowerCase(Locale.ROOT).replace('\u00A0', ' ').replace('\u202F', ' ');
        text = text.contains(" - ") ? text.substring(0, text.indexOf(" - ")) : text;
        if (text.length() > 6 && text.charAt(5) == ' ' && text.matches("[2-7]\\d{4} .*")) {
            return SPREADSHEET_EPOCH.toLocalDate().plusDays(Integer.parseInt(text.substring(0, 5))) + text.substring(5);
        }
        boolean allDigits = text.length() >= 10 && text.matches("(19|20)\\d{8}(\\d\\d){0,2}");
        return allDigits ? text.substring(0, 8) + "t" + text.substring(8) : text;
    }

    private boolean monthComesFirst(Matcher date, String heading, String cell) {
        if (dayFirst != monthFirst) {
            return monthFirst;
        }
        if (!dayFirst && (date.group("mark").equals(".") || number(date, "day") == number(date, "month"))) {
            return false;
        }
        var why = dayFirst ? "the file has dates in both orders" : "no date in the file shows which";
        throw new BadInputException(heading + " " + Words.quote(cell) + " could have the day or the month first, and "
                + why + "; write dates as 2026-01-05, or add (dd/mm/yyyy) or (mm/dd/yyyy) to the heading");
    }

    private static LocalDate date(Matcher match, boolean swapped) {
        int year = number(match, "year");
        int fullYear = match.group("year").length() > 2 ? year : year + (year < 70 ? 2000 : 1900);
        var name = match.group("month").toUpperCase(Locale.ROOT);
        int month = Character.isDigit(name.charAt(0))
                ? number(match, "month")
                : Stream.of(Month.values())
                        .filter(known -> known.name().startsWith(name))
                        .mapToInt(Month::getValue)
                        .findAny()
                        .orElse(0);
        int day = number(match, "day");
        return swapped ? LocalDate.of(fullYear, day, month) : LocalDate.of(fullYear, month, day);
    }

    private static Written withClock(LocalDate date, Matcher match, String text) {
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
        ZoneOffset offset = null;
        if (match.group("offset") != null) {
            offset = ZoneOffset.of(match.group("offset"));
        } else if (match.group("zone") != null || text.endsWith("z") || text.contains("z[")) {
            offset = ZoneOffset.ofHours(ZONE_HOURS.getOrDefault(String.valueOf(match.group("zone")), 0));
        }
        return new Written(date.plusDays(hour == 24 ? 1 : 0).atTime(clock), offset, match.group("hour") != null);
    }

    /** A spreadsheet's count of days, or seconds or milliseconds of Unix time. */
    private static Written counted(String text) {
        if (text.matches("[2-7]\\d{4}([.,]\\d{1,20})?")) {
            long minutes = Math.round(Double.parseDouble(text.replace(',', '.')) * 24 * 60);
            return new Written(SPREADSHEET_EPOCH.plusMinutes(minutes), null, minutes % (24 * 60) != 0);
        }
        if (text.matches("1[0-8]\\d{8}(\\d{3})?")) {
            var time = Instant.ofEpochMilli(Long.parseLong(text) * (text.length() == 10 ? 1000 : 1));
            return new Written(LocalDateTime.ofInstant(time, ZoneOffset.UTC), ZoneOffset.UTC, true);
        }
        throw new DateTimeException(text);
    }

    private static int number(Matcher match, String group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
