package io.leeway.cli.internal.serve;

import io.leeway.demo.Demo;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.util.concurrent.Callable;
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

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Math.min(port, kafkaPort) < 0 || Math.max(port, kafkaPort) > LAST_PORT) {
            throw new BadInputException("--port and --kafka-port must be from 0 (any free port) to " + LAST_PORT);
        }
        LibraryLogs.silence();
        Demo.run(port, kafkaPort, spec.commandLine().getOut());
        return 0;
    }
}
