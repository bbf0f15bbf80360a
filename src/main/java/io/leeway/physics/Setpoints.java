package io.leeway.physics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the hubs, wind sites and gas sources are told for one hour, each list in the system's order. */
public record Setpoints(List<HubSetpoint> hubs, List<WindCap> wind, List<GasSupply> gasSources) {
    public Setpoints {
        hubs = List.copyOf(hubs);
        wind = List.copyOf(wind);
        gasSources = List.copyOf(gasSources);
    }

    /** The cap is absent where none is needed. */
    public record WindCap(String id, @Nullable Double capMw) {
        public double limitMw() {
            return capMw == null ? Double.POSITIVE_INFINITY : capMw;
        }
    }

    public record GasSupply(String id, double supplyMw) {}
}
