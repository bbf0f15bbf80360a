package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the heading of a column of numbers: a measure such as "forecastMw", with or without a name beside it. */
final class ValueHeading {
    private static final int LONGEST = 300;

    private ValueHeading() {}

    /** Null for a column that is about something else. One that only nearly makes sense is refused, never dropped. */
    static CsvHeader.@Nullable Column column(int index, String heading, SystemNames names) {
        if (heading.length() > LONGEST) {
            return null;
        }
        var folded = Measure.fold(heading);
        var whole = Measure.of(folded);
        if (whole != null) {
            return new CsvHeader.Column(index, heading, whole, null);
        }
        boolean unitless = Measure.lacksUnit(folded) || names.isPlace(folded);
        var stranger = "";
        for (var split : splits(folded)) {
            var measure = Measure.of(split.measure());
            var subject = measure == null ? null : names.inHeading(split.name(), heading, measure);
            if (measure != null && subject != null) {
                return new CsvHeader.Column(index, heading, measure, subject);
            }
            unitless |= names.isPlace(split.name())
                    && (Measure.lacksUnit(split.measure()) || split.measure().matches("[mk]wh?|ms"));
            if (measure != null && measure.type() != MessageType.PRICE && !Measure.lacksUnit(split.measure())) {
                stranger = split.name();
            }
        }
        if (unitless) {
            throw new BadInputException(
                    "say which quantity it is and in what unit, as in forecastMs, 'site1 observedKw' or heatMw");
        }
        if (!stranger.isEmpty()) {
            throw new BadInputException(names.noSuchInHeading(stranger));
        }
        refuseMisspelling(heading);
        return null;
    }

    private record Split(String name, String measure) {}

    /** The name may stand before the measure, after it, or between the quantity and its unit. */
    private static List<Split> splits(String folded) {
        var splits = new ArrayList<Split>();
        for (int at = 1; at < folded.length(); at++) {
            var head = folded.substring(0, at);
            splits.add(new Split(head, folded.substring(at)));
            splits.add(new Split(folded.substring(at), head));
            for (int unit = Math.max(at + 1, folded.length() - 4);
                    Measure.lacksUnit(head) && unit < folded.length();
                    unit++) {
                splits.add(new Split(folded.substring(at, unit), head + folded.substring(unit)));
            }
        }
        return splits;
    }

    private static void refuseMisspelling(String heading) {
        // Short headings such as gas and cop are one edit away from too many other words.
        var alike = Stream.concat(Measure.USUAL.stream(), Stream.of("issuedAt"))
                .filter(name -> name.length() > 5 && Words.withinEdits(heading, name, name.length() > 7 ? 2 : 1))
                .toList();
        Words.nearest(heading, alike).ifPresent(nearest -> {
            throw new BadInputException("unknown; the nearest known column is '" + nearest + "'");
        });
    }
}
