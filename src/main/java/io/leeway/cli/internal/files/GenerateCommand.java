package io.leeway.cli.internal.files;

import io.leeway.format.report.ExampleHistory;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description =
                "Prints invented history of a system's wind, sun, demand and heat, as CSV, to try a back-test on.")
public final class GenerateCommand implements Callable<Integer> {
    private static final int MOST_DAYS = 3660;

    @Parameters(paramLabel = "SYSTEM", description = "The system file.")
    private Path file = Path.of("");

    @Option(names = "--from", paramLabel = "TIME", description = "The first hour. Default: ${DEFAULT-VALUE}.")
    private Instant from = Instant.parse("2026-01-01T00:00:00Z");

    @Option(names = "--days", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int days = 60;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Another seed gives other weather. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Option(names = "--power", description = "Give wind as power in MW instead of speed in m/s.")
    private boolean power;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        var system = SystemFile.read(file);
        if (days < 1 || days > MOST_DAYS) {
            throw new BadInputException("--days must be from 1 to " + MOST_DAYS + ", not " + days);
        }
        var first = Hours.startOf(from);
        ExampleHistory.write(
                system, seed, first, 24 * days, power, spec.commandLine().getOut());
        return 0;
    }
}
