package io.leeway.format.system;

import static io.leeway.format.system.FlowYaml.list;
import static io.leeway.format.system.FlowYaml.name;
import static io.leeway.format.system.FlowYaml.number;
import static io.leeway.format.system.FlowYaml.unless;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import io.leeway.system.ElectricNetwork.Generator;
import io.leeway.system.ElectricNetwork.GridConnection;
import io.leeway.system.LoadModel;
import io.leeway.system.TransformerTaps;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes the {@code electricity} section of an imported network. */
final class ElectricityWriter {
    private final ElectricNetwork network;
    private final Map<String, Double> baseKv;
    private final double usualKv;
    private final String usualBand;

    ElectricityWriter(ElectricNetwork network) {
        this.network = network;
        baseKv = network.buses().stream().collect(Collectors.toMap(Bus::id, Bus::baseKv));
        usualKv = commonest(network, Bus::baseKv);
        usualBand = commonest(network, ElectricityWriter::band);
    }

    String yaml() {
        var special = network.buses().stream()
                .filter(bus -> bus.baseKv() != usualKv || !band(bus).equals(usualBand) || bus.loadModel() != null)
                .toList();
        var transformers = network.branches().stream().filter(this::transforms).toList();
        var lines =
                network.branches().stream().filter(each -> !transforms(each)).toList();
        return "electricity:\n  baseKv: " + Decimals.print(usualKv) + "\n  voltagePu: " + usualBand + "\n"
                + "  loadError: {sdShare: 0.05}  # a placeholder for the error of demand forecasts, until it is learned\n"
                + list("grid", network.grids(), ElectricityWriter::grid)
                + list("buses", special, this::bus)
                + list("transformers", transformers, ElectricityWriter::branch)
                + list("lines", lines, ElectricityWriter::branch)
                + list("loads", network.loads(), load -> power(load.bus(), load.activeMw(), load.reactiveMvar()))
                + list("generators", network.generators(), ElectricityWriter::generator)
                + list("shunts", network.shunts(), shunt -> power(shunt.bus(), shunt.activeMw(), shunt.reactiveMvar()));
    }

    private static <T> T commonest(ElectricNetwork network, Function<Bus, T> property) {
        var counts = network.buses().stream()
                .collect(Collectors.groupingBy(property, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private boolean transforms(Branch branch) {
        return branch.tap() != 1
                || branch.shiftDegrees() != 0
                || branch.taps() != null
                || !Objects.equals(baseKv.get(branch.from()), baseKv.get(branch.to()));
    }

    private static String grid(GridConnection grid) {
        return "bus: " + name(grid.bus()) + number("voltagePu", grid.voltagePu())
                + unless(0, "angleDegrees", grid.angleDegrees())
                + unless(Double.POSITIVE_INFINITY, "importMaxMw", grid.importMaxMw())
                + unless(Double.POSITIVE_INFINITY, "exportMaxMw", grid.exportMaxMw());
    }

    private String bus(Bus bus) {
        return "id: " + name(bus.id()) + unless(usualKv, "baseKv", bus.baseKv())
                + (band(bus).equals(usualBand) ? "" : ", voltagePu: " + band(bus))
                + (bus.loadModel() == null ? "" : loadModel(bus.loadModel()));
    }

    private static String loadModel(LoadModel model) {
        return ", loadModel: {impedanceShare: " + Decimals.print(model.impedanceShare())
                + number("currentShare", model.currentShare())
                + unless(model.impedanceShare(), "reactiveImpedanceShare", model.reactiveImpedanceShare())
                + unless(model.currentShare(), "reactiveCurrentShare", model.reactiveCurrentShare())
                + (model.withGenerators() ? ", withGenerators: true}" : "}");
    }

    private static String branch(Branch standing) {
        var branch = TapSection.neutral(standing);
        var rating = branch.rating();
        return FlowYaml.link(branch.id(), branch.from(), branch.to())
                + number("rOhm", branch.rOhm())
                + number("xOhm", branch.xOhm())
                + unless(0, "gMicroS", branch.gMicroS())
                + unless(0, "bMicroS", branch.bMicroS())
                + unless(1, "tap", Decimals.significant(branch.tap(), 11))
                + unless(0, "shiftDegrees", branch.shiftDegrees())
                + (rating == null ? "" : number(BranchSection.key(rating.unit()), rating.limit()))
                + (branch.equivalent() ? ", equivalent: true" : "")
                + (branch.closed() ? "" : ", open: true")
                + (branch.taps() == null ? "" : taps(branch.taps()));
    }

    private static String taps(TransformerTaps taps) {
        var regulator = taps.regulator();
        return ",\n       tapChanger: {control: " + Words.camelCase(taps.control())
                + ", side: " + Words.camelCase(taps.side()) + number("stepPu", taps.stepPu())
                + number("lowest", taps.lowest()) + number("highest", taps.highest())
                + number("position", taps.position())
                + (regulator == null
                        ? ""
                        : ", bus: " + name(regulator.bus()) + number("targetPu", regulator.targetPu())
                                + number("deadbandPu", regulator.deadbandPu()))
                + "}";
    }

    private static String generator(Generator unit) {
        var power = power(unit.bus(), unit.activeMw(), unit.reactiveMvar());
        var range = unit.excitation();
        if (range == null) {
            return power;
        }
        return power
                + unless(Double.NEGATIVE_INFINITY, "minMvar", range.minMvar())
                + unless(Double.POSITIVE_INFINITY, "maxMvar", range.maxMvar())
                + (range.voltagePu() == null
                        ? ""
                        : number("voltagePu", range.voltagePu()) + ", regulates: " + range.regulates());
    }

    private static String power(String bus, double activeMw, double reactiveMvar) {
        return "bus: " + name(bus) + number("activeMw", activeMw) + unless(0, "reactiveMvar", reactiveMvar);
    }

    private static String band(Bus bus) {
        return "{min: " + Decimals.print(bus.minPu()) + number("max", bus.maxPu()) + "}";
    }
}
