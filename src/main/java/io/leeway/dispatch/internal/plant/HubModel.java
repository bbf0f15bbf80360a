package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.Method;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One hub in one step: its units, and what they take together of each carrier. */
public final class HubModel {
    /** Active power taken from the feeder, and gas from the hub's node. */
    public final Expression draw;

    public final Expression gasDraw;
    final StepProgram.Balance heat;

    /** Reactive power that its units feed in. The scenario method sets none. */
    public final Expression reactive;

    private final String id;
    private final List<LinkModel> arriving;

    private final Map<UnitId, UnitModel> units = new TreeMap<>();
    private final Map<UnitId, Expression> mvar = new TreeMap<>();

    HubModel(
            StepProgram stage,
            int index,
            List<LinkModel> leaving,
            List<LinkModel> arriving,
            @Nullable HubModel before) {
        var hub = stage.system.hubs().get(index);
        id = hub.id();
        this.arriving = arriving;
        var earlier = before == null ? Map.<UnitId, UnitModel>of() : before.units;
        double mostArrivingMw = arriving.stream()
                .mapToDouble(model -> model.link.mostGivenMw(Carrier.OUTSIDE))
                .sum();
        leaving.forEach(model -> units.put(model.link.id(), model));
        for (var unit : hub.converters()) {
            units.computeIfAbsent(
                    unit.id(),
                    name -> new ConverterModel(stage, index, unit, mostArrivingMw, (ConverterModel) earlier.get(name)));
        }
        for (var twins : stage.rules.searching() ? hub.twins() : List.<List<Converter>>of()) {
            stage.tally(twins.stream()
                    .filter(Converter::committed)
                    .map(unit -> Choice.of(stage.step, index, unit))
                    .toList());
        }
        for (var unit : hub.stores()) {
            units.put(unit.id(), new StoreModel(stage, index, unit, (StoreModel) earlier.get(unit.id())));
        }

        heat = stage.balance(
                made(Carrier.HEAT)
                        .minus(taken(Carrier.HEAT))
                        .plus(Expression.sum(
                                arriving.stream().map(LinkModel::arriving).toList())),
                hub.load().heatMw(),
                stage.rules.scales().heatPenalty());
        draw = taken(Carrier.ELECTRICITY)
                .minus(made(Carrier.ELECTRICITY))
                .plus(hub.load().electricityMw());
        gasDraw = taken(Carrier.GAS).minus(made(Carrier.GAS));
        if (stage.system.risk().method() == Method.FIRM) {
            units.forEach((unit, model) -> mvar.put(unit, model.addReactive(stage.program)));
        }
        reactive = Expression.sum(List.copyOf(mvar.values()));
    }

    private Expression taken(Carrier carrier) {
        return Expression.sum(units.values().stream()
                .filter(model -> model.unit().input() == carrier)
                .map(UnitModel::input)
                .toList());
    }

    private Expression made(Carrier carrier) {
        return Expression.sum(
                units.values().stream().map(model -> model.made(carrier)).toList());
    }

    /** The heat by which a move can follow the demand; empty if its unit is left out of this program. */
    public Optional<Expression> roomMw(HeatFollowers.Move move, int sign) {
        return Stream.concat(arriving.stream(), Stream.ofNullable(units.get(move.unit())))
                .filter(model -> model.unit().id().equals(move.unit()))
                .findFirst()
                .map(model -> model.roomMw(move.part(), sign));
    }

    /** The same as a straight line, near a point with this move and these setpoints; empty also where it may jump. */
    public Optional<Expression> roomNear(HeatFollowers.Move move, int sign, HubSetpoint told) {
        return Optional.ofNullable(units.get(move.unit()))
                .flatMap(model -> model.roomNear(move, sign, told.of(move.unit())));
    }

    /** An error lasts for hours, so what units that rest cannot be started for must be in the stores until they can. */
    public void keepReserve(StepProgram stage, double errorMw) {
        double hours = units.values().stream()
                .map(UnitModel::unit)
                .mapToDouble(unit ->
                        unit instanceof Converter converter && unit.kind().makes(Carrier.HEAT)
                                ? converter.running().minOffHours()
                                : 0)
                .max()
                .orElse(0);
        if (hours > stage.hours()
                && units.values().stream().anyMatch(model -> model.unit().kind() == UnitKind.HEAT_STORE)) {
            var spare = Expression.sum(units.values().stream()
                    .map(model -> model.spareHeatMw(hours))
                    .toList());
            stage.program.atLeast(spare.plus(stage.slack(stage.rules.scales().storeShortfallPenalty())), errorMw);
        }
    }

    /** Adds the level with which each store begins the step. */
    public void addStartLevels(ConeSolution solution, Map<HubUnit, Double> levelsMwh) {
        units.forEach((unit, model) -> {
            if (model instanceof StoreModel store) {
                levelsMwh.put(unit.at(id), solution.value(store.startLevel));
            }
        });
    }

    void requireFinalLevels() {
        units.values().forEach(UnitModel::finish);
    }

    /** Ties the last step of a plan to the standing one that follows it. */
    public void rejoin(Continuity.Sequel sequel) {
        units.values().stream()
                .sorted(Comparator.comparing(model -> !model.unit().kind().stores()))
                .forEach(model -> model.rejoin(model.unit().id().at(id), sequel));
    }

    HubSetpoint setpoint(ConeSolution solution) {
        return new HubSetpoint(
                id,
                units.values().stream()
                        .map(model -> new UnitSetpoint(
                                model.unit().id(),
                                model.setpointMw(solution),
                                solution.value(model.heatRejected()),
                                solution.value(mvar.getOrDefault(model.unit().id(), Expression.ZERO))))
                        .toList());
    }

    Stream<Choice.Reading> choices(ConeSolution solution) {
        return units.values().stream().flatMap(model -> model.read(solution).stream());
    }
}
