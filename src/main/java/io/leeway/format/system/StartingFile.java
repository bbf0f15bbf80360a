package io.leeway.format.system;

import static io.leeway.format.system.FlowYaml.name;

import io.leeway.format.network.GasNetworkFile;
import io.leeway.format.network.NetworkFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a system file around an imported network, for the user to add prices, hubs and wind to. */
public final class StartingFile {
    private StartingFile() {}

    public static String write(String id, NetworkFile imported) {
        var buses = imported.network().buses();
        return head(id, imported.notes())
                + new ElectricityWriter(imported.network()).yaml()
                + examples(buses.get(buses.size() / 2).id(), "");
    }

    /** Without an electricity network, the system gets a single bus. */
    public static String write(String id, @Nullable NetworkFile electricity, GasNetworkFile gas) {
        var notes = new ArrayList<>(electricity == null ? List.<String>of() : electricity.notes());
        notes.addAll(gas.notes());
        var buses = electricity == null ? null : electricity.network().buses();
        var nodes = gas.network().nodes();
        return head(id, notes)
                + (electricity == null
                        ? "electricity: {baseKv: 20, grid: {bus: grid}}  # a placeholder for your network\n"
                        : new ElectricityWriter(electricity.network()).yaml())
                + GasWriter.yaml(gas.network())
                + examples(
                        buses == null ? "grid" : buses.get(buses.size() / 2).id(),
                        "\n#    gasNode: " + name(nodes.get(nodes.size() / 2).id()));
    }

    private static String head(String id, List<String> notes) {
        var yaml = new StringBuilder();
        notes.forEach(note -> yaml.append("# ")
                .append(note.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "))
                .append('\n'));
        return yaml + """
                schema: %d
                id: %s
                timeZone: UTC  # set yours, such as Europe/Berlin
                prices: {currency: EUR, import: 100, export: 50, gas: 40}  # placeholders, per MWh

                """.formatted(SystemFile.SCHEMA, name(id));
    }

    private static String examples(String bus, String moreHubKeys) {
        return """

                # Add your hubs and wind farms like these:
                #hubs:
                #  - id: hub1
                #    bus: %1$s%2$s
                #    load: {electricityMw: 0.05, heatMw: 0.2}
                #    chp: {maxGasMw: 0.5, electricEfficiency: 0.35, heatEfficiency: 0.5}
                #    heatPump: {maxPowerMw: 0.1, cop: 3}
                #    boiler: {maxGasMw: 0.3, efficiency: 0.92}
                #wind:
                #  sites:
                #    - {id: farm1, bus: %1$s, ratedMw: 1, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: true,
                #       forecastMs: 7, error: {distribution: normal, mean: 0, sd: 1.5}}
                """.formatted(name(bus), moreHubKeys);
    }
}
