package io.leeway.cli.internal.benchmark;

import io.leeway.daemon.KafkaLogs;
import io.leeway.demo.OrderBenchmark;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "orders",
        description = "Times orders and outages through a busy daemon, on a broker in the same process.",
        sortOptions = false)
final class OrdersBenchmarkCommand implements Callable<Integer> {
    private static final int MOST = 1000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--systems",
            paramLabel = "N",
            description = "Quarter-hour systems that are being planned for 24 hours (6).")
    private int systems = 6;

    @Option(
            names = "--probes",
            paramLabel = "N",
            description = "Orders to stop that are timed, and as many outages (10).")
    private int probes = 10;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (systems < 1 || systems > MOST || probes < 1 || probes > MOST) {
            throw new BadInputException("--systems and --probes must be from 1 to " + MOST);
        }
        KafkaLogs.silence();
        OrderBenchmark.run(systems, probes, line -> {
            spec.commandLine().getOut().println(line);
            spec.commandLine().getOut().flush();
        });
        return 0;
    }
}
