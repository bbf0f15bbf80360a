package io.leeway.physics;

import io.leeway.system.ElectricNetwork;
import io.leeway.system.TransformerTaps;
import java.util.List;
import java.util.stream.Stream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * What the hubs, sites, gas sources and tap changers are told for one step, each list in the system's order.
 *
 * @param grids only the connections that have a tap changer
 * @param transformers only those whose position or target Leeway sets
 */
public record Setpoints(
        @With List<HubSetpoint> hubs,
        List<WindCap> wind,
        @With List<GasSupply> gasSources,
        List<WindCap> solar,
        @With List<GridVoltage> grids,
        @With List<TapSetting> transformers) {
    public Setpoints(
            List<HubSetpoint> hubs,
            List<WindCap> wind,
            List<GasSupply> gasSources,
            List<WindCap> solar,
            List<GridVoltage> grids) {
        this(hubs, wind, gasSources, solar, grids, List.of());
    }

    public Setpoints {
        hubs = List.copyOf(hubs);
        wind = List.copyOf(wind);
        gasSources = List.copyOf(gasSources);
        // Plans that were stored without these have none.
        solar = solar == null ? List.of() : List.copyOf(solar);
        grids = grids == null ? List.of() : List.copyOf(grids);
        transformers = transformers == null ? List.of() : List.copyOf(transformers);
    }

    public Setpoints(List<HubSetpoint> hubs, List<WindCap> wind, List<GasSupply> gasSources) {
        this(hubs, wind, gasSources, List.of(), List.of());
    }

    /** The wind sites' and then the solar sites'. */
    public List<WindCap> sites() {
        return solar.isEmpty()
                ? wind
                : Stream.concat(wind.stream(), solar.stream()).toList();
    }

    /** The voltage that a connection holds: the one that it is told, or else the one that it stands at. */
    public double voltagePuOf(ElectricNetwork.GridConnection grid) {
        return grids.stream()
                .filter(told -> told.bus().equals(grid.bus()))
                .mapToDouble(GridVoltage::voltagePu)
                .findFirst()
                .orElse(grid.standingVoltagePu());
    }

    /** With these in the place of {@link #sites}. */
    public Setpoints withSites(List<WindCap> sites) {
        return new Setpoints(
                hubs,
                sites.subList(0, wind.size()),
                gasSources,
                sites.subList(wind.size(), sites.size()),
                grids,
                transformers);
    }

    /** The setting of a transformer's tap changer: the one that it is told, or else the one that it has. */
    public double settingOf(String transformer, TransformerTaps taps) {
        return transformers.stream()
                .filter(told -> told.id().equals(transformer) && taps.takesSetting())
                .filter(told -> (told.targetPu() == null) == (taps.control() == TransformerTaps.Control.SCHEDULED))
                .mapToDouble(TapSetting::steps)
                .findFirst()
                .orElse(taps.setting());
    }

    /** The network with its transformers' taps as they are told. */
    public ElectricNetwork withTapsSet(ElectricNetwork network) {
        if (transformers.isEmpty()) {
            return network;
        }
        return network.withBranches(network.branches().stream()
                .map(branch -> branch.taps() == null ? branch : branch.atSetting(settingOf(branch.id(), branch.taps())))
                .toList());
    }

    /**
     * What a transformer's tap changer is told.
     *
     * @param steps its position, or under automatic control how far its target is moved; whole in a finished plan
     * @param targetPu the voltage that automatic control is to hold; absent under scheduled control
     */
    public record TapSetting(
            String id, double steps, @Nullable Double targetPu) {
        public static TapSetting of(String id, TransformerTaps taps, double steps) {
            var targetPu = taps.targetPuAt(steps);
            return new TapSetting(id, steps + 0.0, targetPu == null ? null : Math.round(targetPu * 1e6) / 1e6);
        }
    }

    /**
     * A wind or solar site's setpoint.
     *
     * @param capMw absent where none is needed
     * @param mvarPerMw reactive power for each MW delivered; positive feeds it in
     */
    public record WindCap(String id, @Nullable Double capMw, double mvarPerMw) {
        public WindCap(String id, @Nullable Double capMw) {
            this(id, capMw, 0);
        }

        public double limitMw() {
            return capMw == null ? Double.POSITIVE_INFINITY : capMw;
        }

        /** An infinite limit is no cap. */
        public WindCap withLimitMw(double limitMw) {
            return new WindCap(id, Double.isFinite(limitMw) ? limitMw : null, mvarPerMw);
        }
    }

    public record GasSupply(String id, double supplyMw) {}

    /** The position of a grid connection's tap changer, and the voltage that it then holds. */
    public record GridVoltage(String bus, int position, double voltagePu) {}
}
