package io.leeway.link.internal.run;

import io.leeway.daemon.KafkaSettings;
import io.leeway.format.input.MessageJson;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.Vitals;
import io.leeway.link.internal.base.Worker;
import io.leeway.link.internal.drive.Driver;
import io.leeway.link.internal.drive.ReachReports;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.kafka.Forwarder;
import io.leeway.link.internal.kafka.SetpointReader;
import io.leeway.link.internal.meter.Metering;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.source.Fetcher;
import io.leeway.link.internal.state.Spool;
import io.leeway.link.internal.state.StateFolder;
import io.leeway.link.internal.state.StoredSchedule;
import io.leeway.link.internal.state.Uplink;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One running link: a worker for each device and source, and those that join them to Kafka. */
public final class Link implements AutoCloseable {
    /** For so long after a start, a device is left as it is in case Kafka has setpoints. */
    private static final Duration KAFKA_GRACE = Duration.ofSeconds(5);

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final LinkContext context;
    private final StateFolder folder;
    private final StoredSchedule schedule;
    private final Optional<Vitals> kafka;

    private final List<Worker> devices = new ArrayList<>();
    private final List<Worker> bookkeepers = new ArrayList<>();
    /** These wait on the network, and lose nothing when they are interrupted. */
    private final List<Worker> outward = new ArrayList<>();

    /** Only a dry run can do without Kafka and a state folder. Throws a {@link BadInputException} if it cannot start. */
    public Link(LinkFile file, @Nullable KafkaSettings settings, @Nullable Path state, LinkContext context) {
        if (!file.lacking().isEmpty()) {
            throw new BadInputException(file.lacking());
        }
        this.context = context;
        folder = new StateFolder(
                state, settings == null ? null : settings.topics().prefix(), context);
        schedule = new StoredSchedule(folder, file.rules(), file.writes(), context);
        Uplink uplink = settings == null || context.dryRun() ? this::preview : spool(file, settings);
        var metering = new Metering(folder, uplink, file.readings(), context);
        var drivers =
                Drivers.of(file, folder.id(), uplink, new Driver.Shared(schedule, file.rules(), metering, context));
        drivers.forEach((id, driver) -> devices.add(worker("device " + id, driver)));
        bookkeepers.add(worker("metering", metering));
        bookkeepers.add(worker("reports", new ReachReports(List.copyOf(drivers.values()), uplink, context)));
        file.sources()
                .forEach(source ->
                        outward.add(worker("source " + source.id(), new Fetcher(source, folder, uplink, context))));
        var reader = Optional.ofNullable(settings)
                .map(at -> new SetpointReader(at, schedule, folder, this::wakeDevices, context));
        reader.ifPresent(job -> outward.add(worker("setpoints", job)));
        kafka = reader.map(SetpointReader::vitals);
    }

    private Worker worker(String name, Worker.Job job) {
        return new Worker(name, job, context.log);
    }

    private Spool spool(LinkFile file, KafkaSettings settings) {
        var spool = new Spool(folder, file.spoolBytes(), context);
        var sender = worker("sender", new Forwarder(settings, spool, context));
        spool.onOffer(sender::wake);
        outward.add(sender);
        return spool;
    }

    private boolean preview(List<InputMessage> messages) {
        for (var message : messages) {
            int more = Messages.values(message).size() - 1;
            context.preview(
                    "would send " + MessageJson.write(Messages.split(message, 1).get(0))
                            + (more > 0 ? " and " + more + " more values" : ""));
        }
        return true;
    }

    public Link start() {
        workers().forEach(Worker::start);
        CompletableFuture.delayedExecutor(kafka.isEmpty() ? 0 : KAFKA_GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .execute(() -> {
                    schedule.started();
                    wakeDevices();
                });
        return this;
    }

    private void wakeDevices() {
        devices.forEach(Worker::wake);
    }

    private Stream<Worker> workers() {
        return Stream.of(outward, devices, bookkeepers).flatMap(List::stream);
    }

    /** Only a restart mends this. */
    Optional<String> whyNotLive() {
        return workers().filter(worker -> !worker.alive()).findFirst().map(worker -> worker.name() + " has ended");
    }

    Optional<String> whyNotReady() {
        return whyNotLive().or(() -> kafka.flatMap(Vitals::problem));
    }

    /** What is wrong with each part, if anything is. */
    Map<String, Optional<String>> health() {
        var parts = new LinkedHashMap<String, Optional<String>>();
        parts.put("link", whyNotLive());
        var now = schedule.now();
        parts.put("schedule", Optional.of(now.words()).filter(any -> now.mode() == Instruction.Mode.FALLBACK));
        context.vitals().forEach(part -> parts.put(part.name(), part.problem()));
        return parts;
    }

    /** The devices come first, since a stop may be cut short. */
    @Override
    public void close() {
        try {
            Worker.stop(devices, false, PATIENCE);
            Worker.stop(bookkeepers, false, PATIENCE);
            Worker.stop(outward, true, PATIENCE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            folder.close();
        }
    }
}
