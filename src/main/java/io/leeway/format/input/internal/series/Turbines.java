package io.leeway.format.input.internal.series;

import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.message.ValueField;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds the turbines of each site up, over all the files of a command. */
final class Turbines {
    private final Map<SeriesKey, Map<String, List<Span>>> bySite = new LinkedHashMap<>();

    private record Slot(
            Instant start, Instant end, @Nullable Instant forecastIssue) {}

    void add(Series series) {
        var key = series.key();
        bySite.computeIfAbsent(new SeriesKey(key.subject(), key.quantity(), ""), site -> new LinkedHashMap<>())
                .computeIfAbsent(key.turbine(), turbine -> new ArrayList<>())
                .addAll(series.spans());
    }

    /** Each site's series: the sum of its turbines' power where all of them have one, and the mean of their speeds. */
    Map<SeriesKey, List<Span>> sites(Consumer<String> notes) {
        var sites = new LinkedHashMap<SeriesKey, List<Span>>();
        bySite.forEach((key, turbines) -> {
            var slots = new LinkedHashMap<Slot, Map<String, Span>>();
            boolean read = key.subject().meters(key.quantity());
            turbines.forEach((turbine, spans) -> spans.forEach(span -> slots.computeIfAbsent(
                            new Slot(span.start(), span.end(), read ? null : span.issuedAt()),
                            slot -> new LinkedHashMap<>())
                    .put(turbine, span)));
            boolean power = key.quantity() == ValueField.POWER;
            var whole = slots.values().stream()
                    .filter(parts -> !power || parts.size() == turbines.size())
                    .map(parts -> together(key.quantity(), List.copyOf(parts.values())))
                    .toList();
            sites.put(key, whole);
            if (power) {
                notes.accept(key.subject().id() + ": its power is the sum of " + turbines.size() + " turbine(s), "
                        + Header.listed(List.copyOf(turbines.keySet()))
                        + (whole.size() < slots.size()
                                ? "; intervals left out because one of them has no value: "
                                        + (slots.size() - whole.size())
                                : ""));
            }
        });
        return sites;
    }

    private static Span together(ValueField quantity, List<Span> parts) {
        var values = parts.stream().mapToDouble(Span::value).summaryStatistics();
        var first = parts.get(0);
        var issuedAt = parts.stream().flatMap(part -> part.issue().stream()).max(Comparator.naturalOrder());
        double value = quantity == ValueField.POWER
                ? values.getSum()
                : quantity == ValueField.SPEED ? values.getAverage() : values.getMax();
        return new Span(first.line(), first.start(), first.end(), issuedAt.orElse(null), StepMeans.rounded(value));
    }
}
