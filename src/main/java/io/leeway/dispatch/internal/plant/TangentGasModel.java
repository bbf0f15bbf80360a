package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Expression;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.system.GasNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A gas network in a cone program as its {@link GasTangents}: linear rows in the gas taken at the hubs and sources. */
final class TangentGasModel extends GasModel {
    /** A row that gas moves by less than this for each MW is priced as if it moved it by this much. */
    private static final double LEAST_ROW_PER_MW = 1e-2;

    private final GasTangents tangents;
    private final List<Expression> variables = new ArrayList<>();

    TangentGasModel(StepProgram stage, List<HubModel> hubs, GasTangents tangents) {
        super(stage);
        this.tangents = tangents;
        var latest = tangents.latest;
        Arrays.stream(latest.variables).forEach(value -> variables.add(stage.program.variable()));
        for (int input = 0; input < tangents.inputs.nodes.size(); input++) {
            flowInto(tangents.inputs.nodes.get(input), variables.get(input));
        }
        gas.sources().forEach(this::addSource);
        latest.flow
                .freeRoots()
                .forEach(root -> stage.program.equal(latest.neededAt(root).of(variables), 0));
        tangents.cuts.forEach(this::addCut);
        balanceWith(hubs);
    }

    /** It has no pressures of its own, so these are the exact flow's. */
    @Override
    public List<Double> relaxedPressuresBar(ConeSolution solution) {
        var flow = tangents.inputs.flow(takenMw(solution));
        return IntStream.range(0, gas.nodes().size()).mapToObj(flow::bar).toList();
    }

    @Override
    public double gapBar(ConeSolution solution) {
        return tangents.error(new GasPoint(tangents.inputs, takenMw(solution)), "bar");
    }

    private double[] takenMw(ConeSolution solution) {
        return variables.stream()
                .limit(tangents.inputs.nodes.size())
                .mapToDouble(solution::value)
                .toArray();
    }

    private void addSource(GasNetwork.Source source) {
        var flow = tangents.latest.flow;
        if (source.pressureBar() == null) {
            var supply = flowUpTo(GasLimit.Kind.SOURCE.label, source.id(), source.maxMw());
            buy(supply);
            flowInto(source.node(), supply);
        } else {
            buy(
                    flow.holds(source)
                            ? tangents.latest.neededAt(flow.node(source.node())).of(variables)
                            : Expression.ZERO);
        }
    }

    private void addCut(GasPoint.Cut cut) {
        var kind = cut.key().kind();
        double[] sizes = Arrays.stream(cut.room().slopes()).map(Math::abs).toArray();
        double rowPerUnit = 1 / Arrays.stream(sizes).max().orElseThrow();
        double rowPerMw = rowPerUnit
                * Arrays.stream(sizes, 0, tangents.inputs.nodes.size()).max().orElse(0);
        var scales = stage.rules.scales();
        double penalty = kind == GasLimit.Kind.LOW_PRESSURE ? scales.limitPenalty() : scales.gasPenalty();
        var slack = stage.elasticSlack(penalty / Math.max(rowPerMw, LEAST_ROW_PER_MW));
        var row =
                stage.program.atLeast(cut.room().of(variables).times(rowPerUnit).plus(slack), 0);
        if (!kind.label.isEmpty()) {
            limits.add(new PricedLimit(kind.label, cut.key().id(), row, rowPerUnit, kind.unit));
        }
    }
}
