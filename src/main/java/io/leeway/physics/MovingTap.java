package io.leeway.physics;

import io.leeway.system.TransformerTaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/** A transformer's tap changer in every lane of a batch: an ideal transformer between its bus and its fixed circuit. */
final class MovingTap {
    final Feeder.Circuit circuit;
    final TransformerTaps taps;

    /** Its place in the network. */
    final int branch;

    /** The bus at the tapped winding, and whether that is the section's parent. */
    final int bus;

    final boolean atParent;

    /** Where it stands, or for automatic control where it starts, and where it stands in the solution. */
    private final double[] start;

    private final double[] position;

    /** The voltage that automatic control aims at. */
    private final double[] targetPu;

    /** The voltage of the fixed circuit's end over that of the bus. */
    final double[] innerRatio;

    private final Feeder feeder;
    private final double[] squaredVoltageBefore;

    MovingTap(Feeder feeder, Feeder.Circuit circuit, int lanes) {
        this.feeder = feeder;
        this.circuit = circuit;
        taps = Objects.requireNonNull(circuit.branch().taps());
        atParent = circuit.fromParent() == (taps.side() == TransformerTaps.Side.FROM);
        bus = atParent ? feeder.section(circuit.bus()).parent() : feeder.busAt(circuit.bus());
        start = new double[lanes];
        targetPu = new double[lanes];
        position = new double[lanes];
        innerRatio = new double[lanes];
        squaredVoltageBefore = new double[lanes];
        branch = feeder.placeOf(circuit.branch());
        set(taps.setting());
    }

    /**
     * Gives every lane a position, or under automatic control a target. A search may ask for part of a step. The tap then
     * moves by that part along with its target, so that the voltage has a slope for the search to follow.
     */
    void set(double steps) {
        boolean automatic = taps.control() == TransformerTaps.Control.AUTOMATIC;
        double whole = Math.rint(steps);
        Arrays.fill(start, automatic ? taps.position() : whole);
        Arrays.fill(targetPu, Objects.requireNonNullElse(taps.targetPuAt(whole), 0.0));
        for (int lane = 0; lane < start.length; lane++) {
            nudge(lane, steps - whole);
        }
    }

    void nudge(int lane, double steps) {
        var regulator = taps.control() == TransformerTaps.Control.AUTOMATIC ? taps.regulator() : null;
        start[lane] += regulator == null ? steps : steps * raisingStep(regulator);
        targetPu[lane] += steps * taps.stepPu();
    }

    void reset() {
        for (int lane = 0; lane < start.length; lane++) {
            moveTo(lane, start[lane]);
        }
    }

    /** Corrects the branch's shunt at the tapped end, which the feeder holds for the standing position. */
    void addShunt(FlowBatch batch) {
        var shunt = atParent ? circuit.parentShunt() : circuit.childShunt();
        for (int lane = 0; lane < start.length; lane++) {
            double more = (innerRatio[lane] * innerRatio[lane] - 1) * batch.squaredVoltage[bus][lane];
            batch.active[bus][lane] += more * shunt.getReal();
            batch.reactive[bus][lane] += more * shunt.getImaginary();
        }
    }

    /** With little load behind it, its voltage may still be on its way while the imports are at rest. */
    void raiseToChange(double[] change, FlowBatch batch) {
        double[] squared = batch.squaredVoltage[circuit.bus()];
        Lanes.raiseToDifference(change, squared, squaredVoltageBefore);
        System.arraycopy(squared, 0, squaredVoltageBefore, 0, squared.length);
    }

    /** Takes one step in each lane whose voltage is outside the deadband, and marks those lanes. */
    void regulate(FlowBatch batch, BitSet stepped) {
        var regulator = taps.regulator();
        if (regulator == null || taps.control() != TransformerTaps.Control.AUTOMATIC) {
            return;
        }
        double[] squared = batch.squaredVoltage[feeder.index(regulator.bus())];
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
