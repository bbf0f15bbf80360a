package io.leeway.physics.internal.response;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.LaneFlows;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.system.TransformerTaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;

/** A transformer's tap changer in every lane of a batch: an ideal transformer between its bus and its fixed circuit. */
public final class MovingTap implements Response {
    public final Feeder.Circuit circuit;
    public final TransformerTaps taps;

    /** Its place in the network. */
    public final int branch;

    /** The bus at the tapped winding, and whether that is the section's parent. */
    public final int bus;

    public final boolean atParent;

    /** Where it stands, or for automatic control where it starts, and where it stands in the solution. */
    private final double[] start;

    private final double[] position;

    /** The voltage that automatic control aims at. */
    private final double[] targetPu;

    /** The voltage of the fixed circuit's end over that of the bus. */
    public final double[] innerRatio;

    private final Feeder feeder;
    private final double[] squaredVoltageBefore;

    public MovingTap(Feeder feeder, Feeder.Circuit circuit, int lanes) {
        this.feeder = feeder;
        this.circuit = circuit;
        taps = Objects.requireNonNull(circuit.branch().taps());
        atParent = circuit.fromParent() == (taps.side() == TransformerTaps.Side.FROM);
        bus = atParent
                ? feeder.section(circuit.bus()).parent()
                : feeder.wiring().busAt(circuit.bus());
        start = new double[lanes];
        targetPu = new double[lanes];
        position = new double[lanes];
        innerRatio = new double[lanes];
        squaredVoltageBefore = new double[lanes];
        branch = feeder.wiring().network().branches().indexOf(circuit.branch());
        set(taps.setting());
    }

    /**
     * Gives every lane a position, or under automatic control a target. A search may ask for part of a step. The tap then
     * moves by that part along with its target, so that the voltage has a slope for the search to follow.
     */
    public void set(double steps) {
        boolean automatic = taps.control() == TransformerTaps.Control.AUTOMATIC;
        double whole = Math.rint(steps);
        Arrays.fill(start, automatic ? taps.position() : whole);
        Arrays.fill(targetPu, Objects.requireNonNullElse(taps.targetPuAt(whole), 0.0));
        for (int lane = 0; lane < start.length; lane++) {
            nudge(lane, steps - whole);
        }
    }

    public void nudge(int lane, double steps) {
        var regulator = taps.control() == TransformerTaps.Control.AUTOMATIC ? taps.regulator() : null;
        start[lane] += regulator == null ? steps : steps * raisingStep(regulator);
        targetPu[lane] += steps * taps.stepPu();
    }

    @Override
    public IntStream buses() {
        return IntStream.of(bus);
    }

    @Override
    public void start() {
        for (int lane = 0; lane < start.length; lane++) {
            moveTo(lane, start[lane]);
        }
    }

    /** Corrects the branch's shunt at the tapped end, which the feeder holds for the standing position. */
    @Override
    public void draw(LaneFlows flows) {
        var shunt = atParent ? circuit.parentShunt() : circuit.childShunt();
        for (int lane = 0; lane < start.length; lane++) {
            double more = (innerRatio[lane] * innerRatio[lane] - 1) * flows.squaredVoltage[bus][lane];
            flows.active[bus][lane] += more * shunt.getReal();
            flows.reactive[bus][lane] += more * shunt.getImaginary();
        }
    }

    /** With little load behind it, its voltage may still be on its way while the imports are at rest. */
    @Override
    public void follow(LaneFlows flows, double[] change) {
        double[] squared = flows.squaredVoltage[circuit.bus()];
        Lanes.raiseToDifference(change, squared, squaredVoltageBefore);
        System.arraycopy(squared, 0, squaredVoltageBefore, 0, squared.length);
    }

    /** Takes one step in each lane whose voltage is outside the deadband, and marks those lanes. */
    @Override
    public void step(LaneFlows flows, BitSet stepped) {
        var regulator = taps.regulator();
        if (regulator == null || taps.control() != TransformerTaps.Control.AUTOMATIC) {
            return;
        }
        double[] squared = flows.squaredVoltage[feeder.index(regulator.bus())];
        int raising = raisingStep(regulator);
        for (int lane = 0; lane < start.length; lane++) {
            double error = Math.sqrt(Math.max(squared[lane], 0)) - targetPu[lane];
            double next = position[lane] - raising * Math.signum(error);
            if (Math.abs(error) > regulator.deadbandPu()
                    && Math.rint(next) >= taps.lowest()
                    && Math.rint(next) <= taps.highest()) {
                moveTo(lane, next);
                stepped.set(lane);
            }
        }
    }

    /** More turns raise the voltage on their own side. Any bus but the {@code from} bus counts as on the other. */
    private int raisingStep(TransformerTaps.Regulator regulator) {
        return regulator.bus().equals(circuit.branch().from()) == (taps.side() == TransformerTaps.Side.FROM) ? 1 : -1;
    }

    private void moveTo(int lane, double next) {
        position[lane] = next;
        innerRatio[lane] = 1 / taps.turnsAt(next);
    }
}
