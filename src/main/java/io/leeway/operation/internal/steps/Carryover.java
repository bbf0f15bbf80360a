package io.leeway.operation.internal.steps;

import io.leeway.dispatch.ChpState;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.UnitOrder;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a step inherits from those before it.
 *
 * @param chps by hub, for the CHPs whose past matters
 * @param peakMw the month's highest step of import so far
 * @param controls the setpoints that the voltage controls stand at, without any tap whose position has just been read
 * @param readings what was measured during the step before, by which a change to any of this shows
 */
public record Carryover(
        StoreLevels stores,
        Map<String, ChpState> chps,
        double peakMw,
        @Nullable Setpoints controls,
        List<ValueSeries.Stretch> readings) {

    /** For the step from {@code start}, as it is known at {@code now}. */
    public static Carryover into(
            Instant start,
            Instant now,
            EnergySystem system,
            InputStore inputs,
            NavigableMap<Instant, HourSchedule> standing) {
        var told = start.isBefore(now) ? StandingSetpoints.lastBefore(standing, now) : null;
        var underWay = told != null && told.end().isAfter(start) ? told : null;
        var stepBefore = system.timeGrid().after(start, -1);
        var stores = StoreLevels.at(start, system, inputs, standing);
        var readings = new ArrayList<>(inputs.of(FedQuantity.PEAK_SO_FAR.at("")).between(stepBefore, start));
        for (var place : stores.levelsMwh().keySet()) {
            readings.addAll(inputs.of(place.kind().level().at(place.hub())).between(stepBefore, start));
            readings.addAll(
                    new UnitPast(inputs, standing, place.hub(), place.kind().unit())
                            .readings()
                            .between(stepBefore, start));
        }
        var chps = new TreeMap<String, ChpState>();
        for (var hub : system.hubs()) {
            var chp = hub.chp();
            if (chp != null && (chp.startCost() > 0 || chp.timing().binds())) {
                var past = new UnitPast(inputs, standing, hub.id(), UnitOrder.Unit.CHP);
                var state = past.chpAt(start, chp);
                chps.put(
                        hub.id(),
                        underWay == null
                                ? state
                                : asSwitchedBy(
                                        underWay,
                                        hub.id(),
                                        chp,
                                        state,
                                        system.timeGrid().hours()));
                readings.addAll(past.readings().between(stepBefore, start));
            }
        }
        var last = underWay != null ? underWay : StandingSetpoints.lastBefore(standing, start);
        var controls = last == null || !VoltageControls.in(system)
                ? null
                : withoutTapsRead(last, system.timeGrid().after(start, 1), inputs);
        return new Carryover(stores, chps, new MonthPeak(system, inputs, standing).before(start), controls, readings);
    }

    /** A start or a stop that the step under way has already made cannot be taken back by a revision of it. */
    private static ChpState asSwitchedBy(
            HourSchedule underWay, String hub, Hub.Chp chp, ChpState state, double stepHours) {
        boolean runs = underWay.plan().setpoints().hubs().stream()
                .anyMatch(told -> told.id().equals(hub) && told.chpGasMw() > 0);
        boolean out = underWay.hubs().stream()
                .anyMatch(each -> each.id().equals(hub)
                        && each.chp() != null
                        && each.chp().maxGasMw() == 0);
        // A meter may since have shown that the unit was not free to make it.
        boolean free = state.forHours()
                >= (state.running() ? chp.timing().minRunHours() : chp.timing().minOffHours());
        if (runs == state.running() || !chp.timing().binds() || !(free || out)) {
            return state;
        } else if (!runs) {
            return new ChpState(false, 0, 0.0);
        }
        return new ChpState(
                true,
                0,
                chp.timing().rampMwPerHour() == null
                        ? null
                        : chp.leapMw(stepHours) - chp.timing().rampMw(stepHours));
    }

    /** A reading that is no older than the setpoints says better where a tap stands. */
    private static Setpoints withoutTapsRead(HourSchedule last, Instant until, InputStore inputs) {
        var setpoints = last.plan().setpoints();
        Predicate<String> unread = id -> inputs.of(FedQuantity.TAP_POSITION.at(id))
                .between(last.start(), until)
                .isEmpty();
        return setpoints
                .withGrids(setpoints.grids().stream()
                        .filter(grid -> unread.test(grid.bus()))
                        .toList())
                .withTransformers(setpoints.transformers().stream()
                        .filter(taps -> taps.targetPu() != null || unread.test(taps.id()))
                        .toList());
    }

    /** What the next step inherits from this one on that plan. */
    public Carryover after(OpenStep step, HourPlan plan) {
        double hours = step.system().timeGrid().hours();
        var states = new TreeMap<>(chps);
        plan.setpoints()
                .hubs()
                .forEach(told ->
                        states.computeIfPresent(told.id(), (hub, state) -> state.after(told.chpGasMw(), hours)));
        boolean charged = step.system().prices().peakPerMw() > 0;
        double peak = !charged
                ? peakMw
                : step.endsMonth()
                        ? 0
                        : Math.max(peakMw, plan.assessment().expected().netImportMw(hours));
        return new Carryover(
                stores.after(plan),
                states,
                peak,
                VoltageControls.in(step.system()) ? plan.setpoints() : null,
                List.of());
    }

    /** All of it that is worth planning again for: the setpoints before matter only for where they leave the taps. */
    public List<Object> asInputs() {
        return List.of(
                stores,
                chps,
                peakMw,
                controls == null ? List.of() : List.of(controls.grids(), controls.transformers()),
                readings);
    }

    public Carryover inNewMonth() {
        return new Carryover(stores, chps, 0, controls, readings);
    }

    public Carryover following(Setpoints before) {
        return new Carryover(stores, chps, peakMw, before, readings);
    }

    /** A step that starts from this. Unless the file says otherwise, its stores must end where {@code horizonStart} has them. */
    HourProblem problem(EnergySystem step, WindSamples wind, Carryover horizonStart) {
        var system = stores.asStartOf(step, horizonStart.stores);
        var problem = new HourProblem(
                system.prices().peakPerMw() > 0
                        ? system.withPrices(system.prices().withPeakSoFarMw(peakMw))
                        : system,
                wind);
        return controls == null ? problem : problem.after(controls);
    }
}
