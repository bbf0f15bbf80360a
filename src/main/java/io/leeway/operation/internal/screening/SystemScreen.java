package io.leeway.operation.internal.screening;

import io.leeway.operation.HourSchedule;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.Screen;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.TimeGrid;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Storage;
import io.leeway.uncertainty.internal.history.Timeline;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each meter of one system the screen that fits it. A meter of something that the system no longer has is left alone. */
public final class SystemScreen implements Screen {
    private static final double LEAST_SHARE_OF_PLANT = 0.1;

    private final EnergySystem system;
    private final FeederMap feeders;
    private final NavigableMap<Instant, HourSchedule> standing;
    private final Map<String, Site> sites;
    private final Map<String, Hub> hubs;
    private final Map<String, HistoryScreen> screens = new HashMap<>();
    private @Nullable Capacities capacities;

    public SystemScreen(EnergySystem system, FeederMap feeders, NavigableMap<Instant, HourSchedule> standing) {
        this.system = system;
        this.feeders = feeders;
        this.standing = standing;
        sites = system.sites().stream().collect(Collectors.toMap(Site::id, site -> site));
        hubs = system.hubs().stream().collect(Collectors.toMap(Hub::id, hub -> hub));
    }

    /** The earliest step whose reading, if it was set aside, one from this time may bear out: two steps before, or an hour. */
    public static Instant firstBorneOutBy(Instant time, TimeGrid grid) {
        return grid.after(grid.startOf(time), -Math.max(2, grid.stepsIn(1)));
    }

    @Override
    public List<SetAside> inHistory(String key, Timeline fed) {
        var screen = screens.compute(
                key, (same, before) -> before != null && before.canGoOnWith(fed) ? before : screenOf(key));
        return screen == null ? List.of() : screen.over(fed);
    }

    private @Nullable HistoryScreen screenOf(String key) {
        var site = sites.get(key);
        return site != null
                ? new SiteScreen(site, system.timeGrid())
                : pointOf(key).map(this::screenOf).orElse(null);
    }

    private static Optional<DemandPoint> pointOf(String key) {
        var id = key.substring(key.lastIndexOf('\t') + 1);
        return Stream.of(DemandPoint.Place.values())
                .map(place -> DemandPoint.active(place, id))
                .flatMap(point -> Stream.of(point, point.reactivePart()))
                .filter(point -> point.historyKey().equals(key))
                .findFirst();
    }

    private HistoryScreen screenOf(DemandPoint point) {
        if (point.heat()) {
            return screenOfHeat(point, hubs.get(point.id()));
        }
        var hub = point.place() == DemandPoint.Place.HUB ? hubs.get(point.id()) : null;
        var loads = loadsOf(point, hub);
        double activeMw =
                loads.stream().mapToDouble(ElectricNetwork.Load::activeMw).sum();
        double stated = loads.stream().mapToDouble(load -> power(point, load)).sum();
        if (point.place() != DemandPoint.Place.FEEDER) {
            double mostMw = capacities().at(hub == null ? point.id() : hub.bus());
            double leastSize = Math.max(Math.abs(stated), Math.abs(activeMw));
            return new DemandScreen(point, stated, leastSize, 1, mostMw, system.timeGrid());
        }
        double mostScale = loads.stream()
                .mapToDouble(load -> capacities().at(load.bus()) / Math.abs(power(point, load)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new DemandScreen(point, 1, 1, stated, mostScale, system.timeGrid());
    }

    /** A meter of heat may well read a small share of what the plant can give, as in summer. */
    private HistoryScreen screenOfHeat(DemandPoint point, @Nullable Hub hub) {
        double statedMw = hub == null ? 0 : hub.load().heatMw();
        double plantMw = hub == null ? 0 : hub.total(unit -> unit.mostGivenMw(Carrier.HEAT));
        return new DemandScreen(
                point,
                statedMw,
                Math.max(statedMw, LEAST_SHARE_OF_PLANT * plantMw),
                1,
                Double.POSITIVE_INFINITY,
                system.timeGrid());
    }

    private List<ElectricNetwork.Load> loadsOf(DemandPoint point, @Nullable Hub hub) {
        if (hub != null) {
            return List.of(new ElectricNetwork.Load(
                    hub.bus(), hub.load().electricityMw(), hub.load().reactiveMvar()));
        }
        return system.electricity().loads().stream()
                .filter(load -> point.id()
                        .equals(point.place() == DemandPoint.Place.FEEDER ? feeders.of(load.bus()) : load.bus()))
                .toList();
    }

    private static double power(DemandPoint point, ElectricNetwork.Load load) {
        return point.reactive() ? load.reactiveMvar() : load.activeMw();
    }

    private Capacities capacities() {
        if (capacities == null) {
            capacities = new Capacities(system);
        }
        return capacities;
    }

    @Override
    public List<SetAside> inSeries(FedQuantity.Series series, ValueSeries fed) {
        return switch (series.quantity()) {
            case OBSERVED_IMPORT -> new ExchangeScreen(system, standing).ofImport(series.id(), fed);
            case PEAK_SO_FAR -> new ExchangeScreen(system, standing).ofPeak(fed);
            case UNIT_OBSERVED ->
                ofUnit(series).map(screen -> screen.ofPowers(fed)).orElse(List.of());
            case UNIT_LEVEL ->
                ofUnit(series)
                        .map(screen -> screen.ofLevels(fed, ((Storage) screen.unit()).store()))
                        .orElse(List.of());
            default -> List.of();
        };
    }

    private Optional<UnitScreen> ofUnit(FedQuantity.Series series) {
        var id = Objects.requireNonNull(series.unit());
        return Optional.ofNullable(hubs.get(series.id()))
                .flatMap(hub -> hub.unit(id))
                .map(unit -> new UnitScreen(id.at(series.id()), unit, system, standing));
    }
}
