package io.leeway.dispatch.internal.firm.reduced;

import io.leeway.dispatch.HourProblem;
import io.leeway.physics.Feeder;
import io.leeway.system.Branch;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.Limiter;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the buses of a reduced network: those that a control or an error tells apart, and those whose limits may bind. */
final class KeptBuses {
    /** A limit with more room than this in the extreme flows, which leave out losses, is taken as never binding. */
    private static final double ROOM_SHARE = 0.2;

    private static final double ROOM_PU = 0.015;

    private final HourProblem step;
    private final Feeder feeder;
    private final BitSet kept = new BitSet();

    private KeptBuses(HourProblem step, Feeder feeder) {
        this.step = step;
        this.feeder = feeder;
    }

    /** Between two of them, and from one to the next fork, lie only single lines in series. */
    static Trunk of(HourProblem step, Feeder feeder) {
        var choice = new KeptBuses(step, feeder);
        choice.keepWhatActs();
        choice.keepLoopsLimitersAndTaps();
        var trunk = new Trunk(feeder, choice.kept);
        choice.keepTightestLimits(trunk, 1);
        choice.keepTightestLimits(trunk, -1);
        choice.keepWhatIsNoLine(new Trunk(feeder, choice.kept));
        return new Trunk(feeder, choice.kept);
    }

    private void keepWhatActs() {
        var system = step.system();
        var network = system.electricity();
        Stream.of(
                        system.hubs().stream().map(Hub::bus),
                        system.sites().stream().map(Site::bus),
                        step.samples().demands().stream()
                                .map(WindSamples.DemandError::point)
                                .filter(point -> point.place() == DemandPoint.Place.BUS)
                                .map(DemandPoint::id),
                        network.generators().stream()
                                .filter(ElectricNetwork.Generator::regulates)
                                .map(ElectricNetwork.Generator::bus),
                        network.buses().stream()
                                .filter(bus -> bus.loadModel() != null)
                                .map(ElectricNetwork.Bus::id))
                .flatMap(buses -> buses)
                .forEach(this::keep);
    }

    private void keepLoopsLimitersAndTaps() {
        feeder.ties().forEach(this::keepEnds);
        var measured = step.system().controllers().limiters().stream()
                .filter(limiter -> limiter.flow() == Limiter.Flow.LINE)
                .map(Limiter::place)
                .toList();
        feeder.circuits().stream()
                .map(Feeder.Circuit::branch)
                .filter(branch -> measured.contains(branch.id()))
                .forEach(this::keepEnds);
        for (var circuit : feeder.circuits()) {
            var taps = circuit.branch().taps();
            if (taps != null) {
                keepEnds(circuit.branch());
                if (taps.regulator() != null) {
                    keep(taps.regulator().bus());
                }
            }
        }
    }

    /** The limits along one run move together, so the tightest voltage and the tightest line stand for the rest. */
    private void keepTightestLimits(Trunk trunk, int direction) {
        var flow = new ExtremeFlow(step, feeder, direction);
        int[] runs = trunk.runs();
        var voltages = new Tightest(runs);
        for (int bus = feeder.grids().size(); bus < feeder.size(); bus++) {
            double bound =
                    direction > 0 ? feeder.bus(bus).minPu() : feeder.bus(bus).maxPu();
            voltages.offer(bus, direction * (flow.voltagePu(bus) - bound), ROOM_PU);
        }
        voltages.buses().forEach(kept::set);
        var lines = new Tightest(runs);
        for (var circuit : feeder.circuits()) {
            if (circuit.bus() < feeder.size() && trunk.holds(circuit.bus())) {
                double rating = feeder.ratingPerUnit(circuit.branch());
                lines.offer(circuit.bus(), rating - flow.mva(circuit), ROOM_SHARE * rating);
            }
        }
        lines.buses().forEach(this::keepSection);
    }

    private void keepWhatIsNoLine(Trunk trunk) {
        var fed = new BitSet();
        for (var circuit : feeder.circuits()) {
            int bus = circuit.bus();
            if (bus < feeder.size() && trunk.holds(bus)) {
                var branch = circuit.branch();
                boolean sameLevel = feeder.bus(bus).baseKv()
                        == feeder.bus(feeder.section(bus).parent()).baseKv();
                if (fed.get(bus)
                        || !sameLevel
                        || branch.tap() != 1
                        || branch.shiftDegrees() != 0
                        || branch.equivalent()) {
                    keepSection(bus);
                }
                fed.set(bus);
            }
        }
    }

    private void keepSection(int bus) {
        kept.set(bus);
        kept.set(feeder.section(bus).parent());
    }

    private void keepEnds(Branch branch) {
        keep(branch.from());
        keep(branch.to());
    }

    private void keep(String bus) {
        kept.set(feeder.index(bus));
    }

    /** For each run, the bus with the least room. */
    private static final class Tightest {
        private final int[] runs;
        private final int[] bus;
        private final double[] room;

        Tightest(int[] runs) {
            this.runs = runs;
            bus = new int[runs.length];
            room = new double[runs.length];
            Arrays.fill(room, Double.POSITIVE_INFINITY);
        }

        void offer(int candidate, double itsRoom, double enough) {
            if (itsRoom < Math.min(enough, room[runs[candidate]])) {
                room[runs[candidate]] = itsRoom;
                bus[runs[candidate]] = candidate;
            }
        }

        IntStream buses() {
            return IntStream.range(0, runs.length)
                    .filter(run -> Double.isFinite(room[run]))
                    .map(run -> bus[run]);
        }
    }
}
