package io.leeway.physics.internal.response;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.ElectricNetwork.Generator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The generators that hold a voltage. After each sweep they move their reactive power, within their ranges, to do so. */
public final class RegulatingGenerators implements Response {
    /** Generators that are close together settle their shares slowly, and a pass over them costs little. */
    private static final int PASSES = 30;

    /** With less reactance than this to a grid connection, in p.u., a generator cannot move its voltage. */
    private static final double LEAST_REACTANCE = 1e-9;

    private final List<Generator> units;

    /** What each feeds in beyond the reactive power that its record states, by lane. */
    public final double[][] moreMvar;

    private final int[] bus;
    private final double[][] puPerMvar;
    private final double[][] errorPu;
    private final double[][] mvarBefore;
    private final double[] step;

    public RegulatingGenerators(Feeder feeder, int lanes) {
        units = feeder.wiring().network().generators().stream()
                .filter(Generator::regulates)
                .toList();
        bus = units.stream().mapToInt(unit -> feeder.index(unit.bus())).toArray();
        moreMvar = new double[bus.length][lanes];
        errorPu = new double[bus.length][lanes];
        mvarBefore = new double[bus.length][lanes];
        step = new double[lanes];
        var backbone = feeder.backbone();
        puPerMvar = new double[bus.length][];
        Arrays.setAll(puPerMvar, unit -> {
            var currents = backbone.currentsFor(bus[unit]);
            return Arrays.stream(bus)
                    .mapToDouble(at ->
                            backbone.level[at] * backbone.dropTo(at, currents).getImaginary())
                    .toArray();
        });
    }

    @Override
    public IntStream buses() {
        return Arrays.stream(bus);
    }

    @Override
    public void start() {
        Arrays.stream(moreMvar).forEach(lanes -> Arrays.fill(lanes, 0));
    }

    @Override
    public void draw(LaneFlows flows) {
        for (int unit = 0; unit < bus.length; unit++) {
            Lanes.addScaled(flows.reactive[bus[unit]], -1, moreMvar[unit]);
        }
    }

    /** Projected Gauss-Seidel on the network's reactances; each lane's change is raised to the largest move. */
    @Override
    public void follow(LaneFlows flows, double[] change) {
        for (int unit = 0; unit < bus.length; unit++) {
            double target = Objects.requireNonNull(
                    Objects.requireNonNull(units.get(unit).excitation()).voltagePu());
            for (int lane = 0; lane < step.length; lane++) {
                errorPu[unit][lane] = target - Math.sqrt(Math.max(flows.squaredVoltage[bus[unit]][lane], 0));
            }
            System.arraycopy(moreMvar[unit], 0, mvarBefore[unit], 0, step.length);
        }
        for (int pass = 0; pass < (bus.length > 1 ? PASSES : 1); pass++) {
            for (int unit = 0; unit < bus.length; unit++) {
                move(unit);
            }
        }
        for (int unit = 0; unit < bus.length; unit++) {
            Lanes.raiseToDifference(change, moreMvar[unit], mvarBefore[unit]);
        }
    }

    private void move(int unit) {
        var range = Objects.requireNonNull(units.get(unit).excitation());
        double stated = units.get(unit).reactiveMvar();
        double mvarPerPu = puPerMvar[unit][unit] > LEAST_REACTANCE ? 1 / puPerMvar[unit][unit] : 0;
        for (int lane = 0; lane < step.length; lane++) {
            double wanted = moreMvar[unit][lane] + mvarPerPu * errorPu[unit][lane];
            double possible = Math.min(Math.max(wanted, range.minMvar() - stated), range.maxMvar() - stated);
            step[lane] = possible - moreMvar[unit][lane];
            moreMvar[unit][lane] = possible;
        }
        for (int other = 0; other < bus.length; other++) {
            Lanes.addScaled(errorPu[other], -puPerMvar[unit][other], step);
        }
    }
}
