package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourPlan;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.system.EnergySystem;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** The level of each store at one moment. */
public record StoreLevels(Map<HubUnit, Double> levelsMwh) {

    /** Each level is the latest one measured, carried forward through the powers that the store has had since. */
    public static StoreLevels at(
            Instant start, EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var levels = new LinkedHashMap<HubUnit, Double>();
        system.stores().forEach((name, store) -> levels.put(name, level(name, store, start, inputs, standing)));
        return new StoreLevels(levels);
    }

    private static double level(
            HubUnit name, Store store, Instant start, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var measured = inputs.of(FedQuantity.UNIT_LEVEL.of(name)).latestBy(start);
        // Where the steps have changed, the latest schedule may run on past this start, and is followed only so far.
        var previous = standing.headMap(start, false).descendingMap().values().stream()
                .filter(schedule -> !schedule.withdrawn() && !schedule.end().isAfter(start))
                .findFirst()
                .orElse(null);
        var planned = previous == null
                ? null
                : HourPlan.StoreLevels.of(name, previous.plan().stores()).orElse(null);
        var running = StandingSetpoints.overlapping(standing, start.minusMillis(1), start);
        Instant from = running.isEmpty() ? start : running.get(0).start();
        double level = store.initialMwh();
        if (measured != null
                && (planned == null || measured.start().isAfter(Hours.after(start, -InputStore.HOURS_KEPT)))) {
            from = measured.start();
            level = measured.value();
        } else if (previous != null && planned != null) {
            from = previous.end();
            level = planned;
        }
        level = within(store, level);
        for (var run : new UnitPast(inputs, standing, name).between(from, start)) {
            level *= store.keptOver(StandingSetpoints.hours(from, run.from()));
            level = within(store, store.levelAfter(level, run.powerMw(), run.hours()));
            from = run.until();
        }
        return level * store.keptOver(StandingSetpoints.hours(from, start));
    }

    private static double within(Store store, double levelMwh) {
        return Math.max(0, Math.min(store.capacityMwh(), levelMwh));
    }

    /** The stores whose level is fed, but not for the hour from {@code due} or any time up to {@code start}. */
    public List<Fallback> late(InputStore inputs, Instant due, Instant start, Instant now) {
        var late = new ArrayList<Fallback>();
        for (var name : levelsMwh.keySet()) {
            var series = FedQuantity.UNIT_LEVEL.of(name);
            var measured = inputs.of(series).latestBy(start);
            if (!inputs.of(series).isEmpty()
                    && (measured == null || measured.start().isBefore(due))) {
                late.add(new Fallback(
                        series.missing()
                                + " has come for the present hour, so it is carried forward from the setpoints",
                        inputs.ageHours(series.feed(), now)));
            }
        }
        return late;
    }

    /** At the end of a step on this plan. */
    public StoreLevels after(HourPlan plan) {
        var levels = new LinkedHashMap<HubUnit, Double>();
        levelsMwh.forEach((name, level) ->
                levels.put(name, HourPlan.StoreLevels.of(name, plan.stores()).orElse(level)));
        return new StoreLevels(levels);
    }

    public boolean near(StoreLevels other, double toleranceMwh) {
        return levelsMwh.entrySet().stream()
                .allMatch(level ->
                        Math.abs(level.getValue() - other.levelsMwh.getOrDefault(level.getKey(), 0.0)) <= toleranceMwh);
    }

    /** Starts the stores at these levels. Unless the file says otherwise, they must end where {@code horizonStart} has them. */
    EnergySystem asStartOf(EnergySystem step, StoreLevels horizonStart) {
        if (levelsMwh.isEmpty()) {
            return step;
        }
        return step.withHubs(step.hubs().stream()
                .map(hub -> hub.withEach(
                        Storage.class,
                        unit -> unit.withStore(started(unit.id().at(hub.id()), unit.store(), horizonStart))))
                .toList());
    }

    private Store started(HubUnit name, Store store, StoreLevels horizonStart) {
        return store.withLevels(
                within(store, levelsMwh.getOrDefault(name, store.initialMwh())),
                store.finalMwh() != null ? store.finalMwh() : horizonStart.levelsMwh.get(name));
    }

    /** Whether these levels are as high as the end of the horizon asks. */
    public boolean meetsEndOf(EnergySystem step, double toleranceMwh) {
        return step.stores().entrySet().stream().allMatch(store -> {
            var finalMwh = store.getValue().finalMwh();
            return finalMwh == null || levelsMwh.getOrDefault(store.getKey(), 0.0) >= finalMwh - toleranceMwh;
        });
    }
}
