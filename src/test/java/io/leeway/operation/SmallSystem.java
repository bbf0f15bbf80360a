package io.leeway.operation;

import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Load;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.InputMessage.LoadValue;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.operation.InputMessage.WindForecast;
import io.leeway.operation.InputMessage.WindValue;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A system that solves quickly, and messages for it. Its farm takes no cap, so above about 6 m/s only the hub can hold
 * the line's risk down.
 *
 * <pre>
 * grid - B1 --L12 (4.5 MW)-- B2 (hub, farm) --L23-- B3
 * </pre>
 */
public final class SmallSystem {
    private static final String TEXT = """
            schema: 1
            id: %s
            risk: {scenarios: 16}
            prices: {currency: EUR, import: 150, export: 140, gas: 30}
            electricity:
              baseKv: 11
              grid: {bus: B1, voltagePu: 1.0, importMaxMw: 10, exportMaxMw: 10}
              voltagePu: {min: 0.9, max: 1.1}
              lines:
              - {id: L12, from: B1, to: B2, rOhm: 0.1, xOhm: 0.1, limitMw: 4.5}
              - {id: L23, from: B2, to: B3, rOhm: 0.1, xOhm: 0.1}
              loads:
              - {bus: B2, activeMw: 0.1, reactiveMvar: 0.02}
              - {bus: B3, activeMw: 0.3, reactiveMvar: 0.06}
            wind:
              sites:
              - {id: farm, bus: B2, ratedMw: 6, cutInMs: 2, ratedMs: 12, cutOutMs: 25, curtailable: false,
                 forecastMs: 5, error: {distribution: normal, mean: 0, sd: 1}}
            hubs:
            - id: hub
              bus: B2
              load: {electricityMw: 0.5, heatMw: 3}
              chp: {maxGasMw: 6, electricEfficiency: 0.35, heatEfficiency: 0.5}
              heatPump: {maxPowerMw: 1, cop: 3}
              boiler: {maxGasMw: 2, efficiency: 0.9}
            """;

    private SmallSystem() {}

    public static String text(String id) {
        return TEXT.formatted(id);
    }

    public static EnergySystem plain() {
        return SystemFile.parse("small.yaml", text("small"));
    }

    public static EnergySystem withBattery() {
        return SystemFile.parse(
                "small.yaml",
                text("small")
                        + "  battery: {capacityMwh: 4, maxPowerMw: 1, chargeEfficiency: 0.9, dischargeEfficiency: 0.9, initialMwh: 2}\n");
    }

    /** One speed for each hour from {@code first}. */
    public static InputMessage forecast(String system, Instant issuedAt, Instant first, double... speedsMs) {
        return new WindForecast(
                system,
                issuedAt,
                "farm",
                IntStream.range(0, speedsMs.length)
                        .mapToObj(hour -> new WindValue(Hours.after(first, hour), speedsMs[hour], null, false))
                        .toList());
    }

    /** One import price for each hour from {@code first}, with export paid 10 less. */
    public static InputMessage prices(String system, Instant issuedAt, Instant first, double... imports) {
        return new Price(
                system,
                issuedAt,
                IntStream.range(0, imports.length)
                        .mapToObj(hour ->
                                new PriceValue(Hours.after(first, hour), imports[hour], imports[hour] - 10, null, null))
                        .toList());
    }

    public static InputMessage heat(String system, Instant issuedAt, Instant start, double heatMw) {
        return new Load(
                system, issuedAt, LoadPlace.HUB, "hub", List.of(new LoadValue(start, null, null, heatMw, null, null)));
    }

    static InputMessage available(AssetUnit unit, Instant issuedAt, Instant start, double share) {
        return new Asset(
                "small",
                issuedAt,
                unit,
                unit == AssetUnit.WIND ? "farm" : "hub",
                List.of(new AssetValue(start, share, null, null)));
    }

    static InputMessage batteryLevel(Instant start, double storedMwh) {
        return new Asset(
                "small", start, AssetUnit.BATTERY, "hub", List.of(new AssetValue(start, null, null, storedMwh)));
    }
}
