package io.leeway.operation;

import io.leeway.operation.internal.inputs.Assets;
import io.leeway.operation.internal.inputs.FeederMap;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.unit.Unit;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks messages against one system and against the clock. Safe to share between threads. */
public final class MessageCheck {
    /** How far ahead of the clock a message may say that it was issued. */
    public static final Duration CLOCK_SKEW = Duration.ofHours(1);

    private static final Duration FARTHEST_AHEAD = Duration.ofDays(366);
    /** These two bound the work and the state that one short message can cause. */
    private static final Duration LONGEST_VALUE = Duration.ofDays(31);

    private static final Duration MOST_BEYOND_HOURS = Duration.ofDays(366);
    private static final int MOST_NAMES_LISTED = 8;

    private final String system;
    private final Map<String, AssetCheck.TapRange> tapChangers = new LinkedHashMap<>();
    private final FeederMap feeders;
    private final Map<String, Site> sites;
    private final Map<String, Hub> hubs;
    private final Map<String, ElectricNetwork.Bus> buses;
    private final Map<String, ElectricNetwork.GridConnection> grids;
    private final Map<String, GasNetwork.Node> gasNodes;
    private final Map<String, Branch> lines;
    private final Map<String, Limiter> limiters;
    private final Map<String, Double> fuels;

    public MessageCheck(EnergySystem system) {
        this.system = system.id();
        feeders = new FeederMap(system.electricity());
        sites = byId(system.sites(), Site::id);
        hubs = byId(system.hubs(), Hub::id);
        buses = byId(system.electricity().buses(), ElectricNetwork.Bus::id);
        grids = byId(system.electricity().grids(), ElectricNetwork.GridConnection::bus);
        gasNodes = byId(system.gas().nodes(), GasNetwork.Node::id);
        lines = byId(system.electricity().branches(), Branch::id);
        limiters = byId(system.controllers().limiters(), Limiter::id);
        fuels = system.prices().fuels();
        for (var branch : system.electricity().branches()) {
            if (branch.taps() != null) {
                tapChangers.put(
                        branch.id(),
                        new AssetCheck.TapRange(
                                branch.taps().lowest(), branch.taps().highest()));
            }
        }
        for (var grid : system.electricity().grids()) {
            if (grid.tapChanger() != null) {
                tapChangers.put(
                        grid.bus(),
                        new AssetCheck.TapRange(
                                -grid.tapChanger().steps(), grid.tapChanger().steps()));
            }
        }
    }

    /** Throws a {@link BadInputException} if the message speaks of something that the system lacks or cannot do. */
    public void check(InputMessage message) {
        require(message.system().equals(system), () -> "system \"" + message.system() + "\" is not \"" + system + "\"");
        checkIntervals(message);
        if (message instanceof InputMessage.WindForecast forecast) {
            checkWind(forecast.site(), forecast.values());
        } else if (message instanceof InputMessage.WindObservation observation) {
            checkWind(observation.site(), observation.values());
        } else if (message instanceof InputMessage.Load load) {
            checkLoad(load);
        } else if (message instanceof InputMessage.Asset asset) {
            checkAsset(asset);
        } else if (message instanceof InputMessage.Price price) {
            price.values().forEach(value -> value.fuels().keySet().forEach(fuel -> find("fuel", fuels, fuel)));
        }
    }

    /**
     * Refuses dates that cannot be right, since the latest issue wins and a wrong one would mask all that follow.
     *
     * @throws BadInputException naming the date
     */
    public static void checkDates(InputMessage message, Instant now) {
        require(
                !message.issuedAt().isAfter(now.plus(CLOCK_SKEW)),
                () -> "issuedAt " + message.issuedAt() + " is in the future; the time is "
                        + now.truncatedTo(ChronoUnit.SECONDS));
        for (var value : Messages.values(message)) {
            boolean observed = message instanceof InputMessage.WindObservation
                    || (value instanceof InputMessage.LoadValue load && load.metered())
                    || (value instanceof InputMessage.AssetValue asset && asset.observedMw() != null);
            boolean read = observed || readAtItsStart(value);
            var latest = now.plus(read ? CLOCK_SKEW : FARTHEST_AHEAD);
            var why = read ? " is in the future, so it cannot have been observed" : " is more than a year ahead";
            require(!value.start().isAfter(latest), () -> "start " + value.start() + why);
            var end = value.end();
            require(!observed || end == null || !end.isAfter(Hours.after(latest, 1)), () -> "end " + end + why);
        }
    }

    /** Whether the system has something that the feed could speak of. */
    boolean knows(Feed feed) {
        var id = feed.id();
        return switch (feed.type()) {
            case WIND_FORECAST, WIND_OBSERVATION -> sites.containsKey(id);
            case LOAD -> hubs.containsKey(id) || buses.containsKey(id) || gasNodes.containsKey(id);
            case PRICE -> true;
            case ASSET -> Stream.of(hubs, sites, lines, limiters, grids).anyMatch(known -> known.containsKey(id));
        };
    }

    private static boolean readAtItsStart(InputMessage.Value value) {
        return (value instanceof InputMessage.AssetValue asset
                        && (asset.storedMwh() != null || asset.storedPercent() != null || asset.tapPosition() != null))
                || (value instanceof InputMessage.PriceValue price && price.peakSoFarMw() != null);
    }

    private static void checkIntervals(InputMessage message) {
        var beyondHours = Duration.ZERO;
        for (var value : Messages.values(message)) {
            requireWholeSlot("start", value.start());
            var end = value.end();
            if (end != null) {
                requireWholeSlot("end", end);
                var length = Duration.between(value.start(), end);
                require(end.isAfter(value.start()), () -> "end " + end + " is not after its start " + value.start());
                require(
                        length.compareTo(LONGEST_VALUE) <= 0,
                        () -> "the value from " + value.start() + " to " + end + " lasts more than "
                                + LONGEST_VALUE.toDays() + " days");
                beyondHours = beyondHours.plusHours(Math.max(0, length.toHours() - 1));
            }
        }
        require(
                beyondHours.compareTo(MOST_BEYOND_HOURS) <= 0,
                () ->
                        "values that last longer than an hour cover more than a year in all; send them in several messages");
    }

    private static void requireWholeSlot(String field, Instant time) {
        require(
                time.getNano() == 0 && time.getEpochSecond() % ValueSeries.SLOT.toSeconds() == 0,
                () -> field + " " + time + " does not fall on a whole five minutes");
    }

    private void checkWind(String id, List<InputMessage.WindValue> values) {
        var site = find("site", sites, id);
        for (var value : values) {
            require(
                    site instanceof WindSite || value.speedMs() == null,
                    () -> "speedMs does not apply to the solar site " + id + ", which takes powerMw");
            require(
                    value.powerMw() == null || value.powerMw() <= AssetCheck.MOST_OF_RATED_POWER * site.ratedMw(),
                    () -> "powerMw " + value.powerMw() + " at " + value.start() + " is far above the " + site.ratedMw()
                            + " MW that " + id + " is rated for; is it in kW?");
        }
    }

    private void checkLoad(InputMessage.Load load) {
        var id = load.id();
        switch (load.place()) {
            case HUB -> find("hub", hubs, id);
            case BUS -> find("bus", buses, id);
            case GAS_NODE -> find("gas node", gasNodes, id);
            case FEEDER -> find("feeder", grids, id);
        }
        var takes = switch (load.place()) {
            case HUB ->
                List.of(
                        "electricityMw",
                        "reactiveMvar",
                        "heatMw",
                        "observedElectricityMw",
                        "observedReactiveMvar",
                        "observedHeatMw");
            case BUS -> List.of("electricityMw", "reactiveMvar", "observedElectricityMw", "observedReactiveMvar");
            case GAS_NODE -> List.of("gasMw");
            case FEEDER ->
                List.of(
                        "scale",
                        "electricityMw",
                        "reactiveMvar",
                        "observedScale",
                        "observedElectricityMw",
                        "observedReactiveMvar",
                        "observedImportMw");
        };
        for (var value : load.values()) {
            allow(id, takes, "electricityMw", value.electricityMw());
            allow(id, takes, "reactiveMvar", value.reactiveMvar());
            allow(id, takes, "heatMw", value.heatMw());
            allow(id, takes, "gasMw", value.gasMw());
            allow(id, takes, "scale", value.scale());
            allow(id, takes, "observedElectricityMw", value.observedElectricityMw());
            allow(id, takes, "observedReactiveMvar", value.observedReactiveMvar());
            allow(id, takes, "observedScale", value.observedScale());
            allow(id, takes, "observedImportMw", value.observedImportMw());
            allow(id, takes, "observedHeatMw", value.observedHeatMw());
        }
        if (load.place() == InputMessage.LoadPlace.FEEDER) {
            // Each connection of a mesh has its own meter, but they share their loads.
            require(
                    feeders.of(id).equals(id) || load.values().stream().allMatch(MessageCheck::onlyImport),
                    () -> id + " supplies the same network as " + feeders.of(id) + ", which names that feeder");
            requireScalable(
                    load,
                    "observedElectricityMw",
                    InputMessage.LoadValue::observedElectricityMw,
                    ElectricNetwork.Load::activeMw);
            requireScalable(
                    load,
                    "observedReactiveMvar",
                    InputMessage.LoadValue::observedReactiveMvar,
                    ElectricNetwork.Load::reactiveMvar);
            requireScalable(
                    load, "electricityMw", InputMessage.LoadValue::electricityMw, ElectricNetwork.Load::activeMw);
            requireScalable(
                    load, "reactiveMvar", InputMessage.LoadValue::reactiveMvar, ElectricNetwork.Load::reactiveMvar);
        }
    }

    private void requireScalable(
            InputMessage.Load load,
            String field,
            Function<InputMessage.LoadValue, @Nullable Double> fed,
            ToDoubleFunction<ElectricNetwork.Load> stated) {
        require(
                load.values().stream().allMatch(value -> fed.apply(value) == null)
                        || feeders.total(load.id(), stated) != 0,
                () -> "feeder " + load.id() + " has no bus loads in the system file to spread " + field + " over");
    }

    private static boolean onlyImport(InputMessage.LoadValue value) {
        return Stream.of(
                        value.scale(),
                        value.electricityMw(),
                        value.reactiveMvar(),
                        value.observedScale(),
                        value.observedElectricityMw(),
                        value.observedReactiveMvar())
                .allMatch(Objects::isNull);
    }

    private void checkAsset(InputMessage.Asset asset) {
        Object fitted = switch (asset.unit()) {
            case WIND -> find("site", sites, asset.id());
            case TAP_CHANGER -> find("tap changer", tapChangers, asset.id());
            case LINE -> find("line", lines, asset.id());
            case LIMITER -> find("limiter", limiters, asset.id());
            case GRID -> find("grid connection", grids, asset.id());
            default -> unit(find("hub", hubs, asset.id()), Assets.unitName(asset));
        };
        asset.values().forEach(new AssetCheck(asset, fitted)::check);
    }

    private static Unit unit(Hub hub, String name) {
        return Assets.unitOf(hub, name)
                .orElseThrow(() -> new BadInputException(hub.id() + " has no " + name + "; its units are "
                        + listed(hub.units().stream()
                                .map(unit -> unit.id().name())
                                .toList())));
    }

    private static String listed(Collection<String> names) {
        return names.isEmpty()
                ? "none"
                : names.stream().limit(MOST_NAMES_LISTED).collect(Collectors.joining(", "))
                        + (names.size() > MOST_NAMES_LISTED ? " and more" : "");
    }

    static void allow(String place, List<String> takes, String field, @Nullable Object value) {
        require(
                value == null || takes.contains(field),
                () -> field + " does not apply to " + place + ", which takes " + String.join(", ", takes));
    }

    private <T> T find(String kind, Map<String, T> known, String id) {
        var found = known.get(id);
        if (found == null) {
            throw new BadInputException(
                    "unknown " + kind + " \"" + id + "\"; " + system + " has " + listed(known.keySet()));
        }
        return found;
    }

    private static <T> Map<String, T> byId(List<T> items, Function<T, String> id) {
        return items.stream().collect(Collectors.toMap(id, item -> item, (first, second) -> first, LinkedHashMap::new));
    }

    private static void require(boolean holds, Supplier<String> reason) {
        if (!holds) {
            throw new BadInputException(reason.get());
        }
    }
}
