package io.leeway.physics.internal;

import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Tariff;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lombok.With;

/**
 * How one hub's units take up the difference between its real and its planned heat demand. Each goes as far as it can before
 * the next moves, and one with a least load is neither started nor stopped. A hub has the same moves whatever it is told.
 *
 * @param lackMw by how much the setpoints themselves miss the planned demand
 */
public record HeatFollowers(@With double lackMw, Side up, Side down) {
    /** What a move changes. */
    public enum Part {
        INPUT,
        REJECTION
    }

    /**
     * What comes of one more MW of heat from a unit.
     *
     * @param cost all but that of the hub's electricity. A store's heat must be made again, so it costs what the next unit's does
     * @param fuelKg of carbon, from a fuel other than gas
     */
    public record PerMw(double inputMw, double drawMw, double gasMw, double cost, double fuelKg) {
        static final PerMw NOTHING = new PerMw(0, 0, 0, 0, 0);
    }

    /** A room is negative where it takes from the one before, as heat that is thrown away does from a lower input. */
    public record Move(
            UnitId unit, Part part, PerMw perMw, @With double roomMw) {}

    /** The moves one way, in order. */
    public static final class Side {
        public final List<Move> moves;

        /** 1 for more heat, and -1 for less. */
        public final int sign;

        /** The size of the error at which each move begins, and then that at which the last ends. */
        private final double[] edgesMw;

        Side(int sign, List<Move> moves) {
            this.sign = sign;
            this.moves = moves;
            edgesMw = new double[moves.size() + 1];
            for (int move = 0; move < moves.size(); move++) {
                edgesMw[move + 1] = edgesMw[move] + moves.get(move).roomMw;
            }
            for (int move = moves.size(); move > 0; move--) {
                edgesMw[move] = Math.max(0, edgesMw[move]);
                edgesMw[move - 1] = Math.min(edgesMw[move - 1], edgesMw[move]);
            }
        }

        public double roomMw() {
            return edgesMw[moves.size()];
        }

        /** Of the move after the last, where they have all ended. */
        public double startMw(int move) {
            return edgesMw[move];
        }

        public double reachMw(int move) {
            return edgesMw[move + 1] - edgesMw[move];
        }

        /** The heat that a move adds where the hub needs this much more than its setpoints give. */
        public double takenMw(int move, double neededMw) {
            return sign * Math.min(Math.max(sign * neededMw - edgesMw[move], 0), reachMw(move));
        }

        Side with(UnaryOperator<Move> change) {
            var changed = new ArrayList<Move>();
            moves.forEach(move -> changed.add(change.apply(move)));
            return new Side(sign, changed);
        }
    }

    /** Of each hub. A store that is not among the levels begins the step at the one that its hub has for it. */
    public static List<HeatFollowers> of(EnergySystem system, PlantBooks plant, Map<HubUnit, Double> levelsMwh) {
        var hubs = plant.hubs();
        var told = plant.told();
        var arrivingMw = plant.heatArrivingMw();
        double[] lackMw = Substation.handedOn(
                hubs,
                IntStream.range(0, hubs.size())
                        .mapToDouble(at -> hubs.get(at).load().heatMw()
                                - told.get(at).heatDeliveredMw(hubs.get(at))
                                - arrivingMw.getOrDefault(hubs.get(at).id(), 0.0))
                        .toArray());
        var all = new ArrayList<HeatFollowers>();
        for (int at = 0; at < hubs.size(); at++) {
            all.add(ofUnits(system, hubs.get(at), told.get(at), lackMw[at], levelsMwh));
        }
        for (var each : Substation.of(hubs)) {
            var link = each.link();
            double sentMw = told.get(each.sender()).of(link.id()).inputMw();
            DoubleFunction<List<Move>> within = mw -> List.of(new Move(
                    link.id(), Part.INPUT, new PerMw(each.sentMw(), 0, 0, 0, 0), Math.max(0, mw) / each.sentMw()));
            all.set(
                    each.hub(),
                    new HeatFollowers(
                            lackMw[each.hub()],
                            new Side(1, within.apply(link.mostMw() - sentMw)),
                            new Side(-1, within.apply(sentMw))));
        }
        return all;
    }

    private static HeatFollowers ofUnits(
            EnergySystem system, Hub hub, HubSetpoint told, double lackMw, Map<HubUnit, Double> levelsMwh) {
        var up = new ArrayList<Move>();
        var down = new ArrayList<Move>();
        for (var unit : hub.followers()) {
            var point = told.of(unit.id());
            if (unit instanceof Storage storage) {
                var store = storage.store();
                double hours = system.timeGrid().hours();
                double levelMwh = levelsMwh.getOrDefault(unit.id().at(hub.id()), store.initialMwh());
                double keptMwh = levelMwh * store.keptOver(hours);
                double outMw = Math.min(store.maxPowerMw(), keptMwh * store.dischargeEfficiency() / hours);
                double inMw = Math.min(
                        store.maxPowerMw(),
                        Math.max(0, store.capacityMwh() - keptMwh) / store.chargeEfficiency() / hours);
                var perMw = new PerMw(-1, 0, 0, replacementCost(system, hub), 0);
                up.add(new Move(unit.id(), Part.INPUT, perMw, Math.max(0, outMw + point.inputMw())));
                down.add(new Move(unit.id(), Part.INPUT, perMw, Math.max(0, inMw - point.inputMw())));
            } else if (unit instanceof Converter converter && givesHeat(converter)) {
                double gain = mayMove(converter, point) ? converter.slopeOf(Carrier.HEAT) : 0;
                var perMw = perMw(system, converter);
                down.add(new Move(unit.id(), Part.INPUT, perMw, gain * Math.max(0, point.inputMw() - unit.leastMw())));
                if (converter.maxHeatRejectionMw() > 0) {
                    double mostMw = gain == 0 ? 0 : converter.mostRejectedMw(unit.leastMw());
                    up.add(new Move(unit.id(), Part.REJECTION, PerMw.NOTHING, point.heatRejectedMw()));
                    down.add(new Move(unit.id(), Part.REJECTION, PerMw.NOTHING, mostMw - point.heatRejectedMw()));
                }
                up.add(new Move(unit.id(), Part.INPUT, perMw, gain * Math.max(0, unit.mostMw() - point.inputMw())));
            }
        }
        return new HeatFollowers(lackMw, new Side(1, up), new Side(-1, down));
    }

    /** The names of what can follow each hub's heat at these setpoints, in order. */
    public static List<List<String>> free(List<Hub> hubs, List<HubSetpoint> told) {
        var all = new ArrayList<List<String>>();
        for (var hub : hubs) {
            var own = told.get(all.size());
            all.add(hub.followers().stream()
                    .filter(unit -> unit instanceof Converter converter
                            ? givesHeat(converter) && mayMove(converter, own.of(unit.id()))
                            : unit.mostMw() > 0)
                    .map(unit -> unit.id().name())
                    .toList());
        }
        Substation.of(hubs)
                .forEach(each -> all.set(each.hub(), List.of(each.link().id().name())));
        return all;
    }

    private static boolean givesHeat(Converter unit) {
        return unit.slopeOf(Carrier.HEAT) > 0 && unit.mostMw() > 0 && unit.leastMw() <= unit.mostMw();
    }

    private static boolean mayMove(Converter unit, UnitSetpoint told) {
        return unit.leastMw() == 0 || told.inputMw() > 0;
    }

    private static PerMw perMw(EnergySystem system, Converter unit) {
        double inputMw = 1 / unit.slopeOf(Carrier.HEAT);
        double madeMw = inputMw * unit.slopeOf(Carrier.ELECTRICITY);
        double gasMw = unit.input() == Carrier.GAS ? inputMw : 0;
        var costs = unit.costs();
        return new PerMw(
                inputMw,
                (unit.input() == Carrier.ELECTRICITY ? inputMw : 0) - madeMw,
                gasMw,
                Tariff.of(system).gasPrice() * gasMw
                        + (PlantBooks.fuelPrice(system, unit) + costs.upkeepPerMwh()) * inputMw
                        - costs.premiumPerMwh() * madeMw,
                costs.fuel() == null ? 0 : PlantBooks.kgPerMwh(system, costs.fuel()) * inputMw);
    }

    private static double replacementCost(EnergySystem system, Hub hub) {
        return Stream.concat(hub.followers().stream(), hub.units().stream())
                .flatMap(unit -> unit instanceof Converter converter && givesHeat(converter)
                        ? Stream.of(perMw(system, converter))
                        : Stream.empty())
                .mapToDouble(perMw -> perMw.cost + Tariff.of(system).importPrice() * perMw.drawMw)
                .findFirst()
                .orElse(0);
    }

    public Side side(int sign) {
        return sign > 0 ? up : down;
    }

    public List<Side> sides() {
        return List.of(up, down);
    }

    public HeatFollowers withEach(UnaryOperator<Move> change) {
        return new HeatFollowers(lackMw, up.with(change), down.with(change));
    }

    /** What the moves add of some figure, where the demand is this far above the planned one. */
    public double added(double errorMw, ToDoubleFunction<Move> perMw) {
        var side = errorMw + lackMw > 0 ? up : down;
        double sum = 0;
        for (int move = 0; move < side.moves.size(); move++) {
            sum += side.takenMw(move, errorMw + lackMw) * perMw.applyAsDouble(side.moves.get(move));
        }
        return sum;
    }

    /** How far a unit's input is then above its setpoint. */
    public double addedInputMw(UnitId unit, double errorMw) {
        return added(errorMw, move -> move.unit.equals(unit) ? move.perMw.inputMw : 0);
    }
}
