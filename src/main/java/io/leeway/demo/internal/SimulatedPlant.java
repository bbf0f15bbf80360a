package io.leeway.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Plant that obeys each setpoints message from its issue on, while its units follow the heat and its controllers act. */
public final class SimulatedPlant {
    /** By the time from which each stood. */
    private final NavigableMap<Instant, JsonNode> told = new TreeMap<>();

    private final Map<HubUnit, Double> levelsMwh = new HashMap<>();

    /**
     * The means of one step.
     *
     * @param levelsMwh at its end
     * @param importsMw by the bus of each grid connection
     */
    record Metered(
            Map<String, Double> sitesMw,
            Map<HubUnit, Double> inputsMw,
            Map<HubUnit, Double> levelsMwh,
            Map<String, Double> importsMw) {}

    /** The first message of a step counts from its start. */
    void hear(JsonNode setpoints) {
        var start = Instant.parse(setpoints.path("start").asText());
        var issuedAt = Instant.parse(setpoints.path("issuedAt").asText());
        if (!told.containsKey(start) || !issuedAt.isAfter(start)) {
            told.put(start, setpoints);
        } else if (issuedAt.isBefore(Instant.parse(setpoints.path("end").asText()))) {
            told.put(issuedAt, setpoints);
        }
    }

    boolean wasTold(Instant start) {
        return told.containsKey(start);
    }

    /**
     * Runs a step that has ended, once.
     *
     * @param real the system with the demand that there was
     * @param weather one outcome, which names the hubs that follow their heat
     */
    Metered run(Instant start, EnergySystem real, WindSamples weather) {
        var end = real.timeGrid().after(start, 1);
        var sitesMw = new HashMap<String, Double>();
        var inputsMw = new HashMap<HubUnit, Double>();
        var importsMw = new HashMap<String, Double>();
        var levelsAtStart = Map.copyOf(levelsMwh);
        told.subMap(start, end).forEach((from, message) -> {
            var next = told.subMap(start, true, end, false).higherKey(from);
            double hours = StandingSetpoints.hours(from, Objects.requireNonNullElse(next, end));
            double share = hours / real.timeGrid().hours();
            var part = operate(message, real, weather, levelsAtStart, hours);
            part.sitesMw.forEach((site, mw) -> sitesMw.merge(site, share * mw, Double::sum));
            part.inputsMw.forEach((unit, mw) -> inputsMw.merge(unit, share * mw, Double::sum));
            part.importsMw.forEach((grid, mw) -> importsMw.merge(grid, share * mw, Double::sum));
        });
        told.headMap(end).clear();
        return new Metered(sitesMw, inputsMw, Map.copyOf(levelsMwh), importsMw);
    }

    /** Runs under one message for so long. */
    Metered operate(JsonNode message, EnergySystem real, WindSamples weather, double hours) {
        return operate(message, real, weather, Map.copyOf(levelsMwh), hours);
    }

    private Metered operate(
            JsonNode message,
            EnergySystem real,
            WindSamples weather,
            Map<HubUnit, Double> levelsAtStart,
            double hours) {
        var system = real.withHubs(
                real.hubs().stream().map(hub -> following(hub, message)).toList());
        var setpoints = setpoints(system, message);
        var outcome = new Replay(system).run(setpoints, weather, levelsAtStart);
        var sitesMw = new HashMap<String, Double>();
        for (int site = 0; site < weather.sites(); site++) {
            sitesMw.put(system.sites().get(site).id(), outcome.delivery(site).mw(0));
        }
        var inputsMw = new HashMap<HubUnit, Double>();
        for (int index = 0; index < system.hubs().size(); index++) {
            var hub = system.hubs().get(index);
            for (var unit : hub.units()) {
                inputsMw.put(
                        unit.id().at(hub.id()),
                        setpoints.hubs().get(index).of(unit.id()).inputMw());
            }
        }
        for (var at : outcome.setting().following().hubs()) {
            var hub = system.hubs().get(at.index());
            hub.units()
                    .forEach(unit -> inputsMw.merge(
                            unit.id().at(hub.id()), at.followers().addedInputMw(unit.id(), 0), Double::sum));
        }
        system.stores().forEach((name, store) -> {
            double level = store.levelAfter(
                    levelsMwh.getOrDefault(name, store.initialMwh()), inputsMw.getOrDefault(name, 0.0), hours);
            levelsMwh.put(name, Math.min(store.capacityMwh(), Math.max(0, level)));
        });
        var importsMw = new HashMap<String, Double>();
        var grids = system.electricity().grids();
        for (int grid = 0; grid < grids.size(); grid++) {
            importsMw.put(grids.get(grid).bus(), outcome.importMw(grid)[0]);
        }
        return new Metered(sitesMw, inputsMw, Map.copyOf(levelsMwh), importsMw);
    }

    /** A unit that is out of service or under an order is not among those that the message names. */
    private static Hub following(Hub hub, JsonNode message) {
        return hub.withFollows(each(named(message.path("hubs"), hub.id()).path("follows"))
                .flatMap(name -> hub.units().stream()
                        .map(Unit::id)
                        .filter(id -> id.name().equals(name.asText())))
                .toList());
    }

    /** Found by their ids, since the system file may have been edited while the plant stayed as it was. */
    private static Setpoints setpoints(EnergySystem system, JsonNode message) {
        return new Setpoints(
                system.hubs().stream().map(hub -> hub(hub, message)).toList(),
                caps(system.wind().sites(), message.path("wind")),
                List.of(),
                caps(system.solar().sites(), message.path("solar")),
                each(message.path("grids"))
                        .map(grid -> new Setpoints.GridVoltage(
                                grid.path("bus").asText(),
                                grid.path("position").asInt(),
                                grid.path("voltagePu").asDouble()))
                        .toList());
    }

    private static HubSetpoint hub(Hub hub, JsonNode message) {
        var units = named(message.path("hubs"), hub.id()).path("units");
        return new HubSetpoint(
                hub.id(),
                hub.units().stream()
                        .map(Unit::id)
                        .map(id -> {
                            if (id.kind() == UnitKind.HEAT_LINK) {
                                return UnitSetpoint.of(
                                        id,
                                        named(message.path("heatLinks"), id.name())
                                                .path("sentMw")
                                                .asDouble());
                            }
                            var unit = named(units, id.name());
                            return new UnitSetpoint(
                                    id,
                                    unit.path("inputMw").asDouble(),
                                    unit.path("heatRejectedMw").asDouble(),
                                    unit.path("mvar").asDouble());
                        })
                        .toList());
    }

    private static List<Setpoints.WindCap> caps(List<? extends Site> sites, JsonNode list) {
        return sites.stream()
                .map(site -> {
                    var cap = named(list, site.id());
                    return new Setpoints.WindCap(
                                    site.id(), null, cap.path("mvarPerMw").asDouble())
                            .withLimitMw(cap.path("capMw").asDouble(Double.POSITIVE_INFINITY));
                })
                .toList();
    }

    private static JsonNode named(JsonNode list, String id) {
        return each(list)
                .filter(item -> item.path("id").asText().equals(id))
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private static Stream<JsonNode> each(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }
}
