package io.leeway.cli.internal.benchmark;

import io.leeway.daemon.KafkaLogs;
import io.leeway.demo.LoadBenchmark;
import io.leeway.system.BadInputException;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "daemon",
        description = "Measures the daemon under load, on a broker in the same process.",
        sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class DaemonBenchmarkCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--systems",
            paramLabel = "N",
            description = "Six-hub systems on the one instance (100); 0 leaves out their three measurements.")
    int systems = 100;

    @Option(names = "--probes", paramLabel = "N", description = "Forecasts whose latency is timed (200).")
    int probes = 200;

    @Option(names = "--messages", paramLabel = "N", description = "Messages whose intake is timed (100000).")
    int messages = 100_000;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "Simulated days over which memory is watched (365); 0 leaves this out.")
    int days = 365;

    @Option(
            names = "--quarter-hour-systems",
            paramLabel = "N",
            description =
                    "Systems with sun and demand that all get readings, and then forecasts, at once (100); 0 leaves this out.")
    int quarterHourSystems = 100;

    @Option(names = "--horizon", paramLabel = "HOURS", description = "The horizon of those systems (2).")
    int horizon = 2;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (systems < 0
                || quarterHourSystems < 0
                || days < 0
                || probes < 1
                || messages < 1
                || horizon < 2
                || horizon > 24) {
            throw new BadInputException(
                    "--systems, --quarter-hour-systems and --days must be at least 0, --probes and --messages at least 1, and --horizon from 2 to 24");
        }
        KafkaLogs.silence();
        var out = spec.commandLine().getOut();
        Consumer<String> report = line -> {
            out.println(line);
            out.flush();
        };
        if (systems > 0) {
            LoadBenchmark.fleet(systems, probes, messages, report);
        }
        if (quarterHourSystems > 0) {
            LoadBenchmark.quarterHours(quarterHourSystems, horizon, report);
        }
        if (days > 0) {
            LoadBenchmark.year(days, report);
        }
        return 0;
    }
}
