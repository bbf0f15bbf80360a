package io.leeway.format.system;

import io.leeway.format.document.Decimals;
import io.leeway.format.network.NetworkFile;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.ElectricNetwork.Bus;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a system file around an imported network, for the user to add prices, hubs and wind to. */
public final class StartingFile {
    private final StringBuilder yaml = new StringBuilder();
    private final ElectricNetwork network;
    private final Map<String, Double> baseKv;

    private StartingFile(ElectricNetwork network) {
        this.network = network;
        this.baseKv = network.buses().stream().collect(Collectors.toMap(Bus::id, Bus::baseKv));
    }

    public static String write(String id, NetworkFile imported) {
        var file = new StartingFile(imported.network());
        imported.notes()
                .forEach(note -> file.yaml
                        .append("# ")
                        .append(note.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " "))
                        .append('\n'));
        file.yaml.append("""
                schema: %d
                id: %s
                timeZone: UTC  # set yours, such as Europe/Berlin
                prices: {currency: EUR, import: 100, export: 50, gas: 40}  # placeholders, per MWh

                """.formatted(SystemFile.SCHEMA, name(id)));
        file.electricity();
        file.examples();
        return file.yaml.toString();
    }

    private void electricity() {
        double usualKv = commonest(Bus::baseKv);
        var usualBand = commonest(StartingFile::band);
        yaml.append("electricity:\n  baseKv: " + Decimals.print(usualKv) + "\n  voltagePu: " + usualBand + "\n");
        list(
                "grid",
                network.grids(),
                grid -> "bus: " + name(grid.bus()) + number("voltagePu", grid.voltagePu())
                        + unless(Double.POSITIVE_INFINITY, "importMaxMw", grid.importMaxMw())
                        + unless(Double.POSITIVE_INFINITY, "exportMaxMw", grid.exportMaxMw()));
        var special = network.buses().stream()
                .filter(bus -> bus.baseKv() != usualKv || !band(bus).equals(usualBand))
                .toList();
        list(
                "buses",
                special,
                bus -> "id: " + name(bus.id()) + unless(usualKv, "baseKv", bus.baseKv())
                        + (band(bus).equals(usualBand) ? "" : ", voltagePu: " + band(bus)));
        list(
                "transformers",
                network.branches().stream().filter(this::transforms).toList(),
                StartingFile::branch);
        list(
                "lines",
                network.branches().stream()
                        .filter(branch -> !transforms(branch))
                        .toList(),
                StartingFile::branch);
        list("loads", network.loads(), load -> power(load.bus(), load.activeMw(), load.reactiveMvar()));
        list("generators", network.generators(), unit -> power(unit.bus(), unit.activeMw(), unit.reactiveMvar()));
        list("shunts", network.shunts(), shunt -> power(shunt.bus(), shunt.activeMw(), shunt.reactiveMvar()));
    }

    private void examples() {
        yaml.append("""

                # Add your hubs and wind farms like these:
                #hubs:
                #  - id: hub1
                #    bus: %1$s
                #    load: {electricityMw: 0.05, heatMw: 0.2}
                #    chp: {maxGasMw: 0.5, electricEfficiency: 0.35, heatEfficiency: 0.5}
                #    heatPump: {maxPowerMw: 0.1, cop: 3}
                #    boiler: {maxGasMw: 0.3, efficiency: 0.92}
                #wind:
                #  sites:
                #    - {id: farm1, bus: %1$s, ratedMw: 1, cutInMs: 3, ratedMs: 12, cutOutMs: 25, curtailable: true,
                #       forecastMs: 7, error: {distribution: normal, mean: 0, sd: 1.5}}
                """.formatted(
                        name(network.buses().get(network.buses().size() / 2).id())));
    }

    private <T> T commonest(Function<Bus, T> property) {
        var counts = network.buses().stream()
                .collect(Collectors.groupingBy(property, LinkedHashMap::new, Collectors.counting()));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private boolean transforms(Branch branch) {
        return branch.tap() != 1 || !Objects.equals(baseKv.get(branch.from()), baseKv.get(branch.to()));
    }

    private <T> void list(String key, List<T> items, Function<T, String> keys) {
        if (!items.isEmpty()) {
            yaml.append("  " + key + ":\n");
            items.forEach(
                    item -> yaml.append("    - {").append(keys.apply(item)).append("}\n"));
        }
    }

    private static String branch(Branch branch) {
        var rating = branch.rating();
        return "id: " + name(branch.id()) + ", from: " + name(branch.from()) + ", to: " + name(branch.to())
                + number("rOhm", branch.rOhm()) + number("xOhm", branch.xOhm())
                + unless(0, "gMicroS", branch.gMicroS()) + unless(0, "bMicroS", branch.bMicroS())
                + unless(1, "tap", branch.tap())
                + (rating == null ? "" : number(BranchSection.key(rating.unit()), rating.limit()))
                + (branch.closed() ? "" : ", open: true");
    }

    private static String power(String bus, double activeMw, double reactiveMvar) {
        return "bus: " + name(bus) + number("activeMw", activeMw) + unless(0, "reactiveMvar", reactiveMvar);
    }

    private static String band(Bus bus) {
        return "{min: " + Decimals.print(bus.minPu()) + number("max", bus.maxPu()) + "}";
    }

    private static String unless(double usual, String key, double value) {
        return value == usual ? "" : number(key, value);
    }

    private static String number(String key, double value) {
        return ", " + key + ": " + Decimals.print(value);
    }

    /** In quotes unless every YAML reader would take it as the same text. */
    private static String name(String id) {
        boolean plain = id.matches("[A-Za-z][\\w.-]*") && !id.matches("(?i)null|true|false|yes|no|on|off|y|n");
        return plain ? id : "'" + id.replace("'", "''") + "'";
    }
}
