package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.daemon.status.StoredJson;
import io.leeway.format.document.Decimals;
import io.leeway.format.input.MessageJson;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.drive.Driver;
import io.leeway.link.internal.drive.DriverState;
import io.leeway.link.internal.drive.ReachReports;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.PlannedStep;
import io.leeway.link.internal.source.Fetcher;
import io.leeway.link.internal.state.StateFolder;
import io.leeway.link.internal.state.StoredSchedule;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a link, with a clock that is set by hand and rounds that are run by hand. A list stands in for Kafka. */
final class Bench implements AutoCloseable {
    static final Path SYSTEM =
            Path.of("src/test/resources/formats/system-located.yaml").toAbsolutePath();
    static final Instant NOON = Instant.parse("2026-01-15T12:00:00Z");

    final List<InputMessage> sent = new CopyOnWriteArrayList<>();
    final List<String> previewed = new CopyOnWriteArrayList<>();
    final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    final LinkFile file;
    final LinkContext context;
    final StateFolder state;
    final StoredSchedule schedule;
    final Map<String, Driver> drivers;

    volatile Instant now = NOON;

    private final StringWriter log = new StringWriter();
    private final List<Worker.Job> bookkeepers;
    private final List<Fetcher> fetchers;

    /** The text is a link file's, with the usual system unless it names one. */
    Bench(Path folder, String text) throws IOException {
        this(folder, text, false);
    }

    Bench(Path folder, String text, boolean dryRun) throws IOException {
        var path = Files.createDirectories(folder).resolve("link.yaml");
        file = LinkFile.load(
                Files.writeString(path, (text.startsWith("system:") ? "" : "system: " + SYSTEM + "\n") + text),
                Map.of("KEY", MockProvider.KEY));
        context = new LinkContext(
                file.system(),
                new LinkLog(new PrintWriter(log), false, clock(() -> now)),
                registry,
                dryRun ? previewed::add : null);
        state = new StateFolder(folder.resolve("state"), "leeway.", context);
        schedule = new StoredSchedule(state, file.rules(), file.writes(), context);
        schedule.started();
        Uplink uplink = messages -> {
            messages.forEach(new MessageCheck(file.system())::check);
            sent.addAll(messages);
            return true;
        };
        var metering = new Metering(state, uplink, file.readings(), context);
        drivers = Drivers.of(file, state.id(), uplink, new Driver.Shared(schedule, file.rules(), metering, context));
        bookkeepers = List.of(metering, new ReachReports(List.copyOf(drivers.values()), uplink, context));
        fetchers = file.sources().stream()
                .map(source -> new Fetcher(source, state, uplink, context))
                .toList();
    }

    static Clock clock(Supplier<Instant> now) {
        return ((InstantSource) now::get).withZone(ZoneOffset.UTC);
    }

    static Instant at(double minutes) {
        return NOON.plusMillis(Math.round(minutes * 60_000));
    }

    /** A quarter hour that asks so much of the school's heat pump, and half of that of the battery, as a discharge. */
    static ObjectNode setpoints(Instant start, int revision, Instant issuedAt, double inputMw) {
        var message = JsonNodeFactory.instance
                .objectNode()
                .put("schema", 1)
                .put("type", "setpoints")
                .put("system", "located")
                .put("start", start.toString())
                .put("end", start.plusSeconds(900).toString())
                .put("issuedAt", issuedAt.toString())
                .put("revision", revision)
                .put("status", "ok");
        message.withArrayProperty("hubs")
                .addObject()
                .put("id", "school")
                .putArray("units")
                .addObject()
                .put("id", "heatPump")
                .put("inputMw", inputMw);
        var works = message.withArrayProperty("hubs").addObject().put("id", "works");
        works.putArray("follows").add("engine");
        works.withArrayProperty("units").addObject().put("id", "cells").put("inputMw", -inputMw / 2);
        works.withArrayProperty("units").addObject().put("id", "engine").put("inputMw", 2);
        message.putArray("wind").addObject().put("id", "ridge").put("capMw", 2.9999);
        message.withArrayProperty("solar").addObject().put("id", "roof").putNull("capMw");
        message.withArrayProperty("solar")
                .addObject()
                .put("id", "meadow")
                .put("capMw", inputMw)
                .put("mvarPerMw", -0.3);
        return message;
    }

    Bench hears(JsonNode setpoints) {
        schedule.take(List.of(PlannedStep.parse(setpoints.toString())));
        schedule.save();
        return this;
    }

    Bench hears(int startMinute, int revision, double inputMw) {
        return hears(setpoints(at(startMinute), revision, now, inputMw));
    }

    Bench round() throws InterruptedException {
        for (var job :
                Stream.concat(drivers.values().stream(), bookkeepers.stream()).toList()) {
            job.round();
        }
        return this;
    }

    Bench roundAt(double minutes) throws InterruptedException {
        now = at(minutes);
        return round();
    }

    /** A link watches a heartbeat for some seconds before it drives. */
    Bench until(DriverState wanted) {
        Peer.soon()
                .pollInterval(Duration.ofMillis(100))
                .untilAsserted(() -> assertThat(round().drivers.values())
                        .as(this::log)
                        .allMatch(driver -> driver.state() == wanted));
        return this;
    }

    /** Returns the pause that the first source asks for. */
    Duration fetch() throws InterruptedException {
        return fetchers.get(0).round();
    }

    /** What has been sent of one field since the last call, each as "MINUTE/MINUTES value", counted from noon. */
    List<String> taken(String field) {
        var found = new ArrayList<String>();
        for (var message : List.copyOf(sent)) {
            for (var value : StoredJson.read(
                            MessageJson.write(message).getBytes(StandardCharsets.UTF_8), JsonNode.class)
                    .path("values")) {
                if (value.has(field)) {
                    var start = Instant.parse(value.path("start").asText());
                    found.add(Duration.between(NOON, start).toMinutes()
                            + (value.has("end")
                                    ? "/"
                                            + Duration.between(
                                                            start,
                                                            Instant.parse(value.path("end")
                                                                    .asText()))
                                                    .toMinutes()
                                    : "")
                            + " "
                            + (value.get(field).isNumber()
                                    ? Decimals.print(Decimals.significant(
                                            value.get(field).asDouble(), 6))
                                    : value.get(field)));
                    sent.remove(message);
                }
            }
        }
        return found;
    }

    String problems() {
        return context.vitals().stream()
                .flatMap(part -> part.problem().map(why -> part.name() + ": " + why).stream())
                .collect(Collectors.joining("\n"));
    }

    String log() {
        return log.toString();
    }

    double count(String name) {
        return registry.get("leeway.link." + name).counter().count();
    }

    @Override
    public void close() {
        Stream.concat(drivers.values().stream(), bookkeepers.stream()).forEach(Worker.Job::finish);
        state.close();
    }
}
