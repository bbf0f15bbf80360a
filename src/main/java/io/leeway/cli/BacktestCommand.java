package io.leeway.cli;

import io.leeway.format.ScheduleJson;
import io.leeway.format.input.InputFiles;
import io.leeway.format.report.BacktestReport;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Status;
import io.leeway.study.Backtest;
import io.leeway.study.BacktestSettings;
import io.leeway.study.Policy;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Decides each past step from what was known then, and compares promised with realised risk.")
final class BacktestCommand implements Callable<Integer> {
    private static final Duration DAY_AHEAD = Duration.ofHours(24);

    @Mixin
    private SystemOptions systemOptions = new SystemOptions();

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "History of wind, sun, loads and prices, as CSV, .xlsx, a provider's download or JSON Lines.")
    private List<Path> files = List.of();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description =
                    "The first step to decide. Default: 35 days into the observations, or half way if that is sooner.")
    private @Nullable Instant from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "The end of the last step. Default: the end of the observations.")
    private @Nullable Instant to;

    @Option(
            names = "--lead",
            paramLabel = "SPAN",
            description =
                    "How long before its start a step is decided, such as 0h, 15m or 24h. Default: ${DEFAULT-VALUE}.")
    private String lead = "1h";

    @Option(
            names = "--horizon",
            paramLabel = "HOURS",
            description = "Hours planned together where stores or start costs link them. Default: ${DEFAULT-VALUE}.")
    private int horizon = 24;

    @Option(
            names = "--replan",
            paramLabel = "HOURS",
            description = "Hours between two plans. Default: a new plan for every step.")
    private @Nullable Integer replan;

    @Option(
            names = "--metered",
            description = "Let the model see observed power only up to the caps, as a meter would.")
    private boolean metered;

    @Option(
            names = "--baselines",
            negatable = true,
            description = "Also run the baselines. Default: yes, unless --json is the only output.")
    private @Nullable Boolean baselines;

    @Mixin
    private ReportOptions output = new ReportOptions();

    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        var out = spec.commandLine().getOut();
        var err = spec.commandLine().getErr();
        var system = systemOptions.load(err);
        var inputs =
                Stream.concat(Stream.of(systemOptions.file()), files.stream()).toList();
        output.check(inputs);
        var ahead = TimeArguments.span("--lead", lead);
        if (replan != null && replan < 1) {
            throw new BadInputException(
                    "--replan must be at least 1 hour, not " + replan + "; leave it out to plan every step");
        }
        // A row with no issue time is taken to have been there whenever it was needed.
        var notice = Collections.max(List.of(
                DAY_AHEAD, ahead.plusHours(system.couplesSteps() ? horizon : Objects.requireNonNullElse(replan, 1))));
        var messages = InputFiles.read(files, system, layout.value(), start -> start.minus(notice), err::println);
        var settings = settings(messages, system.timeGrid(), ahead);
        var backtest = new Backtest(system, messages, settings);
        if (backtest.observedHours() == 0) {
            throw new BadInputException("no step from " + settings.from() + " to " + settings.to()
                    + " has an observation of every site, so there is nothing to score");
        }
        var progress = new ProgressLines(err, system.timeGrid().equals(TimeGrid.HOURLY) ? "hours" : "steps");
        var cards = new ArrayList<>(List.of(backtest.run(Policy.LEEWAY, hour -> print(hour, out), progress)));
        if (Objects.requireNonNullElse(baselines, !output.json || output.page != null || output.csv != null)) {
            Stream.of(
                            Policy.FIXED_CAP,
                            Policy.POINT_FORECAST,
                            Policy.CORRECTED_FORECAST,
                            Policy.INDEPENDENT_SITES,
                            Policy.PERFECT_FORESIGHT)
                    .forEachOrdered(policy -> cards.add(backtest.run(policy, hour -> {}, progress)));
        }
        cards.forEach(card -> card.failures().stream()
                .limit(10)
                .forEach(failure -> err.println(card.policy().label() + " could not plan " + failure)));
        output.write(BacktestReport.of(system, settings, cards, backtest.stepsWithMeteredDemand()), inputs, out, err);
        if (!cards.get(0).failures().isEmpty()) {
            return Main.FAILED;
        }
        return cards.get(0).count(Status.INFEASIBLE) > 0 ? Main.INFEASIBLE : 0;
    }

    private void print(HourSchedule hour, PrintWriter out) {
        if (output.json) {
            out.println(ScheduleJson.setpoints(hour));
            out.println(ScheduleJson.risk(hour));
        }
    }

    private BacktestSettings settings(List<InputMessage> messages, TimeGrid grid, Duration ahead) {
        var period = BacktestPeriod.of(from, to, messages, grid);
        return new BacktestSettings(
                period.from(),
                period.to(),
                ahead,
                horizon,
                Objects.requireNonNullElse(replan, BacktestSettings.EVERY_STEP),
                metered);
    }
}
