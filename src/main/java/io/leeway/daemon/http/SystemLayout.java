package io.leeway.daemon.http;

import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Rating;
import io.leeway.system.internal.unit.UnitKind;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a system consists of, enough to draw it. A limit that does not exist is null. */
public record SystemLayout(
        String id,
        String timeZone,
        String currency,
        String method,
        double alpha,
        double voltageAlpha,
        double gridAlpha,
        List<Bus> buses,
        List<Grid> grids,
        List<Line> lines,
        List<HubUnits> hubs,
        List<Site> sites,
        List<GasNetwork.Node> gasNodes,
        int stepMinutes,
        @Nullable Double anyAlpha,
        List<Site> solarSites,
        List<GasSource> gasSources,
        List<GasLink> gasLinks) {

    /** For an hourly system, with no sun and none of the gas network but its nodes. */
    public SystemLayout(
            String id,
            String timeZone,
            String currency,
            String method,
            double alpha,
            double voltageAlpha,
            double gridAlpha,
            List<Bus> buses,
            List<Grid> grids,
            List<Line> lines,
            List<HubUnits> hubs,
            List<Site> sites,
            List<GasNetwork.Node> gasNodes) {
        this(
                id,
                timeZone,
                currency,
                method,
                alpha,
                voltageAlpha,
                gridAlpha,
                buses,
                grids,
                lines,
                hubs,
                sites,
                gasNodes,
                60,
                null,
                List.of(),
                List.of(),
                List.of());
    }

    public record GasSource(String id, String node) {}

    /** A pipe, a compressor, a valve or a regulator. */
    public record GasLink(String id, String kind, String from, String to, boolean open) {}

    public record Bus(String id, double baseKv, double minPu, double maxPu, double loadMw) {}

    public record Grid(
            String bus,
            @Nullable Double importMaxMw,
            @Nullable Double exportMaxMw) {}

    public record Line(
            String id,
            String from,
            String to,
            boolean closed,
            @Nullable Double limit,
            Rating.@Nullable Unit limitUnit) {}

    public record HubUnits(
            String id,
            String bus,
            @Nullable String gasNode,
            List<String> units,
            @Nullable Double heatStoreCapacityMwh,
            @Nullable Double batteryCapacityMwh) {}

    public record Site(String id, String bus, double ratedMw, boolean curtailable, double minPowerFactor) {
        public Site(String id, String bus, double ratedMw, boolean curtailable) {
            this(id, bus, ratedMw, curtailable, 1);
        }
    }

    static SystemLayout of(EnergySystem system) {
        var network = system.electricity();
        var loads = network.loads().stream()
                .collect(Collectors.groupingBy(
                        ElectricNetwork.Load::bus, Collectors.summingDouble(ElectricNetwork.Load::activeMw)));
        return new SystemLayout(
                system.id(),
                system.timeZone().getId(),
                system.prices().currency(),
                system.risk().method().name().toLowerCase(Locale.ROOT),
                system.risk().alpha(),
                system.risk().voltageAlpha(),
                system.risk().gridAlpha(),
                network.buses().stream()
                        .map(bus -> new Bus(
                                bus.id(), bus.baseKv(), bus.minPu(), bus.maxPu(), loads.getOrDefault(bus.id(), 0.0)))
                        .toList(),
                network.grids().stream()
                        .map(grid -> new Grid(grid.bus(), finite(grid.importMaxMw()), finite(grid.exportMaxMw())))
                        .toList(),
                network.branches().stream().map(SystemLayout::line).toList(),
                system.hubs().stream().map(SystemLayout::hub).toList(),
                system.wind().sites().stream().map(SystemLayout::site).toList(),
                system.gas().nodes(),
                system.timeGrid().stepMinutes(),
                system.risk().anyAlpha(),
                system.solar().sites().stream().map(SystemLayout::site).toList(),
                system.gas().sources().stream()
                        .map(source -> new GasSource(source.id(), source.node()))
                        .toList(),
                gasLinks(system.gas()));
    }

    private static Site site(io.leeway.system.Site site) {
        return new Site(site.id(), site.bus(), site.ratedMw(), site.curtailable(), site.minPowerFactor());
    }

    private static List<GasLink> gasLinks(GasNetwork gas) {
        return gas.links().stream()
                .map(link -> new GasLink(
                        link.id(),
                        link.getClass().getSimpleName().toLowerCase(Locale.ROOT),
                        link.from(),
                        link.to(),
                        link.open()))
                .toList();
    }

    private static Line line(Branch branch) {
        var rating = branch.rating();
        return new Line(
                branch.id(),
                branch.from(),
                branch.to(),
                branch.closed(),
                rating == null ? null : rating.limit(),
                rating == null ? null : rating.unit());
    }

    private static HubUnits hub(Hub hub) {
        var units = hub.units().stream()
                .filter(unit -> unit.kind() != UnitKind.HEAT_LINK)
                .map(unit -> unit.id().name())
                .toList();
        return new HubUnits(
                hub.id(),
                hub.bus(),
                hub.gasNode(),
                units,
                capacity(hub, UnitKind.HEAT_STORE),
                capacity(hub, UnitKind.BATTERY));
    }

    private static @Nullable Double capacity(Hub hub, UnitKind kind) {
        return hub.stores().stream()
                .filter(unit -> unit.kind() == kind)
                .map(unit -> unit.store().capacityMwh())
                .reduce(Double::sum)
                .orElse(null);
    }

    private static @Nullable Double finite(double limit) {
        return Double.isFinite(limit) ? limit : null;
    }
}
