package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Deals the runs of identical units out again, so that the one that has run least is the first to start and the last to stop.
 * Two units swap the rest of their plans only where their rules cannot tell them apart, so neither cost nor risk changes.
 */
final class SharedHours {
    private final List<EnergySystem> steps;
    private final PlanContext context;
    private final List<Setpoints> planned;
    private final List<List<HubSetpoint>> dealt = new ArrayList<>();

    /** One unit, with the unit whose plan it now follows. */
    private static final class Turn {
        final UnitId unit;
        UnitId follows;
        RunState state;
        double hours;

        Turn(HubUnit name, PlanContext context) {
            unit = name.unit();
            follows = unit;
            state = context.past(name);
            hours = context.runHours().getOrDefault(name, 0.0);
        }
    }

    private SharedHours(List<EnergySystem> steps, PlanContext context, List<Setpoints> planned) {
        this.steps = steps;
        this.context = context;
        this.planned = planned;
        planned.forEach(step -> dealt.add(new ArrayList<>(step.hubs())));
    }

    static List<Setpoints> of(
            List<EnergySystem> steps, PlanContext context, List<Setpoints> planned, Set<String> erringHubs) {
        var shared = new SharedHours(steps, context, planned);
        for (int hub = 0; hub < steps.get(0).hubs().size(); hub++) {
            for (var twins : shared.alikeThroughout(hub, erringHubs)) {
                shared.deal(hub, twins);
            }
        }
        return IntStream.range(0, planned.size())
                .mapToObj(step -> planned.get(step).withHubs(shared.dealt.get(step)))
                .toList();
    }

    /** An order or an outage sets a unit apart, and so do a standing plan that it must rejoin and its turn to follow the heat. */
    private Collection<List<Converter>> alikeThroughout(int hub, Set<String> erringHubs) {
        var id = steps.get(0).hubs().get(hub).id();
        return steps.stream()
                .flatMap(step -> step.hubs().get(hub).twins().stream().flatMap(List::stream))
                .collect(Collectors.toMap(Converter::id, unit -> unit, (first, later) -> first, LinkedHashMap::new))
                .values()
                .stream()
                .filter(unit -> context.continuity().sequel() == null || !unit.couplesSteps())
                .filter(unit -> context.orders().stream()
                        .noneMatch(order -> order.target().equals(unit.id().at(id))))
                .collect(Collectors.groupingBy(
                        unit -> steps.stream()
                                .map(step -> step.hubs()
                                        .get(hub)
                                        .unit(unit.id())
                                        .map(each -> List.of(
                                                ((Converter) each).nameless(),
                                                erringHubs.contains(id)
                                                        ? turnToFollow(
                                                                step.hubs().get(hub), unit.id())
                                                        : 0)))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    /** The same for identical units that follow one after the other; negative for one that does not follow. */
    private static int turnToFollow(Hub hub, UnitId id) {
        var followers = hub.followers();
        int turn = followers.stream().map(Unit::id).toList().indexOf(id);
        while (turn > 0
                && followers.get(turn) instanceof Converter unit
                && followers.get(turn - 1) instanceof Converter before
                && unit.nameless().equals(before.nameless())) {
            turn--;
        }
        return turn;
    }

    private void deal(int hub, List<Converter> twins) {
        var id = steps.get(0).hubs().get(hub).id();
        var turns =
                twins.stream().map(unit -> new Turn(unit.id().at(id), context)).toList();
        for (int step = 0; step < steps.size(); step++) {
            var told = planned.get(step).hubs().get(hub);
            if (!preparedFor(step)) {
                turns.stream()
                        .collect(Collectors.groupingBy(turn -> seenByRules(twins.get(0), turn.state)))
                        .values()
                        .forEach(alike -> swap(alike, told));
            }
            double hours = steps.get(step).timeGrid().hours();
            for (var turn : turns) {
                var point = told.of(turn.follows).withUnit(turn.unit);
                dealt.get(step).set(hub, dealt.get(step).get(hub).with(point));
                turn.state = turn.state.after(
                        point.inputMw(), hours, context.continuity().elapsedHours(step));
                turn.hours += point.inputMw() > 0 ? hours : 0;
            }
        }
    }

    /** Whether the plant has been told which unit runs, so that the search has kept to that. */
    private boolean preparedFor(int step) {
        var underWay = context.continuity().underWay();
        return context.continuity().steady().contains(step)
                || (step == 0 && underWay != null && underWay.told() != null);
    }

    private static List<?> seenByRules(Converter unit, RunState state) {
        return !unit.couplesSteps()
                ? List.of()
                : List.of(
                        state.running(),
                        state.forHours() == 0,
                        Math.max(0, state.heldHours(unit.running())),
                        Optional.ofNullable(unit.running().rampMwPerHour() == null ? null : state.inputMw()));
    }

    /** A unit that runs goes on before another starts, even where a start costs nothing. */
    private static void swap(List<Turn> alike, HubSetpoint told) {
        var inLine = alike.stream()
                .sorted(Comparator.<Turn, Boolean>comparing(turn -> !turn.state.running())
                        .thenComparingDouble(turn -> turn.hours))
                .toList();
        var plans = inLine.stream()
                .map(turn -> turn.follows)
                .sorted(Comparator.comparing(plan -> told.of(plan).inputMw() == 0))
                .toList();
        IntStream.range(0, inLine.size()).forEach(place -> inLine.get(place).follows = plans.get(place));
    }
}
