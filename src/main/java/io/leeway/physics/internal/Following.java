package io.leeway.physics.internal;

import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.HeatFollowers.Move;
import io.leeway.physics.internal.gas.GasPressures;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.HashMap;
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
     * @param errorMw in each outcome
     * @param plannedGasMw what its setpoints take
     */
    @SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
    public record AtHub(int index, double[] errorMw, @With HeatFollowers followers, double plannedGasMw) {
        /** What the moves add of some figure in each of these outcomes. */
        public void addTo(double[] sums, int first, int count, ToDoubleFunction<Move> figure) {
            for (var side : followers.sides()) {
                for (int move = 0; move < side.moves.size(); move++) {
                    double perMw = side.sign * figure.applyAsDouble(side.moves.get(move));
                    if (perMw != 0 && side.reachMw(move) > 0) {
                        addClamped(
                                sums,
                                perMw,
                                first,
                                count,
                                side.sign,
                                side.sign * followers.lackMw() - side.startMw(move),
                                side.reachMw(move));
                    }
                }
            }
        }

        private void addClamped(
                double[] sums, double factor, int first, int count, double sign, double shift, double most) {
            for (int at = 0; at < count; at++) {
                // The same as clamping, without the slow care that Math.min and Math.max take of zeros.
                double value = sign * errorMw[first + at] + shift;
                sums[at] += factor * 0.5 * (Math.abs(value) - Math.abs(value - most) + most);
            }
        }
    }

    /** With stores at the levels that they begin the step with; one that is left out has the system's. */
    public static Following of(
            EnergySystem system, Setpoints setpoints, WindSamples samples, Map<HubUnit, Double> levelsMwh) {
        var errors = errorsByHub(system, samples);
        if (errors.isEmpty()) {
            return NONE;
        }
        var followers = HeatFollowers.of(system, new PlantBooks(system.hubs(), setpoints.hubs()), levelsMwh);
        var hubs = new ArrayList<AtHub>();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            var told = setpoints.hubs().get(index);
            double[] errorMw = errors.get(hub.id());
            if (errorMw != null) {
                hubs.add(new AtHub(index, errorMw, followers.get(index), told.gasDrawMw(hub)));
            }
        }
        return new Following(hubs, null);
    }

    /** With those of substations in their senders' too. */
    public static Map<String, double[]> errorsByHub(EnergySystem system, WindSamples samples) {
        var errors = new HashMap<String, double[]>();
        samples.demands().stream()
                .filter(demand -> demand.point().heat())
                .forEach(demand -> errors.put(demand.point().id(), demand.above()));
        for (var each : errors.isEmpty() ? List.<Substation>of() : Substation.of(system.hubs())) {
            double[] own = errors.get(system.hubs().get(each.hub()).id());
            if (own != null) {
                errors.compute(system.hubs().get(each.sender()).id(), (sender, before) -> {
                    double[] sum = before == null ? new double[own.length] : before.clone();
                    Lanes.addScaled(sum, each.sentMw(), own);
                    return sum;
                });
            }
        }
        return errors;
    }

    /** With the pressures that come of it, where the setpoints alone take this much gas at each node. */
    public Following inGasNetwork(EnergySystem system, double[] takenMw) {
        var takers = hubs.stream().map(hub -> {
            double least = 0;
            double most = 0;
            for (double error : hub.errorMw) {
                least = error < least ? error : least;
                most = error > most ? error : most;
            }
            return new GasPressures.Taker(
                    system.hubs().get(hub.index).gasNode(),
                    hub.followers.added(least, move -> move.perMw().gasMw()),
                    hub.followers.added(most, move -> move.perMw().gasMw()));
        });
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

    /** Whether the move at this place is that of a converter towards more input. */
    public boolean raisesInput(int place) {
        int first = 0;
        for (var hub : hubs) {
            int up = hub.followers.up().moves.size();
            if (place < first + up) {
                return place >= first && moves.get(place).perMw().inputMw() > 0;
            }
            first += up + hub.followers.down().moves.size();
        }
        return false;
    }

    /** Adds, to each outcome's figure, what all the hubs' moves add of it. */
    public double[] addTo(double[] sums, ToDoubleFunction<Move> figure) {
        hubs.forEach(hub -> hub.addTo(sums, 0, sums.length, figure));
        return sums;
    }

    public double mean(ToDoubleFunction<Move> figure) {
        if (hubs.isEmpty()) {
            return 0;
        }
        double[] sums = addTo(new double[hubs.get(0).errorMw.length], figure);
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return total / sums.length;
    }
}
