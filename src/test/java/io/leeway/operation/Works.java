package io.leeway.operation;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** One hub in quarter hours behind a line with no losses. Its CHP pays where electricity costs more than 50. */
public final class Works {
    private static final String TEXT = """
id: works
stepMinutes: 15
prices: {import: 100, export: 0, gas: 40%s}
electricity:
  baseKv: 20
  grid: {bus: station}
  lines: [{id: L, from: station, to: site, rOhm: 0, xOhm: 0}]
hubs:
  - id: hub
    bus: site
    load: {electricityMw: 2, heatMw: 2}
    boiler: {maxGasMw: 3, efficiency: 1}
    chp: {maxGasMw: 4, minGasMw: 2, electricEfficiency: 0.4, heatEfficiency: 0.5%s}
""";

    private Works() {}

    /** The keys are added to the prices and to the CHP, and each further unit to the hub. */
    public static EnergySystem with(String priceKeys, String chpKeys, String... units) {
        return SystemFile.parse("works.yaml", text(priceKeys, chpKeys, units));
    }

    public static String text(String priceKeys, String chpKeys, String... units) {
        var text = new StringBuilder(
                TEXT.formatted(priceKeys.isEmpty() ? "" : ", " + priceKeys, chpKeys.isEmpty() ? "" : ", " + chpKeys));
        for (var unit : units) {
            text.append("    ").append(unit).append('\n');
        }
        return text.toString();
    }

    public static Instant after(Instant time, int steps) {
        return time.plusSeconds(900L * steps);
    }

    public static Price prices(Instant issuedAt, Instant first, double... imports) {
        return new Price(
                "works",
                issuedAt,
                IntStream.range(0, imports.length)
                        .mapToObj(step -> new PriceValue(
                                after(first, step), imports[step], null, null, null, null, after(first, step + 1)))
                        .toList());
    }

    public static Asset chp(
            Instant issuedAt,
            Instant start,
            int steps,
            Double available,
            Double observedMw,
            Mode mode,
            Double fixedMw) {
        return new Asset(
                "works",
                issuedAt,
                AssetUnit.CHP,
                "hub",
                List.of(new AssetValue(
                        start, available, null, null, observedMw, mode, fixedMw, null, null, after(start, steps))));
    }
}
