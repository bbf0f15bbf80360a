package io.leeway.operation.internal.steps;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.UnitOrder;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.InputStore;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What a step inherits from those before it.
 *
 * @param pasts of the converters whose past matters
 * @param runHours of identical units, lately; empty where the steps are planned one by one
 * @param peakMw the month's highest step of import so far
 * @param controls the setpoints that the voltage controls stand at, without any tap whose position has just been read
 * @param readings what was measured during the step before, by which a change to any of this shows
 * @param underWay present if the step has begun
 */
public record Carryover(
        @With StoreLevels stores,
        Map<HubUnit, RunState> pasts,
        Map<HubUnit, Double> runHours,
        @With double peakMw,
        @With @Nullable Setpoints controls,
        List<ValueSeries.Stretch> readings,
        @With Continuity.@Nullable UnderWay underWay) {

    /** Less than any step, so that it only settles a tie. */
    private static final double TURN_HOURS = 1e-5;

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
        for (var store : stores.levelsMwh().keySet()) {
            readings.addAll(inputs.ofPlant(FedQuantity.UNIT_LEVEL.of(store)).between(stepBefore, start));
            readings.addAll(new UnitPast(inputs, standing, store).readings().between(stepBefore, start));
        }
        var pasts = new HashMap<HubUnit, RunState>();
        for (var hub : system.hubs()) {
            for (var unit : hub.converters()) {
                if (unit.couplesSteps()) {
                    var past = new UnitPast(inputs, standing, unit.id().at(hub.id()));
                    pasts.put(
                            past.name(),
                            past.stateInto(start, now, unit, system.timeGrid().hours()));
                    readings.addAll(past.readings().between(stepBefore, start));
                }
            }
        }
        var runHours = new HashMap<HubUnit, Double>();
        for (var hub : system.couplesSteps() ? system.hubs() : List.<Hub>of()) {
            hub.twins().stream()
                    .flatMap(List::stream)
                    .forEach(unit -> runHours.put(
                            unit.id().at(hub.id()),
                            new UnitPast(inputs, standing, unit.id().at(hub.id())).runHoursBefore(start, unit)));
        }
        var last = underWay != null ? underWay : StandingSetpoints.lastBefore(standing, start);
        var controls = last == null || !VoltageControls.in(system)
                ? null
                : withoutTapsRead(last, system.timeGrid().after(start, 1), inputs);
        return new Carryover(
                stores,
                pasts,
                runHours,
                new MonthPeak(system, inputs, standing).before(start),
                controls,
                readings,
                start.isBefore(now) ? passed(start, now, underWay) : null);
    }

    private static Continuity.UnderWay passed(Instant start, Instant now, @Nullable HourSchedule told) {
        return new Continuity.UnderWay(
                StandingSetpoints.hours(start, now),
                told == null ? null : told.plan().setpoints(),
                told != null && told.start().equals(start)
                        ? told.plan().assessment().expected().startCost()
                        : 0,
                false);
    }

    /** A reading that is no older than the setpoints says better where a tap stands. */
    private static Setpoints withoutTapsRead(HourSchedule last, Instant until, InputStore inputs) {
        var setpoints = last.plan().setpoints();
        Predicate<String> unread = id -> inputs.ofPlant(FedQuantity.TAP_POSITION.at(id))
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
        var states = new HashMap<>(pasts);
        states.replaceAll((unit, state) -> state.after(
                Continuity.toldTo(unit, plan.setpoints().hubs()).orElse(0),
                hours,
                underWay == null ? 0 : underWay.elapsedHours()));
        boolean charged = step.system().prices().peakPerMw() > 0;
        double peak = !charged
                ? peakMw
                : step.endsMonth()
                        ? 0
                        : Math.max(peakMw, plan.assessment().expected().netImportMw(hours));
        return new Carryover(
                stores.after(plan),
                states,
                runHours,
                peak,
                VoltageControls.in(step.system()) ? plan.setpoints() : null,
                List.of(),
                null);
    }

    public Carryover through(List<OpenStep> steps, List<HourPlan> plans) {
        var carried = this;
        for (int index = 0; index < steps.size(); index++) {
            carried = carried.after(steps.get(index), plans.get(index));
        }
        return carried;
    }

    /** All of it that is worth planning again for: the setpoints before matter only for where they leave the taps. */
    public List<Object> asInputs() {
        return List.of(
                stores,
                pasts,
                peakMw,
                controls == null ? List.of() : List.of(controls.grids(), controls.transformers()),
                readings);
    }

    public Carryover inNewMonth() {
        return withPeakMw(0);
    }

    /** For a later step of a system whose plant links no steps. */
    public Carryover beyondTheFirst() {
        return withUnderWay(null);
    }

    /** With every engine held at the input that the step under way has told it. */
    public Carryover holdingEngines() {
        return withUnderWay(underWay == null ? null : underWay.holdingEngines());
    }

    /** What the dispatcher must know to plan these steps from here. */
    public PlanContext context(List<OpenStep> steps) {
        var orders = new ArrayList<UnitOrder>();
        var siteOrders = new ArrayList<SiteOrder>();
        var monthStarts = new HashSet<Integer>();
        var stood = new HashMap<Integer, Setpoints>();
        for (int index = 0; index < steps.size(); index++) {
            var step = steps.get(index);
            for (var order : step.orders()) {
                orders.add(order.inStep(index));
            }
            for (var order : step.siteOrders()) {
                siteOrders.add(order.withStep(index));
            }
            if (step.endsMonth()) {
                monthStarts.add(index + 1);
            }
            if (!step.overlapping().isEmpty()) {
                stood.put(index, step.overlapping().get(0).plan().setpoints());
            }
        }
        return new PlanContext(
                pasts,
                orders,
                monthStarts,
                stood,
                PlanContext.USUAL_SEARCH_TIME,
                Continuity.NONE.withUnderWay(underWay),
                siteOrders,
                inTurns(steps.get(0)));
    }

    /** Among identical units that have run alike, another takes the lead each day. */
    private Map<HubUnit, Double> inTurns(OpenStep first) {
        var hours = new HashMap<>(runHours);
        long day = first.start().atZone(first.system().timeZone()).toLocalDate().toEpochDay();
        for (var hub : first.system().hubs()) {
            for (var twins : hub.twins()) {
                for (int place = 0; place < twins.size(); place++) {
                    hours.merge(
                            twins.get(place).id().at(hub.id()),
                            TURN_HOURS * Math.floorMod(place - day, twins.size()),
                            Double::sum);
                }
            }
        }
        return hours;
    }

    /** The step with its stores, its taps and its peak starting from this. */
    public EnergySystem startOf(OpenStep step) {
        return problem(step.system(), WindSamples.certain(), this).system();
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
