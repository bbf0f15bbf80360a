package io.leeway.format.system;

import static io.leeway.format.system.FlowYaml.list;
import static io.leeway.format.system.FlowYaml.name;
import static io.leeway.format.system.FlowYaml.number;
import static io.leeway.format.system.FlowYaml.unless;

import io.leeway.format.document.Decimals;
import io.leeway.system.GasNetwork;

/** Writes the {@code gas} section of an imported network. */
final class GasWriter {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    private GasWriter() {}

    static String yaml(GasNetwork gas) {
        var properties = gas.properties();
        return "gas:\n"
                + line("calorificMjPerM3", gas.calorificMjPerM3())
                + line("densityKgPerM3", properties.densityKgPerM3())
                + line("viscosityMicroPaS", properties.viscosityMicroPaS())
                + line("temperatureC", properties.temperatureC())
                + line("compressibility", properties.compressibility())
                + line("compressibilityPerBar", properties.compressibilityPerBar())
                + "  pressureBar: {min: " + Decimals.print(lowestMinBar(gas))
                + number("max", gas.nodes().get(0).maxBar())
                + "}  # placeholders, absolute\n"
                + list("nodes", gas.nodes(), node -> "id: " + name(node.id()) + unless(0, "heightM", node.heightM()))
                + list("sources", gas.sources(), GasWriter::source)
                + list("pipes", gas.pipes(), GasWriter::pipe)
                + list(
                        "compressors",
                        gas.compressors(),
                        unit -> link(unit) + number("minRatio", unit.minRatio()) + number("maxRatio", unit.maxRatio()))
                + list("valves", gas.valves(), GasWriter::valve)
                + list("regulators", gas.regulators(), unit -> link(unit) + number("outletBar", unit.outletBar()))
                + list("loads", gas.loads(), load -> "node: " + name(load.node()) + number("gasMw", load.gasMw()));
    }

    private static double lowestMinBar(GasNetwork gas) {
        return gas.nodes().stream().mapToDouble(GasNetwork.Node::minBar).min().orElseThrow();
    }

    private static String source(GasNetwork.Source source) {
        return "id: " + name(source.id()) + ", node: " + name(source.node())
                + unless(UNLIMITED, "maxMw", source.maxMw())
                + (source.pressureBar() == null ? "" : number("pressureBar", source.pressureBar()))
                + (source.takesBack() ? ", takesBack: true" : "");
    }

    private static String pipe(GasNetwork.Pipe pipe) {
        var bore = pipe.bore();
        if (bore == null) {
            return link(pipe) + number("weymouth", pipe.weymouth());
        }
        return link(pipe)
                + number("lengthKm", bore.lengthKm())
                + number("diameterMm", bore.diameterMm())
                + unless(GasNetwork.Bore.USUAL_ROUGHNESS_MM, "roughnessMm", bore.roughnessMm())
                + unless(0, "lossCoefficient", bore.lossCoefficient())
                + (bore.temperatureC() == null ? "" : number("temperatureC", bore.temperatureC()));
    }

    private static String valve(GasNetwork.Valve valve) {
        return link(valve)
                + unless(0, "lossCoefficient", valve.lossCoefficient())
                + unless(0, "diameterMm", valve.diameterMm())
                + (valve.open() ? "" : ", shut: true");
    }

    private static String link(GasNetwork.Link link) {
        return FlowYaml.link(link.id(), link.from(), link.to());
    }

    private static String line(String key, double value) {
        return "  " + key + ": " + Decimals.print(value) + "\n";
    }
}
