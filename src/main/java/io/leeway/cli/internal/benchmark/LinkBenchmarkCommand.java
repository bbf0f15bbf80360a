package io.leeway.cli.internal.benchmark;

import io.leeway.demo.internal.LinkBenchmark;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "link",
        description = "Times revisions from Kafka to the registers of simulated devices, all in one process.",
        sortOptions = false)
final class LinkBenchmarkCommand implements Callable<Integer> {
    private static final int MOST = 500;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--devices", paramLabel = "N", description = "Modbus devices, each served every second (200).")
    private int devices = 200;

    @Option(names = "--revisions", paramLabel = "N", description = "Revisions that are timed (30).")
    private int revisions = 30;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (devices < 1 || devices > MOST || revisions < 1 || revisions > MOST) {
            throw new BadInputException("--devices and --revisions must be from 1 to " + MOST);
        }
        LibraryLogs.silence();
        LinkBenchmark.run(devices, revisions, spec.commandLine().getOut()::println);
        return 0;
    }
}
