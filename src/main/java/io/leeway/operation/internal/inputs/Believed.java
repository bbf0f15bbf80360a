package io.leeway.operation.internal.inputs;

import io.leeway.operation.internal.inputs.FedQuantity.Series;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.wind.WindHistory;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs without the readings that cannot be. Those stay stored, since later ones may yet bear them out. */
final class Believed {
    private record Screened<T>(T fed, T believed, List<SetAside> setAside) {}

    private final Screen screen;
    private final Map<String, Screened<Timeline>> timelines = new HashMap<>();
    private final Map<Series, Screened<ValueSeries>> series = new HashMap<>();
    private @Nullable Screened<WindHistory> history;

    Believed(Screen screen) {
        this.screen = screen;
    }

    @SuppressWarnings("ReferenceEquality")
    WindHistory of(WindHistory fed) {
        if (history == null || history.fed != fed) {
            history =
                    new Screened<>(fed, fed.withEach((key, timeline) -> of(key, timeline, fed.timeGrid())), List.of());
        }
        return history.believed;
    }

    @SuppressWarnings("ReferenceEquality")
    Timeline of(String key, Timeline fed, TimeGrid grid) {
        var known = timelines.get(key);
        if (known == null || known.fed != fed) {
            var setAside = screen.inHistory(key, fed);
            known = new Screened<>(
                    fed,
                    setAside.isEmpty()
                            ? fed
                            : fed.withoutObservations(
                                    setAside.stream().mapToLong(reading -> grid.index(reading.start()))),
                    setAside);
            timelines.put(key, known);
        }
        return known.believed;
    }

    ValueSeries of(Series name, ValueSeries fed) {
        return series.computeIfAbsent(name, unused -> {
                    var setAside = screen.inSeries(name, fed);
                    return new Screened<>(fed, setAside.isEmpty() ? fed : fed.without(setAside), setAside);
                })
                .believed;
    }

    void changed(Series name) {
        series.remove(name);
    }

    /** One list for each meter that has been asked for, unless it is empty. */
    List<List<SetAside>> setAside() {
        return Stream.<Screened<?>>concat(timelines.values().stream(), series.values().stream())
                .map(Screened::setAside)
                .filter(readings -> !readings.isEmpty())
                .sorted(Comparator.comparing(readings -> readings.get(0).meter()))
                .toList();
    }
}
