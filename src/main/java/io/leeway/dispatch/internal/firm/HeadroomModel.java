package io.leeway.dispatch.internal.firm;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.firm.local.Headroom;
import io.leeway.dispatch.internal.firm.local.OperatingPoint;
import io.leeway.dispatch.internal.plant.HubModel;
import io.leeway.dispatch.internal.plant.PlantModel;
import io.leeway.physics.internal.HeatFollowers;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rooms in which one step's followers take up their hubs' errors in heat. */
final class HeadroomModel {
    /** For each move, how far its room is from the point's; zero where the point's slopes say nothing of it. */
    final List<Expression> stepsMw = new ArrayList<>();

    /** By how much each headroom is missed. */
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
            for (var move : headroom.sideIn(following).moves) {
                roomsMw.add(hub.roomMw(move, headroom.sign()).orElse(Expression.constant(move.roomMw())));
                stepsMw.add(hub.roomNear(
                                move, headroom.sign(), point.setpoints.hubs().get(index))
                        .filter(room -> near)
                        .map(room -> room.plus(-move.roomMw()))
                        .orElse(Expression.ZERO));
            }
            lacksMw.put(
                    headroom,
                    Expression.sum(roomsMw.subList(first, roomsMw.size()))
                            .times(-1)
                            .plus(headroom.aimedMw()));
            if (headroom.sign() > 0) {
                hub.keepReserve(plant.stage, headroom.aimedMw());
                hubs.add(hub);
            }
        }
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
