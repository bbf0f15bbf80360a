package io.leeway.physics.internal.sweep;

import io.leeway.physics.Feeder;
import io.leeway.physics.internal.lanes.Lanes;
import io.leeway.physics.internal.lanes.Phasors;
import io.leeway.physics.internal.response.MovingTap;
import io.leeway.physics.internal.topology.Backbone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The backbone's share of one sweep. Its buses' powers become currents at the last voltages, and the linear circuit is
 * then solved exactly: once as trees, and again with the ties' currents that cancel the voltage across each break.
 */
final class BackboneFlow {
    private final FlowBatch batch;
    private final Feeder feeder;
    private final Backbone backbone;
    private final Phasors[] voltage;
    private final Phasors[] current;
    private final Phasors[] drop;
    private final Phasors[] across;
    private final List<Winding> windings = new ArrayList<>();

    /** By end: what a tap away from its standing position adds to the section's voltage, if it has one. */
    private final Phasors[] boost;

    private final double[] scratch;

    /** A moving tap acts on the fixed circuit as a voltage in series and a current at its bus, both one sweep old. */
    private record Winding(MovingTap tap, Complex ratio, Phasors drawn) {}

    BackboneFlow(FlowBatch batch) {
        this.batch = batch;
        feeder = batch.feeder;
        backbone = feeder.backbone();
        voltage = new Phasors[feeder.size()];
        current = new Phasors[feeder.ends()];
        drop = new Phasors[feeder.size()];
        boost = new Phasors[feeder.ends()];
        across = new Phasors[backbone.loops.size()];
        scratch = new double[batch.lanes];
        for (int bus : backbone.buses) {
            voltage[bus] = new Phasors(batch.lanes);
            current[bus] = new Phasors(batch.lanes);
            drop[bus] = new Phasors(batch.lanes);
        }
        backbone.loops.forEach(loop -> current[loop.end()] = new Phasors(batch.lanes));
        Arrays.setAll(across, loop -> new Phasors(batch.lanes));
        for (var tap : batch.taps) {
            int end = tap.circuit.bus();
            boost[end] = new Phasors(batch.lanes);
            var ratio = end >= feeder.size() && tap.atParent
                    ? backbone.loops.get(end - feeder.size()).ratio()
                    : Complex.ONE;
            windings.add(new Winding(tap, ratio, new Phasors(batch.lanes)));
        }
    }

    void startFlat() {
        for (int bus : backbone.buses) {
            if (bus < feeder.grids().size()) {
                System.arraycopy(batch.gridVoltage[bus], 0, voltage[bus].real, 0, batch.lanes);
                drop[bus].setProduct(new Complex(-1), voltage[bus]);
            } else {
                voltage[bus].set(voltage[feeder.section(bus).parent()]);
            }
        }
        windings.forEach(winding -> current[winding.tap().circuit.bus()].clear());
    }

    /** Takes what each of its buses draws from the batch's powers, and leaves there the voltages and the imports. */
    void sweep(boolean bounded) {
        windings.forEach(this::followTap);
        gatherCurrents(bounded);
        if (across.length > 0) {
            closeLoops();
        }
        for (int bus : backbone.buses) {
            if (bus < feeder.grids().size()) {
                current[bus].power(voltage[bus], batch.active[bus], batch.reactive[bus]);
            } else {
                lowerVoltage(bus);
            }
        }
    }

    /** After a sweep, leaves in the batch what each section and tie delivers. */
    void finish() {
        for (int end = feeder.grids().size(); end < current.length; end++) {
            if (current[end] != null) {
                current[end].power(voltage[feeder.wiring().busAt(end)], batch.active[end], batch.reactive[end]);
            }
        }
        for (var tap : batch.taps) {
            if (!tap.atParent) {
                Lanes.multiply(batch.active[tap.circuit.bus()], tap.innerRatio);
                Lanes.multiply(batch.reactive[tap.circuit.bus()], tap.innerRatio);
            }
        }
    }

    private void followTap(Winding winding) {
        var tap = winding.tap();
        int end = tap.circuit.bus();
        double sign = tap.atParent ? 1 : -1;
        Lanes.affine(scratch, sign, tap.innerRatio, -sign);
        boost[end].setProduct(winding.ratio(), voltage[tap.bus]);
        boost[end].scale(scratch);
        winding.drawn().setProduct(winding.ratio().conjugate(), current[end]);
        winding.drawn().scale(scratch);
    }

    private void gatherCurrents(boolean bounded) {
        for (int bus : backbone.buses) {
            double squaredLevel = backbone.level[bus] * backbone.level[bus];
            if (bounded) {
                Arrays.fill(scratch, squaredLevel);
                Lanes.divide(scratch, batch.squaredVoltage[bus], FlowBatch.LEAST_SQUARED_VOLTAGE);
            } else {
                Lanes.quotient(scratch, squaredLevel, batch.squaredVoltage[bus]);
            }
            current[bus].setCurrent(batch.active[bus], batch.reactive[bus], voltage[bus], scratch);
        }
        windings.forEach(winding -> current[winding.tap().bus].add(1, winding.drawn()));
        for (int index = backbone.buses.length - 1;
                backbone.buses[index] >= feeder.grids().size();
                index--) {
            int bus = backbone.buses[index];
            current[feeder.section(bus).parent()].add(1, current[bus]);
        }
    }

    /** Drops are summed around each loop, since a difference of voltages would lose those of switches to rounding. */
    private void closeLoops() {
        for (int bus : backbone.buses) {
            if (bus >= feeder.grids().size()) {
                findDrop(bus);
            }
        }
        for (int index = 0; index < across.length; index++) {
            var loop = backbone.loops.get(index);
            if (boost[loop.end()] == null) {
                across[index].clear();
            } else {
                across[index].set(boost[loop.end()]);
            }
            for (var leg : loop.legs()) {
                across[index].add(-leg.weight().getReal(), -leg.weight().getImaginary(), drop[leg.bus()]);
            }
        }
        for (int index = 0; index < across.length; index++) {
            var loop = backbone.loops.get(index);
            var tie = current[loop.end()];
            tie.clear();
            for (int other = 0; other < across.length; other++) {
                var admittance = backbone.admittance[index][other];
                tie.add(admittance.getReal(), admittance.getImaginary(), across[other]);
            }
            for (var leg : loop.legs()) {
                current[leg.bus()].add(leg.weight().getReal(), -leg.weight().getImaginary(), tie);
            }
        }
    }

    private void findDrop(int bus) {
        drop[bus].setProduct(backbone.impedance[bus], current[bus]);
        if (boost[bus] != null) {
            drop[bus].add(-1, boost[bus]);
        }
    }

    private void lowerVoltage(int bus) {
        var impedance = backbone.impedance[bus];
        var own = voltage[bus];
        own.set(voltage[feeder.section(bus).parent()]);
        own.add(-impedance.getReal(), -impedance.getImaginary(), current[bus]);
        if (boost[bus] != null) {
            own.add(1, boost[bus]);
        }
        double[] squared = batch.squaredVoltage[bus];
        Lanes.sumOfSquares(squared, own.real, own.imaginary);
        if (backbone.level[bus] != 1) {
            Lanes.affine(squared, backbone.level[bus] * backbone.level[bus], squared, 0);
        }
    }
}
