package io.leeway.physics.internal;

import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.HeatFollowers.Move;
import io.leeway.physics.internal.gas.GasPressures;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * How the hubs whose heat demand errs follow it, at some setpoints.
 *
 * @param moves every hub's, with those for more heat first
 * @param gas absent unless some outcome takes a gas pressure out of its band
 */
public record Following(
        List<AtHub> hubs, List<Move> moves, @Nullable GasPressures gas) {
    public static final Following NONE = new Following(List.of(), null);

    private Following(List<AtHub> hubs, @Nullable GasPressures gas) {
        this(
                hubs,
                hubs.stream()
                        .flatMap(hub -> hub.followers.sides().stream())
                        .flatMap(side -> side.moves.stream())
                        .toList(),
                gas);
    }

    /**
     * One such hub.
     *
     * @param index in the system
     *
     * @param plannedGasMw what its setpoints take
     */
    public record AtHub(int index, HeatErrors errors, @With HeatFollowers followers, double plannedGasMw) {
        /** The most that is lacking, for a {@code sign} of 1, or left over in any outcome; negative while there is room. */
        public double mostLeftMw(int sign) {
            return errors.furthestMw(sign)
                    + sign * followers.lackMw()
                    - followers.side(sign).roomMw();
        }

        /** What the moves add of some figure at each of some of its errors. */
        public void addTo(double[] sums, double[] errorMw, ToDoubleFunction<Move> figure) {
            for (var side : followers.sides()) {
                for (int move = 0; move < side.moves.size(); move++) {
                    double perMw = side.sign * figure.applyAsDouble(side.moves.get(move));
                    double shiftMw = side.sign * followers.lackMw() - side.startMw(move);
                    if (perMw != 0 && side.reachMw(move) > 0 && errors.furthestMw(side.sign) + shiftMw > 0) {
                        Lanes.addClamped(sums, perMw, side.sign, errorMw, shiftMw, side.reachMw(move));
                    }
                }
            }
        }
    }

    /** With stores at the levels that they begin the step with; one that is left out has the system's. */
    public static Following of(
            EnergySystem system, Setpoints setpoints, Map<String, HeatErrors> errors, Map<HubUnit, Double> levelsMwh) {
        if (errors.isEmpty()) {
            return NONE;
        }
        var followers = HeatFollowers.of(system, new PlantBooks(system.hubs(), setpoints.hubs()), levelsMwh);
        var hubs = new ArrayList<AtHub>();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var told = setpoints.hubs().get(index);
            var own = errors.get(hub.id());
            if (own != null) {
                hubs.add(new AtHub(index, own, followers.get(index), told.gasDrawMw(hub)));
            }
        }
        return new Following(hubs, null);
    }

    /** With the pressures that come of it, where the setpoints alone take this much gas at each node. */
    public Following inGasNetwork(EnergySystem system, double[] takenMw) {
        var takers = hubs.stream()
                .map(hub -> new GasPressures.Taker(
                        system.hubs().get(hub.index).gasNode(),
                        hub.followers.added(
                                hub.errors.leastMw(), move -> move.perMw().gasMw()),
                        hub.followers.added(
                                hub.errors.mostMw(), move -> move.perMw().gasMw())));
        return new Following(
                hubs, GasPressures.of(system.gas(), takenMw, takers.toList()).orElse(null));
    }

    /** As though the setpoints met the planned demand, and with a room for each of the {@link #moves} that has a number here. */
    public Following balancedWith(List<Double> roomsMw) {
        var rooms = roomsMw.iterator();
        var changed = new ArrayList<AtHub>();
        for (var hub : hubs) {
            changed.add(hub.withFollowers(hub.followers.withLackMw(0).withEach(move -> {
                double roomMw = rooms.hasNext() ? rooms.next() : Double.NaN;
                return Double.isNaN(roomMw) ? move : move.withRoomMw(roomMw);
            })));
        }
        return new Following(changed, gas);
    }

    /** Adds, to each outcome's figure, what all the hubs' moves add of it. */
    public double[] addTo(double[] sums, ToDoubleFunction<Move> figure) {
        hubs.forEach(hub -> hub.addTo(sums, hub.errors.mw(), figure));
        return sums;
    }

    public double mean(ToDoubleFunction<Move> figure) {
        if (hubs.isEmpty()) {
            return 0;
        }
        double[] sums = addTo(new double[hubs.get(0).errors.mw().length], figure);
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total / sums.length;
    }
}
