package io.leeway.daemon;

import io.leeway.daemon.internal.Meters;
import io.leeway.daemon.internal.Repeats;
import io.leeway.daemon.internal.config.SystemFolder;
import io.leeway.daemon.internal.kafka.NativeLibraries;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.internal.scheduling.Backlog;
import io.leeway.daemon.internal.scheduling.InstanceContext;
import io.leeway.daemon.internal.solving.Quoter;
import io.leeway.daemon.internal.solving.SolverPool;
import io.leeway.daemon.internal.streams.Supervisor;
import io.leeway.daemon.status.StatusBoard;
import io.leeway.daemon.status.SystemGauges;
import io.leeway.operation.OperationSettings;
import io.leeway.system.BadInputException;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/** One instance of the daemon, without its HTTP server. */
public final class Daemon implements AutoCloseable {

    /** An edit may tighten a limit, which is as urgent as an order. */
    private static final Duration SCAN_EVERY = Duration.ofMillis(500);

    private static final Duration GAUGES_EVERY = Duration.ofSeconds(2);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(15);

    private final DaemonSettings settings;
    private final OperationSettings operation;
    private final Clock clock;
    private final SystemFolder catalog;
    private final FileChannel stateLock;
    private final Quoter quoter;
    private final StatusBoard board = new StatusBoard();
    private final ScheduledExecutorService scanner =
            Executors.newSingleThreadScheduledExecutor(SolverPool.daemonThreads("leeway-files"));
    private volatile @Nullable Started started;

    private record Started(Supervisor supervisor, Thread thread, SolverPool solvers) {}

    /** Reads the system files and claims the state folder, or throws a {@link BadInputException}. */
    public Daemon(DaemonSettings settings, Clock clock) {
        // The search over on/off choices ends with its best plan, and leaves the rest of a solve its time.
        this(
                settings,
                clock,
                OperationSettings.live(settings.staleAfter())
                        .withSearchTime(settings.solveDeadline().dividedBy(3)));
    }

    Daemon(DaemonSettings settings, Clock clock, OperationSettings operation) {
        this.settings = settings;
        this.operation = operation;
        this.clock = clock;
        quoter = new Quoter(clock, settings.horizonHours());
        catalog = new SystemFolder(settings.systems());
        stateLock = claim(settings.state());
        NativeLibraries.requireFolder(settings.state());
    }

    /** Returns at once; the daemon waits for Kafka for as long as it takes. */
    public void start(MeterRegistry registry) {
        catalog.announce();
        var meters = new Meters(registry);
        var solvers = new SolverPool(settings.solverThreads(), settings.solveDeadline(), meters);
        var supervisor = new Supervisor(new InstanceContext(
                settings,
                operation,
                catalog,
                solvers,
                quoter,
                meters,
                clock,
                new InstanceContext.Heartbeat(),
                new Backlog(),
                new RecordLimit(),
                board));
        meters.gauge(
                "systems.loaded",
                "Systems in the folder",
                () -> catalog.systems().size());
        meters.gauge(
                "system.files.broken",
                "System files that cannot be used as they are now",
                () -> catalog.problems().size());
        meters.gauge("kafka.connected", "1 while a broker answers", () -> supervisor.connected() ? 1 : 0);
        meters.gauge("consumer.lag.records", "Records that wait in this instance's partitions", supervisor::lag);
        var gauges = new SystemGauges(registry, board, clock);
        gauges.show(catalog.systems().keySet());
        Repeats.every(scanner, SCAN_EVERY, "The system files could not be scanned", catalog::scan);
        Repeats.every(
                scanner,
                GAUGES_EVERY,
                "The systems' metrics could not be renewed",
                () -> gauges.show(catalog.systems().keySet()));
        var thread = new Thread(supervisor, "leeway-supervisor");
        thread.setContextClassLoader(settings.kafka().plugins());
        thread.start();
        started = new Started(supervisor, thread, solvers);
    }

    public DaemonSettings settings() {
        return settings;
    }

    public SystemCatalog catalog() {
        return new SystemCatalog(catalog);
    }

    public StatusBoard board() {
        return board;
    }

    public Instant now() {
        return clock.instant();
    }

    public boolean connected() {
        var running = started;
        return running != null && running.supervisor.connected();
    }

    /** Empty when the daemon is scheduling. */
    public Optional<String> whyNotReady() {
        var running = started;
        return running == null ? Optional.of("starting") : running.supervisor.whyNotReady();
    }

    /** Empty unless only a restart can help. */
    public Optional<String> whyNotLive() {
        var running = started;
        if (running == null) {
            return Optional.empty();
        }
        return running.thread.isAlive() ? running.supervisor.whyNotLive() : Optional.of("the supervisor has stopped");
    }

    /** Commits what has been consumed. A solve in hand is dropped, and done again by the system's next owner. */
    @Override
    public void close() {
        scanner.shutdownNow();
        quoter.close();
        var running = started;
        try (stateLock) {
            if (running != null) {
                running.supervisor.stop();
                running.solvers.close();
                running.thread.join(CLOSE_WAIT.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FileChannel claim(Path state) {
        try {
            Files.createDirectories(state);
            var lock = FileChannel.open(state.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!locks(lock)) {
                lock.close();
                throw new BadInputException(
                        state + ": another instance is using this state folder; give each its own with --state");
            }
            return lock;
        } catch (IOException e) {
            throw new BadInputException(state + ": the state folder cannot be written; choose another with --state", e);
        }
    }

    private static boolean locks(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }
}
