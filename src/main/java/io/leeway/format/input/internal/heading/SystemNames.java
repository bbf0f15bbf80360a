package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Problems;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.MessageType;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.SolarSite;
import io.leeway.system.WindSite;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.UnitKind;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names in one system, to hold a file's rows and headings against. */
public final class SystemNames {
    private static final List<String> CODE_PAGES =
            List.of("windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1257", "IBM850");

    /** A common hub height, by which to choose among a forecast's heights where the system file gives none. */
    private static final double USUAL_HUB_HEIGHT_M = 100;

    private final EnergySystem system;
    private final Map<String, Set<String>> names;
    private final Map<String, List<String>> byFolded;
    private final Map<String, String> unknown = new HashMap<>();
    /** By what a heading or a cell may call them, folded: their id or their kind, with or without their hub's id before it. */
    private final Map<String, Set<Subject>> units = new HashMap<>();

    private int strangersInHeadings;

    public SystemNames(EnergySystem system) {
        this.system = system;
        var network = system.electricity();
        names = Map.of(
                "site",
                ids(system.sites(), Site::id),
                "hub",
                ids(system.hubs(), Hub::id),
                "bus",
                ids(network.buses(), ElectricNetwork.Bus::id),
                "feeder",
                ids(network.grids(), ElectricNetwork.GridConnection::bus),
                "grid",
                ids(network.grids(), ElectricNetwork.GridConnection::bus),
                "line",
                ids(network.branches(), Branch::id),
                "limiter",
                ids(system.controllers().limiters(), Limiter::id),
                "fuel",
                system.prices().fuels().keySet(),
                "gasNode",
                ids(system.gas().nodes(), GasNetwork.Node::id),
                "tapChanger",
                ids(
                        Stream.concat(
                                        network.grids().stream()
                                                .filter(grid -> grid.tapChanger() != null)
                                                .map(ElectricNetwork.GridConnection::bus),
                                        network.branches().stream()
                                                .filter(branch -> branch.taps() != null)
                                                .map(Branch::id))
                                .toList(),
                        id -> id));
        byFolded = names.values().stream().flatMap(Set::stream).distinct().collect(Collectors.groupingBy(Words::fold));
        for (var hub : system.hubs()) {
            Stream.concat(
                            hub.units().stream().map(unit -> unit.id().name()),
                            Stream.of(UnitKind.values()).map(kind -> kind.key))
                    .forEach(name -> {
                        units.computeIfAbsent(Words.fold(hub.id() + name), none -> new HashSet<>())
                                .add(hubUnit(hub, name));
                        if (Assets.unitOf(hub, name).isPresent()) {
                            units.computeIfAbsent(Words.fold(name), none -> new HashSet<>())
                                    .add(hubUnit(hub, name));
                        }
                    });
        }
    }

    /** One subject however its name is spelt, so that two columns or rows of one unit meet. */
    private static Subject hubUnit(Hub hub, String name) {
        return Subject.hubUnit(
                hub.id(), Assets.unitOf(hub, name).map(unit -> unit.id().name()).orElse(name));
    }

    public Subject hubUnit(String hub, String name) {
        var known = units.getOrDefault(Words.fold(hub + name), Set.of());
        return known.stream()
                .filter(subject -> subject.id().equals(hub))
                .findFirst()
                .orElseGet(() -> Subject.hubUnit(hub, name));
    }

    /** Whether a cell names a unit or a kind of unit, as against a unit of measure. */
    public boolean isHubUnit(String cell) {
        var folded = Words.fold(cell);
        return !folded.isEmpty()
                && (units.containsKey(folded)
                        || Stream.of(UnitKind.values())
                                .anyMatch(kind -> Words.fold(kind.key).equals(folded)));
    }

    /** Weather files and turbines' logs are full of temperatures, which mean nothing without such a heat pump or heat that errs. */
    public boolean usesTemperature() {
        return system.hasUnit(unit -> unit instanceof Converter pump && pump.copCurve() != null)
                || system.loadErrors().heat().sdShare() > 0;
    }

    /** The names that can stand under this key of a message. */
    public Set<String> of(String key) {
        return names.getOrDefault(key, Set.of());
    }

    public String currency() {
        return system.prices().currency();
    }

    double hubHeightM() {
        return system.wind().sites().stream()
                .map(site -> site.heights().hubM())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(USUAL_HUB_HEIGHT_M);
    }

    /** The wind sites alone, since only they have speeds and turbines. */
    public List<WindSite> windSites() {
        return system.wind().sites();
    }

    public List<SolarSite> solarSites() {
        return system.sites().stream()
                .filter(SolarSite.class::isInstance)
                .map(SolarSite.class::cast)
                .toList();
    }

    public double calorificMjPerM3() {
        return system.gas().calorificMjPerM3();
    }

    /** Whether only hubs draw electricity, so that a load with no name can be the only hub's. */
    public boolean lacksBusLoads() {
        return system.electricity().loads().isEmpty();
    }

    /** Whether a site or a hub has this name. Buses are left out, since they are often plain numbers. */
    boolean isPlace(String folded) {
        return byFolded.getOrDefault(folded, List.of()).stream()
                .anyMatch(name -> of("site").contains(name) || of("hub").contains(name));
    }

    /** The name that a cell means, whatever its letter case or its Windows code page. */
    public String resolve(String key, String cell) {
        if (of(key).contains(cell)) {
            return cell;
        }
        var alike = byFolded.getOrDefault(Words.fold(cell), List.of()).stream()
                .filter(name -> name.equalsIgnoreCase(cell) && of(key).contains(name))
                .toList();
        if (alike.size() == 1) {
            return alike.get(0);
        }
        var bytes = cell.getBytes(TextFile.WINDOWS);
        return CODE_PAGES.stream()
                .filter(Charset::isSupported)
                .map(page -> new String(bytes, Charset.forName(page)))
                .filter(of(key)::contains)
                .findFirst()
                .orElseThrow(() -> noSuch(key, cell));
    }

    /** What a heading names beside its measure, or null if the system has no such thing. */
    @Nullable
    public Subject inHeading(String folded, String heading, Measure measure) {
        var places = byFolded.getOrDefault(folded, List.of()).stream()
                .flatMap(name -> candidates(name, measure))
                .toList();
        var found = places.isEmpty() ? hubUnits(folded, measure).toList() : places;
        var exact = found.size() < 2
                ? found
                : found.stream()
                        .filter(subject -> heading.contains(subject.id()))
                        .toList();
        if (found.size() > 1 && exact.size() != 1) {
            throw new BadInputException(
                    "more than one thing in the system has this name; give each a row, with a hub, bus, site, line or limiter column");
        }
        return exact.isEmpty() ? null : exact.get(0);
    }

    /** What to say of a name in a heading that the system lacks. The search is slow, so it stops where the errors do. */
    String noSuchInHeading(String folded) {
        var text = "the system has no site, hub, bus or gas node " + Words.quote(folded) + " that this could be for";
        if (++strangersInHeadings > Problems.MOST) {
            return text;
        }
        var known = Stream.of("site", "hub", "bus", "gasNode")
                .flatMap(key -> of(key).stream())
                .toList();
        return text
                + Words.nearest(folded, known)
                        .map(near -> "; the nearest name is " + Words.quote(near))
                        .orElse("");
    }

    /** A hub's name and then a unit's, as in "school battery storedMwh", or the unit's alone. */
    private Stream<Subject> hubUnits(String folded, Measure measure) {
        return units.getOrDefault(folded, Set.of()).stream()
                .filter(subject -> measure.type() == MessageType.ASSET && subject.takes(measure.quantity()));
    }

    private Stream<Subject> candidates(String name, Measure measure) {
        var subjects = switch (measure.type()) {
            case WIND_FORECAST, WIND_OBSERVATION -> Stream.of(Subject.wind(measure.type(), name));
            case LOAD ->
                Stream.of(
                                LoadPlace.HUB,
                                LoadPlace.GAS_NODE,
                                of("feeder").contains(name) ? LoadPlace.FEEDER : LoadPlace.BUS)
                        .map(place -> Subject.load(place, name));
            case ASSET ->
                measure.quantity() == ValueField.COP
                        ? Stream.of(hubUnit(name, UnitKind.HEAT_PUMP.key))
                        : Stream.of(
                                Subject.asset(of("site").contains(name) ? AssetUnit.WIND : AssetUnit.LINE, name),
                                Subject.asset(AssetUnit.LIMITER, name),
                                Subject.asset(AssetUnit.GRID, name));
            case PRICE -> Stream.<Subject>empty();
        };
        return subjects.filter(subject -> of(subject.key()).contains(name) && subject.takes(measure.quantity()));
    }

    private BadInputException noSuch(String key, String name) {
        return new BadInputException(unknown.computeIfAbsent(
                key + " " + name, both -> "in " + system.id() + " " + Words.noSuch(key, name, of(key))));
    }

    private static <T> Set<String> ids(List<T> parts, Function<T, String> id) {
        return parts.stream().map(id).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
