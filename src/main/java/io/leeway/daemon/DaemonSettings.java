package io.leeway.daemon;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;

/**
 * All that configures one instance of the daemon.
 *
 * @param state a cache of what Kafka holds, for this instance alone
 * @param instanceId the same after a restart, so that the instance gets its systems back at once
 */
public record DaemonSettings(
        Path systems,
        Path state,
        int horizonHours,
        String instanceId,
        int solverThreads,
        Duration solveDeadline,
        Duration staleAfter,
        KafkaSettings kafka,
        HttpSettings http) {

    private static final int MOST_HOURS = 168;

    /** About what the samples and the programs of a large system's solve take. */
    private static final long HEAP_PER_SOLVER = 256L << 20;

    /** Throws a {@link BadInputException} that lists every wrong value. */
    public static DaemonSettings from(Configuration config) {
        var systems = Path.of(config.required("systems"));
        var kafka = KafkaSettings.from(config);
        var http = HttpSettings.from(config);
        var state = config.optional("state")
                .map(Path::of)
                .orElseGet(() -> usualState(http.port()))
                .toAbsolutePath()
                .normalize();
        var usualId = config.optional("instance-id")
                .orElseGet(() ->
                        hostName() + "-" + Integer.toHexString(state.toString().hashCode()));
        var settings = new DaemonSettings(
                systems,
                state,
                config.whole("horizon", 24, 1, MOST_HOURS),
                config.matching(
                        "instance-id", usualId, "[\\w.-]{1,200}", "letters, digits, dots, dashes and underscores"),
                config.whole(
                        "solver-threads",
                        usualSolvers(
                                Runtime.getRuntime().availableProcessors(),
                                Runtime.getRuntime().maxMemory()),
                        1,
                        1024),
                config.duration("solve-deadline", "120s"),
                config.duration("stale-after", "36h"),
                kafka,
                http);
        config.throwIfWrong();
        return settings;
    }

    /** A container with no CPU limit sees all of its node's cores. With two, one slow system holds up no other. */
    static int usualSolvers(int cores, long heapBytes) {
        return (int) Math.max(2, Math.min(cores, heapBytes / HEAP_PER_SOLVER));
    }

    /** The port tells apart the instances on one machine. */
    private static Path usualState(int port) {
        var instance = port == 0 ? "pid" + ProcessHandle.current().pid() : String.valueOf(port);
        var user = System.getProperty("user.name", "").replaceAll("\\W", "");
        return Path.of(System.getProperty("java.io.tmpdir"), "leeway-" + user + "-" + instance);
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName().replaceAll("[^\\w.-]", "-");
        } catch (UnknownHostException e) {
            return "leeway";
        }
    }
}
