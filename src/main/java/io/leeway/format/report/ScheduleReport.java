package io.leeway.format.report;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.operation.HourSchedule;
import io.leeway.physics.GasState;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.ControllerAction;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Method;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import io.leeway.wind.WindOutlook;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schedule as an operator reads it: the first step in full, and then a line for each step. */
public final class ScheduleReport {
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("EEE d MMM uuuu HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter END = DateTimeFormatter.ofPattern("HH:mm zzz", Locale.ENGLISH);
    private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("EEE HH:mm zzz", Locale.ENGLISH);

    private final EnergySystem system;
    private final HourSchedule schedule;
    private final HourPlan plan;
    private final String currency;

    private ScheduleReport(EnergySystem system, HourSchedule schedule) {
        this.system = system;
        this.schedule = schedule;
        plan = schedule.plan();
        currency = schedule.prices().currency();
    }

    public static Report of(EnergySystem system, List<HourSchedule> schedules) {
        var first = new ScheduleReport(system, schedules.get(0));
        var tables = new ArrayList<>(List.of(
                first.hubs(),
                first.units(),
                first.sites(),
                first.controllers(),
                first.demands(),
                first.taps(),
                first.transformerTaps(),
                first.savings(),
                first.gas(),
                first.limits(),
                first.bindingLimits(),
                first.marginalPrices()));
        if (schedules.size() > 1) {
            tables.add(first.horizon(schedules));
            tables.add(first.reasons(schedules.subList(1, schedules.size())));
        }
        var summary = new ArrayList<>(first.summary());
        // Steps that are planned together each carry the cost of all their orders.
        var orderCosts = schedules.stream()
                .map(each -> each.plan().report().orderCost())
                .filter(Objects::nonNull)
                .limit(system.couplesSteps() ? 1 : schedules.size())
                .toList();
        if (!orderCosts.isEmpty()) {
            summary.add(String.format(
                    Locale.ROOT,
                    "The operator's orders cost %,.2f %s over the horizon.",
                    orderCosts.stream().mapToDouble(Double::doubleValue).sum(),
                    first.currency));
        }
        return new Report("schedule", first.title(), Map.of(), summary, tables, List.of());
    }

    private String title() {
        var zone = system.timeZone();
        return "%s, %s to %s: %s"
                .formatted(
                        system.id(),
                        START.format(schedule.start().atZone(zone)),
                        END.format(schedule.end().atZone(zone)),
                        schedule.status().label());
    }

    private List<String> summary() {
        var expected = plan.assessment().expected();
        var lines = new ArrayList<String>();
        schedule.reasons().forEach(reason -> lines.add("  ! " + reason));
        lines.add(String.format(
                Locale.ROOT,
                "Expected cost %,.2f %s (%,.2f in the dearest 5%% of outcomes), carbon %,.0f kg.",
                expected.cost(),
                currency,
                expected.costCvar95(),
                expected.carbonKg()));
        lines.add(String.format(
                Locale.ROOT,
                "Import %.3f, export %.3f, gas %.3f, curtailment %.3f and losses %.3f MWh.",
                expected.importMwh(),
                expected.exportMwh(),
                expected.gasMwh(),
                expected.curtailmentMwh(),
                expected.lossMwh()));
        lines.add(String.format(
                Locale.ROOT,
                "Some limit is broken with probability %.2f%%.",
                100 * plan.assessment().anyLimitProbability()));
        if (expected.peakCost() > 0) {
            lines.add(String.format(
                    Locale.ROOT,
                    "Of the cost, %,.2f %s is for raising the month's peak of import.",
                    expected.peakCost(),
                    currency));
        }
        if (schedule.method() == Method.SCENARIO) {
            lines.add(
                    "Method scenario: figures are means over scenarios that each choose their own setpoints, and the risk is that of holding the means fixed. For setpoints to send, use --method firm.");
        }
        plan.notes().forEach(note -> lines.add("Note: " + note));
        return lines;
    }

    private Table hubs() {
        var table = Table.of("hubs", "Hub setpoints, MW", indices(schedule.hubs()))
                .text("id", "Hub", hub -> schedule.hubs().get(hub).id())
                .number(
                        "heatMw",
                        "Heat demand",
                        3,
                        hub -> schedule.hubs().get(hub).load().heatMw());
        for (var kind : UnitKind.values()) {
            boolean otherFuel = system.hasUnit(unit -> unit.kind() == kind && unit.input() != kind.input);
            unit(
                    table,
                    otherFuel ? kind.heading.replace("gas", "fuel") : kind.heading,
                    unit -> unit.kind() == kind,
                    told -> told.inputMw(kind));
        }
        unit(
                table,
                "Heat rejected",
                unit -> unit instanceof Converter converter && converter.maxHeatRejectionMw() > 0,
                HubSetpoint::heatRejectedMw);
        for (var kind : UnitKind.values()) {
            unit(
                    table,
                    kind.words.substring(0, 1).toUpperCase(Locale.ROOT) + kind.words.substring(1) + ", Mvar",
                    unit -> unit.kind() == kind && unit.controlsVoltage(),
                    told -> told.mvar(kind));
        }
        if (schedule.wind().demands().stream().anyMatch(demand -> demand.point().heat())) {
            var follows = HeatFollowers.free(schedule.hubs(), plan.setpoints().hubs());
            table.text("follows", "Follows the heat", hub -> String.join(", ", follows.get(hub)));
        }
        return table.build();
    }

    /** Of the hubs whose units the columns by kind cannot tell apart. */
    private Table units() {
        record Line(String hub, Unit unit, UnitSetpoint told) {}
        var lines = indices(schedule.hubs()).stream()
                .filter(hub -> schedule.hubs().get(hub).has(unit -> !unit.id().namedAfterKind()))
                .flatMap(hub -> schedule.hubs().get(hub).units().stream()
                        .map(unit -> new Line(
                                schedule.hubs().get(hub).id(),
                                unit,
                                plan.setpoints().hubs().get(hub).of(unit.id()))))
                .toList();
        return Table.of("units", "Unit setpoints, MW", lines)
                .text("hub", "Hub", Line::hub)
                .text("id", "Unit", line -> line.unit.id().name())
                .text("kind", "Kind", line -> line.unit.kind().words)
                .number("inputMw", "Input", 3, line -> line.told.inputMw())
                .number("electricityMw", "Electricity out", 3, line -> line.unit.netMw(Carrier.ELECTRICITY, line.told))
                .number("heatMw", "Heat out", 3, line -> line.unit.netMw(Carrier.HEAT, line.told))
                .build();
    }

    /** A column for a kind of unit that some hub has, with the range over scenarios if there are any. */
    private void unit(
            Table.Builder<Integer> table, String heading, Predicate<Unit> shown, ToDoubleFunction<HubSetpoint> power) {
        Predicate<Hub> has = hub -> hub.has(shown);
        if (schedule.hubs().stream().noneMatch(has)) {
            return;
        }
        table.number(
                heading,
                heading,
                3,
                hub -> has.test(schedule.hubs().get(hub))
                        ? power.applyAsDouble(plan.setpoints().hubs().get(hub))
                        : Double.NaN);
        var spread = plan.spread();
        if (spread != null) {
            table.figure(heading + " range", heading + " range", hub -> {
                double lowest = power.applyAsDouble(spread.lowest().get(hub));
                double highest = power.applyAsDouble(spread.highest().get(hub));
                return new Table.Cell(String.format(Locale.ROOT, "%.2f to %.2f", lowest, highest), highest - lowest);
            });
        }
    }

    private Table controllers() {
        var actions = plan.assessment().expected().controllers();
        var table = Table.of("controllers", "Controllers in the field", actions)
                .text("id", "Limiter or site", ControllerAction::id)
                .text("kind", "Kind", action -> action.kind().label())
                .text("status", "Status", ControllerAction::status)
                .share("probability", "Acts", ControllerAction::probability);
        if (actions.stream().anyMatch(action -> action.kind() != ControllerAction.Kind.VOLT_VAR)) {
            table.number("trimmedMwh", "Trims, MWh", 3, ControllerAction::trimmedMwh);
        }
        if (actions.stream().anyMatch(action -> action.kind() == ControllerAction.Kind.VOLT_VAR)) {
            table.number("mvarh", "Mvarh", 3, ControllerAction::mvarh);
        }
        return table.build();
    }

    private Table demands() {
        return Table.of(
                        "demands",
                        "Demand that errs, MW or Mvar",
                        schedule.wind().demands())
                .text("id", "Place", demand -> demand.point().label())
                .number("forecast", "Forecast", 3, WindOutlook.Demand::forecast)
                .number("q05", "Low (5%)", 3, demand -> demand.quantiles().q05())
                .number("q50", "Median", 3, demand -> demand.quantiles().q50())
                .number("q95", "High (95%)", 3, demand -> demand.quantiles().q95())
                .text("source", "Model", demand -> demand.source().label())
                .build();
    }

    private Table taps() {
        return Table.of("taps", "Tap changers", plan.setpoints().grids())
                .text("bus", "Grid connection", Setpoints.GridVoltage::bus)
                .number("position", "Position", 0, Setpoints.GridVoltage::position)
                .number("voltagePu", "Voltage, p.u.", 4, Setpoints.GridVoltage::voltagePu)
                .build();
    }

    private Table transformerTaps() {
        return Table.of(
                        "transformerTaps",
                        "Transformers' tap changers",
                        plan.setpoints().transformers())
                .text("id", "Transformer", Setpoints.TapSetting::id)
                .number("position", "Position", 0, tap -> tap.targetPu() == null ? tap.steps() : Double.NaN)
                .number("targetPu", "Voltage to hold, p.u.", 4, tap -> orNaN(tap.targetPu()))
                .build();
    }

    private Table savings() {
        return Table.of("savings", "What each control saves in this step", plan.savings())
                .text("control", "Control", saving -> saving.control().label())
                .figure(
                        "cost",
                        "Saving, " + currency,
                        saving -> new Table.Cell(
                                saving.cost() == null
                                        ? "the limits cannot be kept without it"
                                        : String.format(Locale.ROOT, "about %,.2f", saving.cost()),
                                orNaN(saving.cost())))
                .build();
    }

    private Table sites() {
        var sites = schedule.wind().sites();
        var caps = plan.setpoints().sites();
        var what = system.solar().sites().isEmpty()
                ? "Wind"
                : system.wind().sites().isEmpty() ? "Sun" : "Wind and sun";
        var table = Table.of("wind", what + ", MW (" + schedule.wind().source().label() + " model)", indices(sites))
                .text("id", "Site", site -> sites.get(site).id())
                .number(
                        "q05",
                        "Low (5%)",
                        2,
                        site -> sites.get(site).availableMw().q05())
                .number(
                        "q50",
                        "Median",
                        2,
                        site -> sites.get(site).availableMw().q50())
                .number(
                        "q95",
                        "High (95%)",
                        2,
                        site -> sites.get(site).availableMw().q95())
                .number("capMw", "Cap", 3, site -> caps.get(site).limitMw())
                .number(
                        "curtailedMwh",
                        system.timeGrid().equals(TimeGrid.HOURLY) ? "Curtailed" : "Curtailed, MWh",
                        3,
                        site -> plan.assessment()
                                .expected()
                                .siteCurtailmentMwh()
                                .get(site));
        if (system.sites().stream().anyMatch(site -> site.minPowerFactor() < 1)) {
            table.number("mvarPerMw", "Mvar per MW", 3, site -> caps.get(site).mvarPerMw());
        }
        return table.build();
    }

    private Table gas() {
        record Line(String id, String setting, double value) {}
        var supplies = plan.setpoints().gasSources().stream()
                .map(source -> new Line(source.id(), "supply, MW", source.supplyMw()));
        var ratios = plan.gas().compressors().stream().map(unit -> new Line(unit.id(), "pressure ratio", unit.ratio()));
        var lowest =
                plan.gas().nodes().stream().min(Comparator.comparingDouble(GasState.Pressure::pressureBar)).stream()
                        .map(node -> new Line(node.id(), "lowest pressure, bar", node.pressureBar()));
        return Table.of(
                        "gas",
                        "Gas",
                        Stream.of(supplies, ratios, lowest)
                                .flatMap(lines -> lines)
                                .toList())
                .text("id", "Place", Line::id)
                .text("setting", "Quantity", Line::setting)
                .number("value", "Value", 3, Line::value)
                .build();
    }

    private Table limits() {
        return Table.of("limits", "Limits at risk", plan.assessment().limits())
                .text("id", "Place", LimitRisk::id)
                .text("kind", "Limit", limit -> limit.kind().label())
                .share("probability", "Probability", LimitRisk::probability)
                .share("allowed", "Allowed", LimitRisk::allowed)
                .build();
    }

    private Table bindingLimits() {
        return Table.of("bindingLimits", "Limits that cost money", plan.prices().limits())
                .text("id", "Place", MarginalPrices.BindingLimit::id)
                .text("kind", "Limit", MarginalPrices.BindingLimit::kind)
                .number("costPerUnit", "Saving, " + currency + " an hour", 2, MarginalPrices.BindingLimit::costPerUnit)
                .text("unit", "For one more", MarginalPrices.BindingLimit::unit)
                .build();
    }

    private Table marginalPrices() {
        return Table.of(
                        "marginalPrices",
                        "Marginal prices, " + currency + " per MWh",
                        plan.prices().hubs())
                .text("id", "Hub", MarginalPrices.AtHub::id)
                .number("electricity", "Electricity", 2, hub -> orNaN(hub.electricityPerMwh()))
                .number("heat", "Heat", 2, hub -> orNaN(hub.heatPerMwh()))
                .number("gas", "Gas", 2, hub -> orNaN(hub.gasPerMwh()))
                .build();
    }

    private Table horizon(List<HourSchedule> schedules) {
        double total = schedules.stream()
                .mapToDouble(each -> each.plan().assessment().expected().cost())
                .sum();
        var table = Table.of(
                        "hours",
                        String.format(
                                Locale.ROOT,
                                "All %d %s, in MW over all hubs; expected cost %,.2f %s",
                                schedules.size(),
                                system.timeGrid().equals(TimeGrid.HOURLY) ? "hours" : "steps",
                                total,
                                currency),
                        schedules)
                .text("start", "Start", this::start)
                .text("status", "Status", each -> each.status().label())
                .number("importPrice", "Import price", 1, each -> each.prices().importPerMwh());
        if (!system.wind().sites().isEmpty()) {
            table.number("windMw", "Wind", 2, each -> each.wind().totalMw().q50());
        }
        if (!system.solar().sites().isEmpty()) {
            table.number(
                    "solarMw",
                    "Sun",
                    2,
                    each -> each.wind().sites().stream()
                            .skip(system.wind().sites().size())
                            .mapToDouble(site -> site.availableMw().q50())
                            .sum());
        }
        if (!system.sites().isEmpty()) {
            table.number(
                    "curtailedMwh",
                    "Curtailed",
                    2,
                    each -> each.plan().assessment().expected().curtailmentMwh()
                            / system.timeGrid().hours());
        }
        if (system.hasUnit(unit -> unit.kind() == UnitKind.CHP)) {
            table.number("chpGasMw", "CHP gas", 2, each -> total(each, HubSetpoint::chpGasMw));
        }
        if (system.hasUnit(unit -> unit.kind() == UnitKind.HEAT_PUMP)) {
            table.number("heatPumpPowerMw", "Heat pumps", 2, each -> total(each, HubSetpoint::heatPumpPowerMw));
        }
        if (!plan.stores().isEmpty()) {
            table.number(
                    "storedMwh",
                    "Stored MWh",
                    2,
                    each -> each.plan().stores().stream()
                            .mapToDouble(
                                    levels -> levels.byUnit().values().stream().reduce(0.0, Double::sum))
                            .sum());
        }
        return table.number(
                        "cost",
                        "Cost",
                        2,
                        each -> each.plan().assessment().expected().cost())
                .share("risk", "Any limit", each -> each.plan().assessment().anyLimitProbability())
                .build();
    }

    private Table reasons(List<HourSchedule> schedules) {
        var reasons = schedules.stream()
                .flatMap(each -> each.reasons().stream().map(reason -> Map.entry(start(each), reason)))
                .toList();
        return Table.of("reasons", "Later steps that are not ok", reasons)
                .text("start", "Start", Map.Entry::getKey)
                .text("reason", "Reason", Map.Entry::getValue)
                .build();
    }

    private String start(HourSchedule each) {
        return SHORT.format(each.start().atZone(system.timeZone()));
    }

    private static double total(HourSchedule each, ToDoubleFunction<HubSetpoint> power) {
        return each.plan().setpoints().hubs().stream().mapToDouble(power).sum();
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }

    private static List<Integer> indices(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }
}
