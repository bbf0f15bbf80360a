package io.leeway.cli.internal.plan;

import io.leeway.cli.internal.options.ExitCode;
import io.leeway.cli.internal.options.LayoutOptions;
import io.leeway.cli.internal.options.OutputFiles;
import io.leeway.cli.internal.options.SystemOptions;
import io.leeway.dispatch.Dispatcher;
import io.leeway.format.CbfWriter;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.InputFiles;
import io.leeway.format.report.ReportText;
import io.leeway.format.report.ScheduleReport;
import io.leeway.operation.Decision;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Prints one schedule, with no Kafka.", sortOptions = false)
public final class SolveCommand implements Callable<Integer> {
    public static final int MOST_HOURS = 168;

    @Mixin
    private SystemOptions systemOptions = new SystemOptions();

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "Forecasts, history, loads and prices, as CSV, .xlsx, a provider's download or JSON Lines.")
    private List<Path> files = List.of();

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description =
                    "A time in the first step to schedule, such as 2026-01-05T12:00Z. Default: the coming step, or a step that the files cover.")
    private @Nullable Instant at;

    @Option(
            names = "--hours",
            paramLabel = "N",
            description = "How many hours to schedule, up to " + MOST_HOURS
                    + ", each of as many steps as the system has in it. Default: 1.")
    private int hours = 1;

    @Option(
            names = "--now",
            paramLabel = "TIME",
            description =
                    "Decide at this time, from what was issued by then. Default: the present, or --at if that is earlier.")
    private @Nullable Instant now;

    @Option(
            names = "--export-cbf",
            paramLabel = "FILE",
            description = "Also write the first step's cone program, in the Conic Benchmark Format.")
    private @Nullable Path cbfFile;

    @Option(names = "--json", description = "Print the messages that the daemon would publish, as JSON Lines.")
    private boolean json;

    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (hours < 1 || hours > MOST_HOURS) {
            throw new BadInputException("--hours must be from 1 to " + MOST_HOURS + ", not " + hours);
        }
        var err = spec.commandLine().getErr();
        var system = systemOptions.load(err);
        if (cbfFile != null) {
            OutputFiles.check(
                    cbfFile,
                    Stream.concat(Stream.of(systemOptions.file()), files.stream())
                            .toList());
        }
        var clock = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        var messages = InputFiles.read(files, system, layout.value(), this::undatedIssue, err::println);
        var times = SolveTimes.of(at, now, messages, system.timeGrid(), clock);

        var operation = new Operation(system, OperationSettings.OFFLINE);
        var known = messages.stream()
                .filter(message -> !message.issuedAt().isAfter(times.now()))
                .toList();
        known.forEach(operation::accept);
        if (known.size() < messages.size()) {
            err.println("Deciding at " + times.now() + ", so " + (messages.size() - known.size())
                    + " message(s) issued later are left out.");
        }
        var decisions = operation.prepare(times.now(), times.first(), hours).solve();
        if (cbfFile != null) {
            export(decisions, cbfFile);
        }
        var schedules = decisions.stream()
                .flatMap(decision -> operation.commit(decision, times.now()).stream())
                .toList();
        print(system, schedules);
        return schedules.stream().allMatch(step -> step.plan().feasible()) ? 0 : ExitCode.INFEASIBLE;
    }

    /** A row with no issue time is known a day ahead, and in any case by the time of the decision. */
    private Instant undatedIssue(Instant start) {
        return Stream.of(
                        Stream.of(Hours.after(start, -24), Instant.now().truncatedTo(ChronoUnit.HOURS)),
                        Stream.ofNullable(at),
                        Stream.ofNullable(now))
                .flatMap(times -> times)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    private void export(List<Decision> decisions, Path file) {
        var problems = decisions.stream().map(Decision::problem).toList();
        var together = problems.get(0).system().couplesSteps() ? problems : problems.subList(0, 1);
        var schedule = new Dispatcher().schedule(together, Set.of());
        try {

            Files.writeString(
                    file,
                    CbfWriter.write(
                            schedule.program(), schedule.steps().get(0).report().objective()));
        } catch (IOException e) {
            throw new BadInputException(file + ": the file cannot be written", e);
        }
    }

    private void print(EnergySystem system, List<HourSchedule> schedules) {
        var out = spec.commandLine().getOut();
        if (json) {
            for (var step : schedules) {
                out.println(ScheduleJson.setpoints(step));
                out.println(ScheduleJson.risk(step));
            }
            return;
        }
        ReportText.writeWithoutZeros(ScheduleReport.of(system, schedules), out);
    }
}
