package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeProgram;
import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Tariff;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.physics.internal.PlantBooks;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitCosts;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A converter in one step: off, or between its least and most input, with that choice relaxed until it is decided. A
 * committed one always has a variable for the choice, and another only while choices are searched.
 */
final class ConverterModel implements UnitModel {
    private static final double ROUNDING_MW = 1e-9;

    private final Converter unit;
    private final Hub hub;
    private final Range range;
    private final TimingModel timing;
    private final Expression input;
    private final Expression rejected;

    /** One where it runs. */
    private final @Nullable Expression running;

    private final @Nullable Choice open;

    /** Whether it costs something to have it the other way than it was told. */
    private final boolean steady;

    /** Whether it follows the heat demand, and can do so only while it runs. */
    private final boolean followsIfRunning;

    /** The most heat that links can bring to its hub. */
    private final double mostArrivingMw;

    ConverterModel(
            StepProgram stage, int hubIndex, Converter unit, double mostArrivingMw, @Nullable ConverterModel before) {
        this.unit = unit;
        this.mostArrivingMw = mostArrivingMw;
        hub = stage.system.hubs().get(hubIndex);
        followsIfRunning = unit.leastMw() > 0 && stage.follows(hub, unit);
        var name = unit.id().at(hub.id());
        var order = stage.order(hubIndex, unit);
        range = Range.of(unit, order);
        timing = new TimingModel(
                stage,
                unit,
                range,
                order != null,
                stage.rules.context().past(name),
                before == null ? null : before.timing);
        var underWay = stage.step == 0 ? stage.rules.context().continuity().underWay() : null;
        var toldMw = underWay == null ? OptionalDouble.empty() : underWay.inputMw(name);
        boolean held = underWay != null && underWay.enginesHeld() && unit.kind().engine() && toldMw.isPresent();

        var choice = Choice.of(stage.step, hubIndex, unit);
        var forced = held ? Optional.of(toldMw.getAsDouble() > 0) : forced(toldMw.orElse(0));
        Boolean runs = forced.orElse(stage.rules.decided().get(choice));
        open = runs == null ? choice : null;
        if (runs != null) {
            running = Expression.constant(runs ? 1 : 0);
            input = held ? Expression.constant(toldMw.getAsDouble()) : decided(stage, runs);
        } else if (unit.committed() || followsIfRunning || stage.rules.searching()) {
            running = stage.indicator(choice);
            input = switchedBy(running, stage);
        } else {
            running = null;
            input = stage.upTo(range.mostMw());
        }

        var told = stage.steady(hubIndex).filter(setpoint -> forced.isEmpty());
        steady = running != null && told.isPresent();
        if (running != null && told.isPresent()) {
            stage.keepSteady(running, told.get().of(unit.id()).inputMw() > 0, unit.mostMw() * inputPrice(stage.system));
        }
        rejected = stage.upTo(Boolean.FALSE.equals(runs) ? 0 : unit.maxHeatRejectionMw());
        if (!rejected.isConstant()) {
            stage.program.atLeast(made(Carrier.HEAT), 0);
            stage.charge(stage.rules.scales().tieBreak(), rejected);
        }
        if (running != null) {
            timing.require(running, input);
        }
        chargeOwnCosts(stage);
    }

    private void chargeOwnCosts(StepProgram stage) {
        var costs = unit.costs();
        if (!costs.equals(UnitCosts.NONE)) {
            stage.trade(PlantBooks.fuelPrice(stage.system, unit) + costs.upkeepPerMwh(), input);
            stage.trade(-costs.premiumPerMwh(), made(Carrier.ELECTRICITY));
            stage.trade(costs.runCostPerHour(), Objects.requireNonNullElse(running, Expression.ZERO));
        }
    }

    /** The state, where an outage, an order, the unit's past or its hub's heat leaves no choice, in that rank. */
    private Optional<Boolean> forced(double toldMw) {
        if (!range.mayRun() || !range.mayRest() || range.leastMw() == 0) {
            return Optional.of(range.mayRun());
        } else if (unit.running().timed()) {
            return timing.heldByThePast(toldMw);
        } else if (range.leastMw() > usableMw() + ROUNDING_MW) {
            return Optional.of(false);
        }
        return unit.committed() && heatOnlyItCanMakeMw() > ROUNDING_MW ? Optional.of(true) : Optional.empty();
    }

    private Expression decided(StepProgram stage, boolean runs) {
        return runs ? stage.program.variable(range.leastMw(), range.mostMw()) : Expression.ZERO;
    }

    private Expression switchedBy(Expression isRunning, StepProgram stage) {
        // Its rules of timing may keep a unit running when its heat has nowhere to go.
        boolean mayOverheat = stage.rules.elastic() && unit.running().timed();
        var taken = stage.program.variable();
        stage.program.atMost(
                taken.plus(-(mayOverheat ? range.mostMw() : Math.min(range.mostMw(), usableMw())), isRunning), 0);
        stage.program.atLeast(taken.plus(-range.leastMw(), isRunning), 0);
        return taken;
    }

    /** For a committed unit, the most input whose heat the hub can take or the unit can throw away. */
    private double usableMw() {
        double heatPerMw = unit.slopeOf(Carrier.HEAT);
        double takenMw = hub.load().heatMw() + hub.total(other -> other.mostTakenMw(Carrier.HEAT));
        return unit.committed() && heatPerMw > 0
                ? (takenMw + unit.maxHeatRejectionMw() - unit.standingMw(Carrier.HEAT)) / heatPerMw
                : unit.mostMw();
    }

    private double heatOnlyItCanMakeMw() {
        return hub.load().heatMw()
                - mostArrivingMw
                - hub.total(other -> other.id().equals(unit.id()) ? 0 : other.mostGivenMw(Carrier.HEAT));
    }

    /** Electricity may be free, and the heat that it displaces is not. */
    private double inputPrice(EnergySystem system) {
        var tariff = Tariff.of(system);
        return switch (unit.input()) {
            case GAS -> tariff.gasPrice();
            case ELECTRICITY -> Math.max(Math.abs(tariff.importPrice()), tariff.gasPrice());
            default -> PlantBooks.fuelPrice(system, unit) + unit.costs().upkeepPerMwh();
        };
    }

    @Override
    public Unit unit() {
        return unit;
    }

    @Override
    public Expression input() {
        return input;
    }

    @Override
    public Expression made(Carrier carrier) {
        var gross = unit.kind().makes(carrier) ? input.times(unit.slopeOf(carrier)) : Expression.ZERO;
        if (running != null && unit.standingMw(carrier) != 0) {
            gross = gross.plus(unit.standingMw(carrier), running);
        }
        return carrier == Carrier.HEAT ? gross.minus(rejected) : gross;
    }

    /** A part-started engine is off its line, so it gets the input at which the replay feels the same electricity. */
    @Override
    public double setpointMw(ConeSolution solution) {
        boolean offItsLine =
                open != null && unit.standingMw(Carrier.ELECTRICITY) != 0 && unit.slopeOf(Carrier.ELECTRICITY) > 0;
        return offItsLine
                ? unit.inputMw(Carrier.ELECTRICITY, Math.max(0, solution.value(made(Carrier.ELECTRICITY))))
                : solution.value(input);
    }

    @Override
    public Expression heatRejected() {
        return rejected;
    }

    @Override
    public Expression roomMw(HeatFollowers.Part part, int sign) {
        var mayMove = followsIfRunning && running != null ? running : Expression.constant(1);
        if (part == HeatFollowers.Part.REJECTION) {
            return sign > 0
                    ? rejected
                    : mayMove.times(unit.mostRejectedMw(unit.leastMw())).minus(rejected);
        }
        return mayMove.times(sign > 0 ? unit.mostMw() : unit.leastMw())
                .minus(input)
                .times(sign * unit.slopeOf(Carrier.HEAT));
    }

    @Override
    public Optional<Expression> roomNear(HeatFollowers.Move move, int sign, UnitSetpoint told) {
        return open == null ? Optional.of(roomMw(move.part(), sign)) : Optional.empty();
    }

    @Override
    public Expression spareHeatMw(double hours) {
        return timing.resting()
                .times(-1)
                .plus(1)
                .times(unit.outputMw(Carrier.HEAT, range.mostMw()))
                .minus(made(Carrier.HEAT));
    }

    /** Within its power factor. */
    @Override
    public Expression addReactive(ConeProgram program) {
        var active = made(Carrier.ELECTRICITY);
        if (!unit.controlsVoltage() || (active.isConstant() && active.constant() == 0)) {
            return Expression.ZERO;
        }
        var reactive = program.variable();
        program.atMost(reactive.plus(-unit.mostMvarPerMw(), active), 0);
        program.atLeast(reactive.plus(unit.mostMvarPerMw(), active), 0);
        return reactive;
    }

    /** Keeps the rules of timing with the input that stands for the steps after this one, and pays for a start in the first. */
    @Override
    public void rejoin(HubUnit name, Continuity.Sequel sequel) {
        timing.rejoin(sequel.steps().stream()
                .flatMapToDouble(step -> Continuity.toldTo(name, step.hubs()).stream())
                .boxed()
                .toList());
    }

    @Override
    public Optional<Choice.Reading> read(ConeSolution solution) {
        double usedMw = solution.value(input);
        double share = running == null ? 0 : solution.value(running);
        double belowLeast = Math.min(usedMw, range.leastMw() - usedMw);
        double partStarted = steady || followsIfRunning || unit.couplesSteps() || unit.hasStandingPart()
                ? Math.min(share, 1 - share) * unit.mostMw()
                : 0;
        boolean leansOn = unit.running().timed() ? share > 0.5 : usedMw > range.leastMw() / 2;
        return Optional.ofNullable(open)
                .map(choice -> new Choice.Reading(choice, leansOn, Math.max(belowLeast, partStarted)));
    }
}
