package io.leeway.format.input.internal.series;

import io.leeway.format.document.Problems;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;

/** Joins the series that a forecast's tables of quarter hours and of hours give for one quantity. */
final class FinestFirst {
    private FinestFirst() {}

    /** The finest counts wherever it has a value, and the others fill in. */
    static Series joined(List<Series> tables, Problems problems) {
        if (tables.size() == 1) {
            return tables.get(0);
        }
        var ordered = tables.stream()
                .sorted(Comparator.comparingLong(Series::rowSeconds))
                .toList();
        var finest = ordered.get(0);
        var taken = new TreeMap<Instant, Span>();
        for (var series : ordered) {
            for (var span : series.spans()) {
                var from = span.start();
                var overlapping =
                        taken
                                .subMap(Objects.requireNonNullElse(taken.floorKey(from), from), span.end())
                                .values()
                                .stream()
                                .filter(other -> other.end().isAfter(span.start()))
                                .toList();
                for (var other : overlapping) {
                    if (series.rowSeconds() == finest.rowSeconds() && other.value() != span.value()) {
                        problems.addForRow(
                                span.line(),
                                series.column().heading() + " for " + span.start() + " is also on line " + other.line()
                                        + ", with another value");
                    } else if (other.start().isAfter(from)) {
                        taken.put(from, span.during(from, other.start()));
                    }
                    from = other.end();
                }
                if (from.isBefore(span.end())) {
                    taken.put(from, span.during(from, span.end()));
                }
            }
        }
        return new Series(
                finest.key(), finest.column(), List.copyOf(taken.values()), finest.rowSeconds(), finest.counting());
    }
}
