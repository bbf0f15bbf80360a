package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.firm.local.Headroom;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.HubModel;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rooms in which one step's followers take up their hubs' errors in heat. */
final class HeadroomModel {
    /** For each move, how far its room is from the point's; zero where the point's slopes say nothing of it. */
    final List<Expression> stepsMw = new ArrayList<>();

    /** The moves whose steps need a bound of their own, since their hub's draw does not tell how its heat is shared. */
    final BitSet bounded = new BitSet();

    /** By how much each headroom is missed, of those that could be. */
    final Map<Headroom, Expression> lacksMw = new LinkedHashMap<>();

    private final List<HeatFollowers.Move> moves;
    private final List<Expression> roomsMw = new ArrayList<>();
    private final List<HubModel> hubs = new ArrayList<>();

    /** A room counts only as far as the errors reach, so its slopes hold only {@code near} the point. */
    HeadroomModel(OperatingPoint point, PlantModel plant, boolean near) {
        var following = point.setting.following();
        moves = following.moves();
        for (var headroom : point.step.headrooms()) {
            int index = following.hubs().get(headroom.hub()).index();
            var hub = plant.hubs.get(index);
            int first = roomsMw.size();
            var side = headroom.sideIn(following);
            var stated = plant.stage.system.hubs().get(index);
            boolean plain = isPlain(stated, plant);
            boolean toldByDraw = plain
                    && side.moves.size() <= 2
                    && side.moves.stream()
                                    .map(move -> move.perMw().drawMw())
                                    .distinct()
                                    .count()
                            == side.moves.size();
            for (var move : side.moves) {
                bounded.set(
                        roomsMw.size(),
                        !toldByDraw && headroom.sign() > 0 && move.perMw().inputMw() > 0);
                roomsMw.add(hub.roomMw(move, headroom.sign()).orElse(Expression.constant(move.roomMw())));
                stepsMw.add(hub.roomNear(
                                move, headroom.sign(), point.setpoints.hubs().get(index))
                        .filter(room -> near)
                        .map(room -> room.plus(-move.roomMw()))
                        .orElse(Expression.ZERO));
            }
            double plainRoomMw = headroom.sign() > 0
                    ? stated.total(unit -> unit.mostGivenMw(Carrier.HEAT))
                            - stated.load().heatMw()
                    : stated.load().heatMw();
            if (!plain || plainRoomMw < headroom.aimedMw()) {
                lacksMw.put(
                        headroom,
                        Expression.sum(roomsMw.subList(first, roomsMw.size()))
                                .times(-1)
                                .plus(headroom.aimedMw()));
            }
            if (headroom.sign() > 0) {
                hub.keepReserve(plant.stage, headroom.aimedMw());
                hubs.add(hub);
            }
        }
    }

    /** Whether all its heat comes from converters that follow over their whole range, so that no plan changes their room together. */
    private static boolean isPlain(Hub hub, PlantModel plant) {
        return plant.stage.system.hubs().stream()
                        .flatMap(other -> other.links().stream())
                        .noneMatch(link -> hub.id().equals(link.sendsTo()))
                && !hub.has(unit -> unit.uses(Carrier.HEAT)
                        && (unit.leastMw() != 0 || !hub.followers().contains(unit)));
    }

    Map<HubUnit, Double> startLevelsMwh(ConeSolution solution) {
        var levelsMwh = new HashMap<HubUnit, Double>();
        hubs.forEach(hub -> hub.addStartLevels(solution, levelsMwh));
        return levelsMwh;
    }

    /** A store's is left out, since the program need not have claimed all of it. */
    List<Double> roomsMw(ConeSolution solution) {
        return IntStream.range(0, moves.size())
                .mapToObj(
                        move -> moves.get(move).unit().kind().stores() ? Double.NaN : solution.value(roomsMw.get(move)))
                .toList();
    }
}
