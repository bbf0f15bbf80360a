package io.leeway.operation.internal.inputs;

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
    private record Screened<T>(T fed, T believed, SetAside.OfMeter setAside) {}

    private static final SetAside.OfMeter NONE = new SetAside.OfMeter(List.of(), 0);

    private final Screen screen;
    private final Map<String, Screened<Timeline>> timelines = new HashMap<>();
    private final Map<FedQuantity.Series, Screened<ValueSeries>> series = new HashMap<>();
    private @Nullable Screened<WindHistory> history;

    Believed(Screen screen) {
        this.screen = screen;
    }

    @SuppressWarnings("ReferenceEquality")
    WindHistory of(WindHistory fed) {
        if (history == null || history.fed != fed) {
            history = new Screened<>(fed, fed.withEach((key, timeline) -> of(key, timeline, fed.timeGrid())), NONE);
        }
        return history.believed;
    }

    @SuppressWarnings("ReferenceEquality")
    Timeline of(String key, Timeline fed, TimeGrid grid) {
        var known = timelines.get(key);
        if (known == null || known.fed != fed) {
            var setAside = screen.inHistory(key, fed);
            known = setAside.isEmpty()
                    ? new Screened<>(fed, fed, NONE)
                    : new Screened<>(
                            fed,
                            fed.withoutObservations(
                                    setAside.stream().mapToLong(reading -> grid.index(reading.start()))),
                            new SetAside.OfMeter(setAside, fed.observedSteps()));
            timelines.put(key, known);
        }
        return known.believed;
    }

    ValueSeries of(FedQuantity.Series name, ValueSeries fed) {
        return series.computeIfAbsent(name, unused -> {
                    var setAside = screen.inSeries(name, fed);
                    return setAside.isEmpty()
                            ? new Screened<>(fed, fed, NONE)
                            : new Screened<>(
                                    fed,
                                    fed.without(setAside),
                                    new SetAside.OfMeter(setAside, fed.all().size()));
                })
                .believed;
    }

    void changed(FedQuantity.Series name) {
        series.remove(name);
    }

    /** Of the meters that have been asked for. */
    List<SetAside.OfMeter> setAside() {
        return Stream.<Screened<?>>concat(timelines.values().stream(), series.values().stream())
                .map(Screened::setAside)
                .filter(meter -> !meter.readings().isEmpty())
                .sorted(Comparator.comparing(meter -> meter.latest().reason()))
                .toList();
    }
}
