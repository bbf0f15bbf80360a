package io.leeway.dispatch.internal.firm.reduced;

import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Feeder;
import io.leeway.system.DemandPoint;
import java.util.Arrays;

/** The lossless flow through a feeder's trees when every hub, site and demand pushes it one way as far as it can. */
final class ExtremeFlow {
    private final Feeder feeder;
    private final double[] activeMw;
    private final double[] reactiveMvar;
    private final double[] voltagePu;

    /** {@code direction} is 1 for the most demand, and -1 for the most export. */
    ExtremeFlow(HourProblem step, Feeder feeder, int direction) {
        this.feeder = feeder;
        activeMw = new double[feeder.size()];
        reactiveMvar = new double[feeder.size()];
        voltagePu = new double[feeder.size()];
        addLoads(step, direction);
        addPlant(step, direction);
        int grids = feeder.grids().size();
        for (int bus = feeder.size() - 1; bus >= grids; bus--) {
            activeMw[feeder.section(bus).parent()] += activeMw[bus];
            reactiveMvar[feeder.section(bus).parent()] += reactiveMvar[bus];
        }
        for (int bus = 0; bus < grids; bus++) {
            var taps = feeder.grids().get(bus).tapChanger();
            voltagePu[bus] = feeder.grids().get(bus).voltagePuAt(taps == null ? 0 : -direction * taps.steps());
        }
        for (int bus = grids; bus < feeder.size(); bus++) {
            var section = feeder.section(bus);
            voltagePu[bus] = section.turns() * voltagePu[section.parent()]
                    - section.r() * activeMw[bus]
                    - section.x() * reactiveMvar[bus];
        }
    }

    private void addLoads(HourProblem step, int direction) {
        double mostError = step.samples().demands().stream()
                .filter(demand -> demand.point().place() == DemandPoint.Place.FEEDER)
                .flatMapToDouble(demand -> Arrays.stream(demand.above()))
                .map(Math::abs)
                .max()
                .orElse(0);
        for (int bus = 0; bus < feeder.size(); bus++) {
            var drawn = feeder.load(bus).multiply(1 + direction * mostError).add(feeder.shunt(bus));
            activeMw[bus] = drawn.getReal();
            reactiveMvar[bus] = drawn.getImaginary();
        }
    }

    private void addPlant(HourProblem step, int direction) {
        for (var hub : step.system().hubs()) {
            activeMw[feeder.index(hub.bus())] +=
                    Scales.leastDrawMw(hub) + (direction > 0 ? Scales.drawRangeMw(hub) : 0);
            reactiveMvar[feeder.index(hub.bus())] += hub.load().reactiveMvar();
        }
        for (var site : step.system().sites()) {
            activeMw[feeder.index(site.bus())] -= direction > 0 ? 0 : site.ratedMw();
        }
    }

    double voltagePu(int bus) {
        return voltagePu[bus];
    }

    /** The apparent power in one branch of a section. */
    double mva(Feeder.Circuit circuit) {
        return circuit.share().abs() * Math.hypot(activeMw[circuit.bus()], reactiveMvar[circuit.bus()]);
    }
}
