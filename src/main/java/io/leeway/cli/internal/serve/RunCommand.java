package io.leeway.cli.internal.serve;

import io.leeway.cli.internal.options.KafkaOptions;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.DaemonSettings;
import io.leeway.daemon.KafkaLogs;
import io.leeway.daemon.http.Server;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Runs the daemon: forecasts in from Kafka, setpoints and their risk out.",
        sortOptions = false,
        footer = "%nEvery option is also a configuration key and an environment variable: --solve-deadline is"
                + " leeway.solve-deadline and LEEWAY_SOLVE_DEADLINE.")
@SuppressWarnings("NullAway.Init")
public final class RunCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(names = "--systems", paramLabel = "DIR", description = "Folder of system files, watched for changes.")
    String systems;

    @Mixin
    KafkaOptions kafka;

    @Option(names = "--port", paramLabel = "N", description = "Port of the page, the API and the metrics (8080).")
    String port;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Address to listen on (127.0.0.1).")
    String host;

    @Option(
            names = "--allow-writes",
            description = "Take orders and input messages through the page and the API, from LEEWAY_HTTP_WRITERS.")
    boolean allowWrites;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "This instance's copy of the state in Kafka (a temporary folder).")
    String state;

    @Option(
            names = "--horizon",
            paramLabel = "HOURS",
            description = "Hours to schedule, the one under way included (24).")
    String horizon;

    @Option(
            names = "--instance-id",
            paramLabel = "NAME",
            description = "Unique in the group, and kept over restarts (from the host and the state folder).")
    String instanceId;

    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            description = "Consumer group, which the instances of a deployment share (leeway).")
    String applicationId;

    @Option(
            names = "--solver-threads",
            paramLabel = "N",
            description = "Threads for all solving (the cores, at most one for each 256 MB of heap, and at least 2).")
    String solverThreads;

    @Option(names = "--solve-deadline", paramLabel = "TIME", description = "Longest time for one solve (120s).")
    String solveDeadline;

    @Option(
            names = "--stale-after",
            paramLabel = "TIME",
            description = "Silence of a farm's feed that degrades every step (36h).")
    String staleAfter;

    @Option(names = "--log-format", paramLabel = "text|json", description = "Form of the log on standard error (text).")
    String logFormat;

    @Override
    public void run() {
        KafkaLogs.silence();
        var settings = DaemonSettings.from(KafkaOptions.configuration(spec));
        Server.requireFree(settings.http().host(), settings.http().port(), "--port");
        Server.run(new Daemon(settings, Clock.systemUTC()), Server.Companion.NONE);
    }
}
