package io.leeway.demo;

import io.leeway.daemon.Daemon;
import io.leeway.daemon.MessageSender;
import io.leeway.daemon.http.Server;
import io.leeway.daemon.status.PublishedHour;
import io.leeway.demo.internal.DemoFolder;
import io.leeway.demo.internal.Examples;
import io.leeway.demo.internal.LinkedPlant;
import io.leeway.demo.internal.Sandbox;
import io.leeway.demo.internal.SimulatedSite;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A broker, the daemon and four simulated sites, one of them behind a link, on loopback. */
public final class Demo implements Server.Companion {
    private static final String LINKED = "heat-plant";
    private static final List<String> SYSTEMS = List.of(LINKED, "six-hub-stores", "six-hub-sun", "six-hub-year");
    private static final String USER = "demo";
    private static final int HISTORY_DAYS = 40;
    private static final int SECONDS_BETWEEN_FORECASTS = 15;

    /** Each forecast re-plans a whole horizon, which is much work in quarter hours or with engines to start. */
    private static final int FORECASTS_PER_SLOW_FORECAST = 20;

    private final PrintWriter out;
    private final @Nullable DemoFolder kept;
    private final String password = newPassword();
    private final Sandbox sandbox;
    private final List<SimulatedSite> sites = new ArrayList<>();
    private final Daemon daemon;
    private final MessageSender sender;
    private final SimulatedSite linkedSite;
    private final LinkedPlant linked;
    private final ScheduledExecutorService feeds = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, PublishedHour.Setpoints> told = new HashMap<>();
    private final AtomicBoolean stopped = new AtomicBoolean();
    private volatile boolean serving;
    private Instant fedAt = Instant.now();
    private int ticks;

    private Demo(int port, int kafkaPort, @Nullable Path state, PrintWriter out)
            throws IOException, InterruptedException {
        this.out = out;
        kept = state == null ? null : new DemoFolder(state);
        say("Starting a Kafka broker on %s:%d", EmbeddedBroker.HOST, kafkaPort);
        sandbox = new Sandbox(kafkaPort, kept == null ? null : kept.path);
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopIfNotServing));
        for (var id : SYSTEMS) {
            var file = sandbox.systems().resolve(id + ".yaml");
            var system = Files.exists(file) ? SystemFile.read(file) : sandbox.write(id, Examples.inDemo(id));
            sites.add(SimulatedSite.windyAt(system, begun().orElse(fedAt)));
        }
        var settings = sandbox.settings(Map.of(
                "port",
                String.valueOf(port),
                "partitions",
                "1",
                "allow-writes",
                "true",
                "http.writers",
                USER + ":" + password));
        daemon = new Daemon(settings, Clock.systemUTC());
        sender = new MessageSender(settings.kafka());
        linkedSite = sites.get(SYSTEMS.indexOf(LINKED));
        linked = new LinkedPlant(LINKED, linkedSite, sandbox, settings.kafka(), out);
    }

    private static String newPassword() {
        return HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    }

    private Optional<Instant> begun() {
        return Optional.ofNullable(kept).flatMap(DemoFolder::begun);
    }

    /** Runs until the process is told to stop. */
    public static void run(int port, int kafkaPort, PrintWriter out) throws IOException, InterruptedException {
        run(port, kafkaPort, null, out);
    }

    /** With a {@code state} folder, all is kept there, and a later run goes on from it. */
    public static void run(int port, int kafkaPort, @Nullable Path state, PrintWriter out)
            throws IOException, InterruptedException {
        Server.requireFree(EmbeddedBroker.HOST, port, "--port");
        Server.requireFree(EmbeddedBroker.HOST, kafkaPort, "--kafka-port");
        if (port != 0 && port == kafkaPort) {
            throw new BadInputException("--port and --kafka-port must differ");
        }
        var demo = new Demo(port, kafkaPort == 0 ? EmbeddedBroker.freePort() : kafkaPort, state, out);
        demo.sendHistory();
        demo.say("Starting the daemon");
        Server.run(demo.daemon, demo);
    }

    private void sendHistory() throws IOException {
        boolean first = begun().isEmpty();
        say(
                "Sending %stomorrow's loads and prices, for %s",
                first ? HISTORY_DAYS + " days of generated weather and demand, and " : "", String.join(", ", SYSTEMS));
        var now = Instant.now();
        for (var site : sites) {
            if (first) {
                site.history(
                                Hours.after(Hours.startOf(fedAt), -24L * HISTORY_DAYS),
                                site.grid().startOf(fedAt))
                        .forEach(sender::send);
            }
            site.dayAhead(now).forEach(sender::send);
            site.liveForecasts(now).forEach(sender::send);
        }
        linkedSite.firstLevels(now).forEach(sender::send);
        sender.flush();
        if (kept != null && first) {
            kept.noteBegun(fedAt);
        }
    }

    @Override
    public void started(int port) {
        serving = true;
        var kafka = daemon.settings().kafka();
        var address = "http://" + EmbeddedBroker.HOST + ":" + port;
        say("%n  Operator's page  %s/", address);
        say("  Sign in to act   as %s, with the password %s", USER, password);
        say("  Schedules        %s/api/v1/systems", address);
        say("  Metrics          %s/q/metrics", address);
        say(
                "  Setpoints        kcat -C -b %s -t %s",
                kafka.bootstrap(), kafka.topics().setpoints());
        say("  Simulated plant  %s/ (trip a unit of %s there, and watch its plan)", linked.panelUrl(), LINKED);
        say("  Its link         %s/q/health", linked.linkUrl());
        say("  System files     %s (edit one to see it applied)", sandbox.systems());
        say("%nTwo systems get a new wind forecast every %d s. Ctrl-C stops everything.%n", SECONDS_BETWEEN_FORECASTS);
        var unusedFeed = feeds.scheduleWithFixedDelay(
                this::feed, SECONDS_BETWEEN_FORECASTS, SECONDS_BETWEEN_FORECASTS, TimeUnit.SECONDS);
        var unusedListen = feeds.scheduleWithFixedDelay(this::listen, 0, 500, TimeUnit.MILLISECONDS);
        var unusedTell = feeds.scheduleWithFixedDelay(this::tellRevisions, 0, 500, TimeUnit.MILLISECONDS);
    }

    /** The link starts once there is a plan, so that the demo does not open with a fallback. */
    private void listen() {
        var now = Instant.now();
        sites.stream().filter(site -> !site.equals(linkedSite)).forEach(site -> site.listen(daemon.board(), now));
        if (daemon.board().comingHour(LINKED, now).isPresent()) {
            linked.startLink();
        }
    }

    private void feed() {
        var now = Instant.now();
        ticks++;
        try {
            for (var site : sites) {
                var grid = site.grid();
                if (grid.startOf(now).isAfter(fedAt) && !site.equals(linkedSite)) {
                    site.observations(grid.startOf(fedAt), grid.startOf(now), daemon.board())
                            .forEach(sender::send);
                }
                if (Hours.startOf(now).isAfter(fedAt)) {
                    site.dayAhead(now).forEach(sender::send);
                }
                if ((grid.equals(TimeGrid.HOURLY) && !site.equals(linkedSite))
                        || ticks % FORECASTS_PER_SLOW_FORECAST == 0) {
                    site.liveForecasts(now).forEach(sender::send);
                }
            }
            fedAt = now;
        } catch (BadInputException e) {
            say("The simulated site could not send: %s", e.getMessage());
        }
    }

    private void tellRevisions() {
        var now = Instant.now();
        daemon.catalog()
                .systems()
                .forEach((id, entry) -> daemon.board().comingHour(id, now).ifPresent(step -> {
                    var setpoints = step.setpoints();
                    if (!setpoints.equals(told.put(id, setpoints))) {
                        var system = entry.system();
                        say(
                                "%tT  %-15s %tR revision %-3d %-10s expected cost %8.2f %s, highest risk %3.0f%% of its allowance",
                                now.atZone(system.timeZone()),
                                id,
                                setpoints.start().atZone(system.timeZone()),
                                setpoints.revision(),
                                setpoints.status(),
                                step.risk().expectedCost(),
                                system.prices().currency(),
                                100 * step.riskRatio());
                    }
                }));
    }

    /** Until Quarkus serves, it may not be there to call {@link #stopped}. */
    private void stopIfNotServing() {
        if (!serving) {
            stopped();
        }
    }

    @Override
    public synchronized void stopped() {
        if (!stopped.getAndSet(true)) {
            feeds.shutdownNow();
            Stream.<@Nullable AutoCloseable>of(linked, sender, daemon, sandbox, kept)
                    .filter(Objects::nonNull)
                    .forEach(this::closeQuietly);
            say("Stopped.");
        }
    }

    private void closeQuietly(AutoCloseable part) {
        try {
            part.close();
        } catch (Exception e) {
            say("Something did not stop cleanly: %s", e.getMessage());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void say(String format, @Nullable Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
        out.flush();
    }
}
