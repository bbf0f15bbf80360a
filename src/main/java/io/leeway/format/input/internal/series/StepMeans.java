package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.internal.message.IsoTimes;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.system.TimeGrid;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Averages the rows that are shorter than the system's step, and leaves the others as they are. */
final class StepMeans {
    private static final int DIGITS = 14;

    private final TimeGrid grid;
    private final ValueField quantity;
    private final boolean limit;
    private int partSteps;

    StepMeans(TimeGrid grid, SeriesKey key) {
        this.grid = grid;
        quantity = key.quantity();
        limit = key.subject().limits(quantity);
    }

    /** Steps that were averaged over rows which do not fill them. */
    int partSteps() {
        return partSteps;
    }

    /** The rows must be in order of time. */
    List<Span> of(List<Span> rows) {
        long step = grid.length().toSeconds();
        // Rows of ten minutes do not nest in quarter hours. They go on as they are, and are averaged with their
        // overlaps.
        boolean nest = rows.stream()
                .noneMatch(row -> row.seconds() < step
                        && onFiveMinutes(row)
                        && !grid.startOf(row.start())
                                .equals(grid.startOf(row.end().minusSeconds(1))));
        var spans = new ArrayList<Span>();
        var byStep = new LinkedHashMap<Instant, List<Span>>();
        for (var row : rows) {
            if (row.seconds() < step && (nest || !onFiveMinutes(row))) {
                byStep.computeIfAbsent(grid.startOf(row.start()), start -> new ArrayList<>())
                        .add(row);
            } else {
                spans.add(row.withValue(rounded(row.value())));
            }
        }
        byStep.forEach((start, within) -> {
            // Where no time repeats, the rows are one series even if each has an issuedAt of its own.
            boolean single = within.stream().map(Span::start).distinct().count() == within.size();
            var issues = single
                    ? List.of(within)
                    : within.stream()
                            .collect(Collectors.groupingBy(Span::issue, LinkedHashMap::new, Collectors.toList()))
                            .values();
            issues.forEach(issue -> spans.add(mean(start, issue)));
        });
        spans.sort(Comparator.comparing(Span::start));
        return spans;
    }

    static boolean onFiveMinutes(Span row) {
        return row.start().getEpochSecond() % IsoTimes.FINEST_SECONDS == 0
                && row.seconds() % IsoTimes.FINEST_SECONDS == 0;
    }

    private Span mean(Instant start, List<Span> rows) {
        var first = rows.get(0);
        long covered = rows.stream().mapToLong(Span::seconds).sum();
        double value;
        if (quantity == ValueField.CURTAILED) {
            value = rows.stream().mapToDouble(Span::value).max().orElseThrow();
        } else if (limit) {
            value = rows.stream().mapToDouble(Span::value).min().orElseThrow();
        } else if (quantity.isState()) {
            value = first.value();
        } else {
            partSteps += covered < grid.length().toSeconds() ? 1 : 0;
            value = rows.stream()
                            .mapToDouble(row -> row.value() * row.seconds())
                            .sum()
                    / covered;
        }
        var issuedAt = rows.stream().flatMap(row -> row.issue().stream()).max(Comparator.naturalOrder());
        return new Span(first.line(), start, grid.after(start, 1), issuedAt.orElse(null), rounded(value));
    }

    /** Takes off the last bits that a change of unit or a mean leaves, so that 275 kW is exactly 0.275 MW. */
    static double rounded(double value) {
        return Decimals.significant(value, DIGITS);
    }
}
