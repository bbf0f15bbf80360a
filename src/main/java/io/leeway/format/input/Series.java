package io.leeway.format.input;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Problems;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The readings of one quantity of one subject, which it turns into one value for each hour and issue. */
final class Series {
    private static final long HOUR = 3600;

    private static final int DIGITS = 14;

    private final CsvHeader.Column column;
    private final List<Reading> readings = new ArrayList<>();
    private final Map<Instant, List<Reading>> twice = new LinkedHashMap<>();
    private int partHours;
    private int loneHours;

    /** The value is NaN for an empty cell, which is kept only to count the rows of a repeated local hour. */
    record Reading(
            int line,
            Instant time,
            @Nullable Instant later,
            @Nullable Instant issuedAt,
            double value) {

        Optional<Instant> issue() {
            return Optional.ofNullable(issuedAt);
        }

        Reading atLaterTime() {
            return new Reading(line, Objects.requireNonNull(later), null, issuedAt, value);
        }
    }

    record HourValue(Instant start, Instant end, @Nullable Instant issuedAt, double value) {}

    Series(CsvHeader.Column column) {
        this.column = column;
    }

    void add(Reading reading) {
        if (reading.later() != null) {
            twice.computeIfAbsent(reading.time(), time -> new ArrayList<>()).add(reading);
        } else if (!Double.isNaN(reading.value())) {
            readings.add(reading);
        }
    }

    /** Hours that were averaged over fewer readings than the step gives. */
    int partHours() {
        return partHours;
    }

    String heading() {
        return column.heading();
    }

    /** Local times that occur twice but have one row. */
    int loneHours() {
        return loneHours;
    }

    List<HourValue> hours(TimeGrid grid, Problems problems) {
        boolean newestFirst = readings.size() > 1
                && readings.get(0)
                        .time()
                        .isAfter(readings.get(readings.size() - 1).time());
        twice.values()
                .forEach(rows ->
                        (rows.size() == 2 ? List.of(rows) : byIssue(rows)).forEach(pair -> place(pair, newestFirst)));
        readings.sort(Comparator.comparing(Reading::time));
        var rhythm = new Rhythm(
                readings.stream()
                        .mapToLong(reading -> reading.time().getEpochSecond())
                        .distinct()
                        .toArray(),
                List.of(),
                false);
        long step = rhythm.seconds();
        var hours = new ArrayList<HourValue>();
        for (var hour : readings.stream()
                .collect(Collectors.groupingBy(
                        reading -> grid.startOf(reading.time()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            boolean single = hour.stream().map(Reading::time).distinct().count() == hour.size();
            for (var issue : single ? List.of(hour) : byIssue(hour)) {
                hours.add(combine(distinct(issue, problems), step, grid));
            }
        }
        rhythm.slip(grid)
                .ifPresent(time -> problems.add(
                        readings.stream()
                                .filter(reading -> reading.time().getEpochSecond() == time)
                                .findFirst()
                                .orElseThrow()
                                .line(),
                        Instant.ofEpochSecond(time)
                                + " is neither the start of an hour nor one of even steps within it"));
        return hours;
    }

    private static Collection<List<Reading>> byIssue(List<Reading> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(Reading::issue, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Of two rows for a local time that occurs twice, the order of the file says which is which. */
    private void place(List<Reading> rows, boolean newestFirst) {
        loneHours += rows.size() == 1 && !Double.isNaN(rows.get(0).value()) ? 1 : 0;
        for (int i = 0; i < rows.size(); i++) {
            if (!Double.isNaN(rows.get(i).value())) {
                boolean second = rows.size() > 1 && (i % 2 == 1) != newestFirst;
                readings.add(second ? rows.get(i).atLaterTime() : rows.get(i));
            }
        }
    }

    private List<Reading> distinct(List<Reading> rows, Problems problems) {
        var byTime = new LinkedHashMap<Instant, Reading>();
        for (var row : rows) {
            var before = byTime.putIfAbsent(row.time(), row);
            if (before != null && before.value() != row.value()) {
                problems.addForRow(
                        row.line(),
                        column.heading() + " for " + row.time() + " is also on line " + before.line()
                                + ", with another value");
            }
        }
        return List.copyOf(byTime.values());
    }

    private HourValue combine(List<Reading> rows, long step, TimeGrid grid) {
        var values = rows.stream().mapToDouble(Reading::value).summaryStatistics();
        var first = rows.get(0);
        var quantity = column.measure().quantity();
        partHours += quantity != ValueField.CURTAILED
                        && !quantity.isState()
                        && rows.size() * step < grid.length().toSeconds()
                ? 1
                : 0;
        double value = switch (quantity) {
            case CURTAILED -> values.getMax();
            case STORED, MODE, TAP_POSITION, PEAK_SO_FAR -> first.value();
            default -> values.getAverage() * (column.measure().energy() ? (double) HOUR / step : 1);
        };
        var issuedAt = rows.stream().flatMap(row -> row.issue().stream()).max(Comparator.naturalOrder());
        // Rounding takes off the last bits that a change of unit or a mean leaves, so 275 kW is exactly 0.275 MW.
        var start = grid.startOf(first.time());
        return new HourValue(
                start,
                start.plusSeconds(Math.max(step, grid.length().toSeconds())),
                issuedAt.orElse(null),
                Decimals.significant(value, DIGITS));
    }
}
