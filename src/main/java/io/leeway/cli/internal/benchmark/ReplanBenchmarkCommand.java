package io.leeway.cli.internal.benchmark;

import io.leeway.demo.internal.ReplanBenchmark;
import io.leeway.format.system.SystemFile;
import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replan",
        description = "Measures the CPU time of planning 24 hours again on each hour's new forecasts.",
        sortOptions = false)
final class ReplanBenchmarkCommand implements Callable<Integer> {
    private static final int MOST_HOURS = 8760;
    private static final int MOST_DAYS = 365;

    @Parameters(paramLabel = "FILE", description = "A system file, which is given invented weather, demand and prices.")
    private Path file = Path.of("");

    @Option(
            names = "--hours",
            paramLabel = "N",
            description = "Re-plans that are timed, after as many to warm up (24).")
    private int hours = 24;

    @Option(names = "--history", paramLabel = "DAYS", description = "History that is known at the start (35).")
    private int days = 35;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the weather (1).")
    private long seed = 1;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (hours < 1 || hours > MOST_HOURS || days < 0 || days > MOST_DAYS) {
            throw new BadInputException(
                    "--hours must be from 1 to %d, and --history from 0 to %d".formatted(MOST_HOURS, MOST_DAYS));
        }
        var benchmark = new ReplanBenchmark(SystemFile.read(file), days, seed);
        print("Warming up", benchmark.next(hours));
        print("Warm", benchmark.next(hours));
        return 0;
    }

    private void print(String stage, ReplanBenchmark.Result result) {
        var out = spec.commandLine().getOut();
        out.printf(
                Locale.ROOT,
                "%s, %d re-plan(s): %.2f s of CPU each; a horizon costs %.2f on average; %d infeasible step(s)%n",
                stage,
                hours,
                result.cpuSeconds(),
                result.horizonCost(),
                result.infeasibleSteps());
        out.flush();
    }
}
