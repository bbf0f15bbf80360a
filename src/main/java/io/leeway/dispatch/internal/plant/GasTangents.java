package io.leeway.dispatch.internal.plant;

import io.leeway.dispatch.internal.plant.GasPoint.Cut;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Any gas network, as tangents of its exact flow in the gas that the setpoints take. The program's size then follows the
 * hubs and the limits that are near, not the pipes. A drop grows faster than its flow, so the tangents of a falling
 * pressure close in on the true limit from outside, and are kept from pass to pass.
 */
public final class GasTangents extends GasApproximation {
    /** Newton's method needs three or four; the rest is for regulators that open and shut on the way. */
    public static final int MAX_PASSES = 10;

    /** In bar or MW: a hundredth of what counts as a violation, and above what rounding the setpoints does. */
    private static final double TOLERANCE = 5e-6;

    final GasInputs inputs;
    final GasPoint latest;
    final List<Cut> cuts;

    private GasTangents(GasInputs inputs, GasPoint latest, List<Cut> cuts) {
        this.inputs = inputs;
        this.latest = latest;
        this.cuts = cuts;
    }

    /** Around idle hubs, and for falling and rising pressures also around hubs that burn or make all that they can. */
    public static GasTangents of(EnergySystem system) {
        var inputs = new GasInputs(system);
        var idle = new GasPoint(inputs, new double[inputs.nodes.size()]);
        var cuts = new ArrayList<>(idle.cuts());
        cuts.addAll(cutsAt(inputs, inputs.mostBurntMw, 0.5, GasLimit.Kind.LOW_PRESSURE));
        cuts.addAll(cutsAt(inputs, inputs.mostBurntMw, 1, GasLimit.Kind.LOW_PRESSURE));
        cuts.addAll(cutsAt(inputs, inputs.mostMadeMw, -1, GasLimit.Kind.HIGH_PRESSURE));
        return new GasTangents(inputs, idle, cuts);
    }

    /** With the tangents at these setpoints added; empty if those that it has were right about every limit that binds. */
    public Optional<GasTangents> refinedAt(Setpoints setpoints) {
        var point = new GasPoint(inputs, inputs.takenMw(setpoints));
        if (!point.flow.converged() || Math.max(error(point, "bar"), error(point, "MW")) <= TOLERANCE) {
            return Optional.empty();
        }
        var kept = new ArrayList<>(point.cuts());
        cuts.stream()
                .filter(cut -> cut.room().at(point.variables) >= point.room(cut.key()) - TOLERANCE)
                .forEach(kept::add);
        return Optional.of(new GasTangents(inputs, point, kept));
    }

    /** The most by which the tangents misjudge the room of a limit that binds at a point, or that they take to. */
    double error(GasPoint point, String unit) {
        double tooLoose = point.cuts().stream()
                .filter(cut -> cut.key().kind().unit.equals(unit) && point.room(cut.key()) <= TOLERANCE)
                .mapToDouble(cut -> expectedRoom(cut.key(), point) - point.room(cut.key()))
                .max()
                .orElse(0);
        double tooTight = cuts.stream()
                .filter(cut -> cut.key().kind().unit.equals(unit) && cut.room().at(point.variables) <= TOLERANCE)
                .mapToDouble(cut -> point.room(cut.key()) - cut.room().at(point.variables))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return Math.max(Math.max(tooLoose, tooTight), 0);
    }

    @Override
    GasModel addTo(StepProgram stage, List<HubModel> hubs) {
        return new TangentGasModel(stage, hubs, this);
    }

    private double expectedRoom(GasLimit.Key key, GasPoint point) {
        return cuts.stream()
                .filter(cut -> cut.key().equals(key))
                .mapToDouble(cut -> cut.room().at(point.variables))
                .min()
                .orElse(0);
    }

    private static List<Cut> cutsAt(GasInputs inputs, double[] mostMw, double share, GasLimit.Kind kind) {
        if (Arrays.stream(mostMw).allMatch(mw -> mw == 0)) {
            return List.of();
        }
        var point =
                new GasPoint(inputs, Arrays.stream(mostMw).map(mw -> share * mw).toArray());
        return point.cuts().stream()
                .filter(cut -> point.flow.converged() && cut.key().kind() == kind)
                .toList();
    }
}
