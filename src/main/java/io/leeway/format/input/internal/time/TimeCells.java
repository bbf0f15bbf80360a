package io.leeway.format.input.internal.time;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.Weekdays;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts a row's time together as text, from however many columns the file spreads it over. */
final class TimeCells {
    private static final Pattern DASH =
            Pattern.compile("[ \u00A0][-\u2013][ \u00A0]| to | bis |\u2013|(?<=\\dZ|:\\d\\d)/(?=\\d{4}-)");
    private static final Pattern CLOCKS = Pattern.compile("((?:.* )?(\\d\\d?):(\\d\\d))-((\\d\\d?):(\\d\\d))");
    private static final Pattern CLOCK_ALONE =
            Pattern.compile("(?i)\\d{1,2}([:.]\\d\\d){0,2}( ?[ap]m)?( ?\\(?[a-z]{1,4}\\)?)?");
    private static final Pattern WHOLE_HOUR = Pattern.compile("\\d\\d?");
    private static final Pattern WEEKDAY = Pattern.compile(Weekdays.PATTERN, Pattern.CASE_INSENSITIVE);
    private static final Pattern MIDNIGHT = Pattern.compile("[ T]00?:00(:00(\\.0+)?)?Z?$");
    private static final Pattern DATE_AND_CLOCK =
            Pattern.compile("(?s)\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4}[T ].*|1\\d{9}(\\d{3})?");

    /** The rows of a period such as 11:00-12:00 are never longer than this, while an offset would often make them so. */
    private static final int LONGEST_BARE_MINUTES = 120;

    private final Header header;
    private final List<Role> given;
    private final boolean endsOnly;
    private boolean dashIsOffset;

    /**
     * One row's time.
     *
     * @param end empty where the row gives one time only
     * @param number of the row's period or hour in its day, and then {@code time} is the date; otherwise -1
     */
    record Text(String time, String end, int number) {}

    TimeCells(Header header) {
        this.header = header;
        var starts =
                Stream.of(Role.DATE, Role.START, Role.TIME).filter(header::has).toList();
        endsOnly = !header.has(Role.START)
                && !header.has(Role.TIME)
                && !header.has(Role.PERIOD)
                && (header.has(Role.END) || starts.isEmpty())
                && !(header.has(Role.DATE)
                        && (header.has(Role.END_DATE)
                                || Words.fold(header.heading(Role.DATE)).startsWith("start")));
        given = endsOnly
                ? Stream.of(Role.DATE, Role.END_DATE, Role.END)
                        .filter(header::has)
                        .toList()
                : starts;
    }

    /** Whether the file gives only the ends of its rows. */
    boolean endsOnly() {
        return endsOnly;
    }

    boolean countsPeriods() {
        return header.has(Role.PERIOD) && given.equals(List.of(Role.DATE));
    }

    /** The headings that the time comes from. */
    List<String> headings() {
        return Stream.concat(given.stream(), countsPeriods() ? Stream.of(Role.PERIOD) : Stream.empty())
                .map(header::heading)
                .toList();
    }

    /** Shows it one row, since only all of them tell 04:00-05:00 as a period from 04:00 five hours behind UTC. */
    void see(Row row) {
        var cell = row.cell(header.at(given.get(given.size() - 1)));
        var clocks = cell.length() < 40 && cell.lastIndexOf('-') > cell.indexOf(':') ? CLOCKS.matcher(cell) : null;
        if (clocks != null && clocks.matches()) {
            int minutes = Math.floorMod(minutes(clocks, 5) - minutes(clocks, 2), 24 * 60);
            dashIsOffset |= minutes > LONGEST_BARE_MINUTES && !cell.matches("\\d\\d?:.*");
        }
    }

    private static int minutes(Matcher clocks, int hourGroup) {
        return 60 * Integer.parseInt(clocks.group(hourGroup)) + Integer.parseInt(clocks.group(hourGroup + 1));
    }

    Text of(Row row) {
        var first = date(row);
        var clock = row.cell(given.size() > 1 ? header.at(given.get(1)) : -1);
        if (countsPeriods()) {
            var period = row.cell(header.at(Role.PERIOD));
            if (!period.matches("\\d{1,3}(\\.0+)?")) {
                throw new BadInputException(
                        header.heading(Role.PERIOD) + " must be a whole number, not " + Words.quote(period));
            }
            return new Text(first, "", (int) Double.parseDouble(period));
        }
        if (header.has(Role.MINUTE)
                && clock.matches("\\d\\d?")
                && row.cell(header.at(Role.MINUTE)).matches("\\d\\d?")) {
            clock = String.format(Locale.ROOT, "%s:%02d", clock, Integer.parseInt(row.cell(header.at(Role.MINUTE))));
        } else if (WHOLE_HOUR.matcher(clock).matches() && (endsOnly || !header.has(Role.END))) {
            return new Text(withoutMidnight(first), "", Integer.parseInt(clock));
        }
        var parts = period(clock.isEmpty() ? first : clock, !clock.isEmpty());
        var time = clock.isEmpty() || DATE_AND_CLOCK.matcher(clock).matches()
                ? parts.get(0)
                : withoutMidnight(first) + " " + parts.get(0);
        var weekday = row.cell(header.at(Role.WEEKDAY));
        return new Text(
                WEEKDAY.matcher(weekday).matches() ? weekday + " " + time : time,
                endsOnly ? "" : parts.size() > 1 ? parts.get(1) : end(row),
                -1);
    }

    /** Whether an end has no date of its own. */
    static boolean isClockAlone(String text) {
        return CLOCK_ALONE.matcher(text).matches();
    }

    private String date(Row row) {
        var cell = row.cell(header.at(given.get(0)));
        return header.has(Role.YEAR) && header.has(Role.MONTH) && cell.matches("\\d\\d?")
                ? row.cell(header.at(Role.YEAR)) + "-" + row.cell(header.at(Role.MONTH)) + "-" + cell
                : cell;
    }

    private String end(Row row) {
        var date = row.cell(header.at(Role.END_DATE));
        var end = row.cell(header.at(Role.END));
        var text =
                end.isEmpty() ? date : !date.isEmpty() && isClockAlone(end) ? withoutMidnight(date) + " " + end : end;
        return CellValues.isEmpty(text) ? "" : text;
    }

    private List<String> period(String cell, boolean besideDate) {
        if (cell.length() > 200) {
            return List.of(cell);
        }
        var parts = besideDate && cell.matches("\\d\\d?-\\d\\d?") ? cell.split("-", 2) : DASH.split(cell, 2);
        if (parts.length == 1 && !dashIsOffset && cell.lastIndexOf('-') > cell.indexOf(':')) {
            var clocks = CLOCKS.matcher(cell);
            return clocks.matches() ? List.of(clocks.group(1), clocks.group(4)) : List.of(cell);
        }
        // A dash may also stand between a date and its time.
        return parts.length > 1
                        && !besideDate
                        && !parts[0].contains(":")
                        && !parts[0].contains(" ")
                        && isClockAlone(Words.trim(parts[1]))
                ? List.of(parts[0] + " " + Words.trim(parts[1]))
                : Stream.of(parts).map(Words::trim).toList();
    }

    private static String withoutMidnight(String date) {
        return MIDNIGHT.matcher(date).replaceFirst("");
    }
}
