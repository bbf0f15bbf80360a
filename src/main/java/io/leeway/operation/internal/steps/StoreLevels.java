package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourPlan;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * The level of each store at one moment.
 *
 * @param targetsMwh for the stores that need not end a horizon from this moment at the level where they begin it
 */
public record StoreLevels(Map<HubUnit, Double> levelsMwh, Map<HubUnit, Double> targetsMwh) {
    /** Of the power that could be spared to refill a store, this much is counted on. */
    private static final double SURELY_SPARED = 0.5;

    private StoreLevels(Map<HubUnit, Double> levelsMwh) {
        this(levelsMwh, Map.of());
    }

    /** Each level is the latest one measured, carried forward through the powers that the store has had since. */
    public static StoreLevels at(
            Instant start, EnergySystem system, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var levels = new LinkedHashMap<HubUnit, Double>();
        system.stores().forEach((name, store) -> {
            var series = FedQuantity.UNIT_LEVEL.of(name);
            // Even an advisory plan starts from a reading, until it has a level of its own.
            var readings = StandingSetpoints.lastBefore(standing, start) == null
                    ? inputs.believed(series)
                    : inputs.ofPlant(series);
            levels.put(name, level(store, start, readings.latestBy(start), new UnitPast(inputs, standing, name), true));
        });
        return new StoreLevels(levels);
    }

    /** Where the setpoints alone would have left a store by this time, from the reading before it. */
    public static double asTold(
            HubUnit name, Store store, Instant time, InputStore inputs, NavigableMap<Instant, HourSchedule> standing) {
        var before = inputs.ofPlant(FedQuantity.UNIT_LEVEL.of(name)).latestBefore(time);
        return level(store, time, before, new UnitPast(inputs, standing, name), false);
    }

    private static double level(
            Store store, Instant start, ValueSeries.@Nullable Stretch measured, UnitPast past, boolean metered) {
        var name = past.name();
        var standing = past.standing();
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
        for (var run : metered ? past.between(from, start) : past.told(from, start)) {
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
            var measured = inputs.ofPlant(series).latestBy(start);
            if (!inputs.ofPlant(series).isEmpty()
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

    /**
     * With each store to make up what it has lost against its setpoints, as far as it surely can over these steps. One that is out
     * of service throughout can only end where its losses leave it.
     */
    public StoreLevels makingUp(Map<HubUnit, Double> lostMwh, List<OpenStep> horizon) {
        var reach = new HashMap<>(levelsMwh);
        var inService = new HashSet<HubUnit>();
        for (var step : horizon) {
            for (var hub : step.system().hubs()) {
                for (var unit : hub.stores()) {
                    var name = unit.id().at(hub.id());
                    boolean held = step.orders().stream()
                            .anyMatch(order -> order.target().equals(name));
                    double spareMw = held ? 0 : SURELY_SPARED * spareMw(hub, unit);
                    reach.computeIfPresent(
                            name,
                            (same, level) -> within(
                                    unit.store(),
                                    unit.store()
                                            .levelAfter(
                                                    level,
                                                    spareMw,
                                                    step.system().timeGrid().hours())));
                    if (unit.mostMw() > 0
                            && step.orders().stream()
                                    .noneMatch(order ->
                                            order.found() && order.target().equals(name))) {
                        inService.add(name);
                    }
                }
            }
        }
        var targets = new HashMap<HubUnit, Double>();
        reach.forEach((name, reachMwh) -> {
            double level = levelsMwh.getOrDefault(name, 0.0);
            if (!inService.contains(name)) {
                targets.put(name, reachMwh);
            } else if (lostMwh.containsKey(name)) {
                targets.put(name, Math.max(level, Math.min(reachMwh, level + lostMwh.get(name))));
            }
        });
        return new StoreLevels(levelsMwh, targets);
    }

    private static double spareMw(Hub hub, Storage unit) {
        double heatMw = hub.total(each -> each.kind().stores() ? 0 : each.mostGivenMw(Carrier.HEAT))
                - hub.load().heatMw();
        return unit.input() == Carrier.HEAT ? Math.max(0, Math.min(unit.mostMw(), heatMw)) : unit.mostMw();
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
                store.finalMwh() != null
                        ? store.finalMwh()
                        : horizonStart.targetsMwh.getOrDefault(name, horizonStart.levelsMwh.get(name)));
    }

    /** Whether these levels are as high as the end of the horizon asks. */
    public boolean meetsEndOf(EnergySystem step, double toleranceMwh) {
        return step.stores().entrySet().stream().allMatch(store -> {
            var finalMwh = store.getValue().finalMwh();
            return finalMwh == null || levelsMwh.getOrDefault(store.getKey(), 0.0) >= finalMwh - toleranceMwh;
        });
    }
}
