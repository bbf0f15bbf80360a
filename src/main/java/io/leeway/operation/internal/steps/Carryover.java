package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourPlan;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What an hour inherits from those before it.
 *
 * @param levelsMwh of each store at the hour's start
 * @param runningChps the hubs whose CHP ran in the hour before
 */
public record Carryover(Map<Place, Double> levelsMwh, Set<String> runningChps) {
    public record Place(String hub, StoreKind kind) {}

    /** Each level is the latest one measured, carried forward through the setpoints that have stood since. */
    public static Carryover into(
            Instant start, EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var levels = new LinkedHashMap<Place, Double>();
        for (var hub : system.hubs()) {
            for (var kind : StoreKind.values()) {
                var store = kind.of(hub);
                if (store != null) {
                    var place = new Place(hub.id(), kind);
                    levels.put(place, level(place, store, start, inputs, standing));
                }
            }
        }
        var before = standing.get(Hours.after(start, -1));
        var running = new TreeSet<String>();
        if (before != null) {
            before.plan().setpoints().hubs().stream()
                    .filter(hub -> hub.chpGasMw() > 0)
                    .forEach(hub -> running.add(hub.id()));
        }
        return new Carryover(levels, running);
    }

    private static double level(
            Place place, Store store, Instant start, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var measured = inputs.of(place.kind.level().at(place.hub)).floorEntry(start);
        var previous = standing.lowerEntry(start);
        var planned = previous == null
                ? null
                : place.kind.levelAtEnd(previous.getValue().plan(), place.hub);
        Instant from = start;
        double level = store.initialMwh();
        if (measured != null
                && (planned == null || measured.getKey().isAfter(Hours.after(start, -InputStore.HOURS_KEPT)))) {
            from = measured.getKey();
            level = measured.getValue().value();
        } else if (previous != null && planned != null) {
            from = previous.getValue().end();
            level = planned;
        }
        level = within(store, level);
        for (var schedule : standing.subMap(from, start).values()) {
            level = idle(store, level, from, schedule.start());
            level = within(store, store.levelAfter(level, place.kind.powerMw(schedule.plan(), place.hub)));
            from = schedule.end();
        }
        return idle(store, level, from, start);
    }

    private static double idle(Store store, double levelMwh, Instant from, Instant until) {
        return levelMwh
                * Math.pow(1 - store.lossPerHour(), (double)
                        Duration.between(from, until).toHours());
    }

    private static double within(Store store, double levelMwh) {
        return Math.max(0, Math.min(store.capacityMwh(), levelMwh));
    }

    /** The stores whose level is fed, but not for the hour from {@code due} or any up to {@code start}. */
    public List<Fallback> late(InputStore inputs, Instant due, Instant start, Instant now) {
        var late = new ArrayList<Fallback>();
        for (var place : levelsMwh.keySet()) {
            var series = place.kind.level().at(place.hub);
            var measured = inputs.of(series).floorKey(start);
            if (!inputs.of(series).isEmpty() && (measured == null || measured.isBefore(due))) {
                late.add(new Fallback(
                        series.missing()
                                + " has come for the present hour, so it is carried forward from the setpoints",
                        inputs.ageHours(series.feed(), now)));
            }
        }
        return late;
    }

    /** The levels after an hour on this plan, with no CHP noted as running. */
    public Carryover after(HourPlan plan) {
        var levels = new LinkedHashMap<Place, Double>();
        levelsMwh.forEach((place, level) ->
                levels.put(place, Objects.requireNonNullElse(place.kind.levelAtEnd(plan, place.hub), level)));
        return new Carryover(levels, Set.of());
    }

    /** Starts the stores at these levels. Unless the file says otherwise, they must end where {@code horizonStart} has them. */
    public EnergySystem applyTo(EnergySystem hour, Carryover horizonStart) {
        if (levelsMwh.isEmpty()) {
            return hour;
        }
        return hour.withHubs(hour.hubs().stream()
                .map(hub -> hub.withStores(
                        started(hub, StoreKind.HEAT, horizonStart), started(hub, StoreKind.BATTERY, horizonStart)))
                .toList());
    }

    private @Nullable Store started(Hub hub, StoreKind kind, Carryover horizonStart) {
        var store = kind.of(hub);
        var place = new Place(hub.id(), kind);
        return store == null
                ? null
                : new Store(
                        store.capacityMwh(),
                        store.maxPowerMw(),
                        store.chargeEfficiency(),
                        store.dischargeEfficiency(),
                        store.lossPerHour(),
                        within(store, levelsMwh.getOrDefault(place, store.initialMwh())),
                        store.finalMwh() != null ? store.finalMwh() : horizonStart.levelsMwh.get(place));
    }

    /** Whether these levels are as high as the end of the horizon asks. */
    public boolean meetsEndOf(EnergySystem hour, double toleranceMwh) {
        return hour.hubs().stream()
                .allMatch(hub -> Arrays.stream(StoreKind.values()).allMatch(kind -> {
                    var store = kind.of(hub);
                    return store == null
                            || store.finalMwh() == null
                            || levelsMwh.getOrDefault(new Place(hub.id(), kind), 0.0)
                                    >= store.finalMwh() - toleranceMwh;
                }));
    }
}
