package io.leeway.demo.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Stands in for the mapped devices of a link file. Its plant does what the registers say, and its meters fill the others. */
public final class SimulatedControllers implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(500);

    private final EnergySystem system;
    private final SimulatedSite site;
    private final LinkLog log;
    private final SimulatedPlant plant = new SimulatedPlant();
    private final Map<Integer, RegisterServer> servers = new HashMap<>();
    private final List<SimulatedDevice> devices = new ArrayList<>();
    private final Set<String> tripped = new HashSet<>();
    private final Set<MeterValue> unsimulated = new HashSet<>();
    private final Worker worker;
    private Instant ranAt;

    public SimulatedControllers(LinkFile link, SimulatedSite site, LinkLog log) throws InterruptedException {
        system = link.system();
        this.site = site;
        this.log = log;
        for (var spec : link.devices()) {
            if (spec.layout() instanceof ModbusSpec.RegisterMap map
                    && spec.endpoint().identity().startsWith(EmbeddedBroker.HOST + ":")) {
                devices.add(
                        new SimulatedDevice(spec, map, server(spec.endpoint().port())));
            } else {
                log.info("The device " + spec.id() + " is not simulated, since it is no register map on "
                        + EmbeddedBroker.HOST);
            }
        }
        if (devices.isEmpty()) {
            throw new BadInputException(
                    "there is nothing to simulate: no device has a register map and the host " + EmbeddedBroker.HOST);
        }
        ranAt = log.clock().instant();
        worker = new Worker("simulated plant", this::run, log);
        worker.start();
    }

    private RegisterServer server(int port) throws InterruptedException {
        var server = servers.get(port);
        if (server == null) {
            server = new RegisterServer(port, (unit, address, word) -> {});
            servers.put(port, server);
        }
        return server;
    }

    List<SimulatedDevice> devices() {
        return devices;
    }

    /** Whether each unit and site that a device serves has tripped, by its name: HUB/UNIT or SITE. */
    synchronized Map<String, Boolean> trips() {
        var all = new LinkedHashMap<String, Boolean>();
        devices.stream()
                .flatMap(device -> device.map.writes().stream())
                .flatMap(write -> Stream.ofNullable(write.value().item().asset()))
                .filter(asset -> !asset.key().equals("tapChanger"))
                .forEach(asset -> all.put(name(asset), tripped.contains(name(asset))));
        return all;
    }

    private static String name(Subject subject) {
        return subject.part().isEmpty() ? subject.id() : subject.id() + "/" + subject.part();
    }

    synchronized void trip(String name, boolean trips) {
        if (trips ? tripped.add(name) : tripped.remove(name)) {
            log.info(name + (trips ? " has tripped" : " is repaired"));
            run();
        }
    }

    private synchronized Duration run() {
        var now = log.clock().instant();
        double hours = Math.max(0, StandingSetpoints.hours(ranAt, now));
        ranAt = now;
        devices.forEach(device -> device.watch(now));
        var start = system.timeGrid().startOf(now);
        var real = site.realSystem(start);
        var metered = plant.operate(told(), real, site.weather(start), hours);
        for (var device : devices) {
            for (var read : device.map.reads()) {
                var value = reading(read.value(), real, start, metered);
                value.ifPresent(found -> device.show(read, found, hours));
                if (value.isEmpty() && unsimulated.add(read.value())) {
                    log.info(read.value().label() + " is not simulated, so " + read.point()
                            + " holds what is written to it");
                }
            }
        }
        return PAUSE;
    }

    /** The registers as a setpoints message. */
    private JsonNode told() {
        var told = new HashMap<String, Double>();
        devices.forEach(device -> device.map
                .writes()
                .forEach(write -> Stream.ofNullable(write.value().item().asset())
                        .forEach(asset -> told.put(
                                name(asset) + " " + write.value().field(),
                                tripped.contains(name(asset)) ? 0 : device.told(write)))));
        var message = JsonNodeFactory.instance.objectNode();
        for (var hub : system.hubs()) {
            var part = message.withArrayProperty("hubs").addObject().put("id", hub.id());
            for (var unit : hub.units()) {
                var id = unit.id().name();
                part.withArrayProperty("units")
                        .addObject()
                        .put("id", id)
                        .put(
                                SetpointValue.INPUT,
                                told.getOrDefault(hub.id() + "/" + id + " " + SetpointValue.INPUT, 0.0));
                message.withArrayProperty("heatLinks")
                        .addObject()
                        .put("id", id)
                        .put("sentMw", told.getOrDefault(hub.id() + "/" + id + " sentMw", 0.0));
            }
            hub.followers().stream()
                    .map(unit -> unit.id().name())
                    .filter(id -> !tripped.contains(hub.id() + "/" + id)
                            && told.getOrDefault(hub.id() + "/" + id + " " + SetpointValue.FOLLOWS, 1.0) > 0)
                    .forEach(part.withArrayProperty(SetpointValue.FOLLOWS)::add);
        }
        for (var each : system.sites()) {
            message.withArrayProperty(each instanceof WindSite ? "wind" : "solar")
                    .addObject()
                    .put("id", each.id())
                    .put(SetpointValue.CAP, told.getOrDefault(each.id() + " " + SetpointValue.CAP, each.ratedMw()))
                    .put("mvarPerMw", told.getOrDefault(each.id() + " mvarPerMw", 0.0));
        }
        return message;
    }

    private Optional<Double> reading(
            MeterValue meter, EnergySystem real, Instant start, SimulatedPlant.Metered metered) {
        var subject = meter.subject();
        var hub = real.hubs().stream()
                .filter(each -> subject.key().equals("hub") && each.id().equals(subject.id()))
                .findFirst();
        Optional<HubUnit> unit = hub.flatMap(at -> Assets.unitOf(at, subject.part()))
                .map(found -> found.id().at(subject.id()));
        return switch (meter.field()) {
            case AVAILABLE, REACTIVE_AVAILABLE -> Optional.of(tripped.contains(name(subject)) ? 0.0 : 1.0);
            case UNIT_POWER -> unit.map(metered.inputsMw()::get);
            case STORED -> unit.map(metered.levelsMwh()::get);
            case STORED_PERCENT ->
                unit.flatMap(store -> Optional.ofNullable(real.stores().get(store))
                        .map(size -> 100 * metered.levelsMwh().getOrDefault(store, 0.0) / size.capacityMwh()));
            case POWER -> Optional.ofNullable(metered.sitesMw().get(subject.id()));
            case SPEED ->
                Optional.of(site.speedMs(
                        real.wind().sites().stream().map(Site::id).toList().indexOf(subject.id()), start));
            case OBSERVED_HEAT -> hub.map(at -> at.load().heatMw());
            case OBSERVED_ELECTRICITY -> hub.map(at -> at.load().electricityMw());
            case OBSERVED_IMPORT -> Optional.ofNullable(metered.importsMw().get(subject.id()));
            default -> Optional.empty();
        };
    }

    @Override
    public void close() {
        try {
            Worker.stop(List.of(worker), false, Duration.ofSeconds(5));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        servers.values().forEach(RegisterServer::close);
    }
}
