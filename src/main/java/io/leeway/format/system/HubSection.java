package io.leeway.format.system;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.system.Hub;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code hubs} and {@code heatLinks}. */
final class HubSection {
    private HubSection() {}

    static List<Hub> read(Section root, Set<String> buses, Set<String> gasNodes, Set<String> fuels) {
        var items = root.sections("hubs", SizeLimits.HUBS);
        var ids = new LinkedHashSet<String>();
        for (var item : items) {
            if (!ids.add(item.text("id"))) {
                item.problem("id", "there is already a hub " + Words.quote(item.text("id")));
            }
        }
        var links = links(root, ids);
        return items.stream()
                .map(item -> hub(item, buses, gasNodes, fuels, links.getOrDefault(item.text("id"), List.of())))
                .filter(Objects::nonNull)
                .toList();
    }

    private static @Nullable Hub hub(
            Section hub, Set<String> buses, Set<String> gasNodes, Set<String> fuels, List<Unit> links) {
        var bus = hub.reference("bus", "bus", buses);
        var load = load(hub.section("load"));
        var sections = new ArrayList<UnitSection>();
        for (var kind : UnitKind.WITHIN_HUB) {
            if (hub.has(kind.key)) {
                sections.add(new UnitSection(hub.section(kind.key), UnitId.of(kind), fuels));
            }
        }
        hub.sections("units", SizeLimits.UNITS_IN_HUB)
                .forEach(item -> UnitSection.listed(item, fuels).ifPresent(sections::add));
        var units = Stream.concat(sections.stream().map(UnitSection::read).filter(Objects::nonNull), links.stream())
                .toList();
        // Without a gas network the key is allowed and idle, so that the network can be taken out for a trial.
        boolean connected =
                (hub.has("gasNode") || sections.stream().anyMatch(UnitSection::usesGas)) && !gasNodes.isEmpty();
        var gasNode = connected ? hub.reference("gasNode", "gas node", gasNodes) : null;
        var follows = hub.has("follows")
                ? follows(hub, sections.stream().map(UnitSection::id).toList())
                : null;
        return hub.build(() -> new Hub(hub.text("id"), bus, gasNode, load, units, follows));
    }

    private static List<UnitId> follows(Section hub, List<UnitId> units) {
        var byName = new LinkedHashMap<String, UnitId>();
        units.forEach(unit -> byName.put(unit.name(), unit));
        var named = hub.references("follows", "unit", byName.keySet()).stream()
                .map(byName::get)
                .toList();
        named.stream()
                .filter(unit -> !Hub.canFollow(unit.kind()))
                .forEach(unit -> hub.problem(
                        "follows", "the " + unit.words() + " gives no heat, so it cannot follow the heat demand"));
        return named;
    }

    private static Hub.Load load(Section load) {
        return load.build(
                () -> new Hub.Load(
                        load.number("electricityMw", 0), load.number("reactiveMvar", 0), load.number("heatMw", 0)),
                () -> new Hub.Load(0, 0, 0));
    }

    /** By the hub that they leave. */
    private static Map<String, List<Unit>> links(Section root, Set<String> hubs) {
        var links = new HashMap<String, List<Unit>>();
        var ids = new HashSet<String>();
        for (var item : root.sections("heatLinks", SizeLimits.HEAT_LINKS)) {
            var id = item.text("id");
            var from = item.reference("from", "hub", hubs);
            var to = item.reference("to", "hub", hubs);
            if (!ids.add(id)) {
                item.problem("id", "there is already a heat link " + Words.quote(id));
            }
            if (from.equals(to)) {
                item.problem("to", "from and to are the same hub, " + Words.quote(to));
            }
            var link = item.build(() -> Converter.heatLink(id, to, item.number("maxMw"), item.number("lossShare", 0)));
            if (link != null && !item.isFaulty("id")) {
                links.computeIfAbsent(from, hub -> new ArrayList<>()).add(link);
            }
        }
        return links;
    }
}
