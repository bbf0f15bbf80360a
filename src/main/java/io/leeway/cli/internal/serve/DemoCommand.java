package io.leeway.cli.internal.serve;

import io.leeway.demo.Demo;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Runs a Kafka broker, the daemon, four simulated systems and a link, on loopback.")
@SuppressWarnings("NullAway.Init")
public final class DemoCommand implements Callable<Integer> {
    private static final int LAST_PORT = 65_535;

    @Spec
    CommandSpec spec;

    @Option(names = "--port", paramLabel = "N", description = "Port of the page, the API and the metrics (8080).")
    int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "N", description = "Port of the broker (9092).")
    int kafkaPort = 9092;

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Folder that keeps the plans, the orders and the event log for the next run (none).")
    @Nullable
    Path state;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Math.min(port, kafkaPort) < 0 || Math.max(port, kafkaPort) > LAST_PORT) {
            throw new BadInputException("--port and --kafka-port must be from 0 (any free port) to " + LAST_PORT);
        }
        LibraryLogs.silence();
        Demo.run(port, kafkaPort, state, spec.commandLine().getOut());
        return 0;
    }
}
