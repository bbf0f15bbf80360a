package io.leeway.cli.internal.plan;

import io.leeway.cli.internal.options.ExitCode;
import io.leeway.cli.internal.options.ProgressLines;
import io.leeway.cli.internal.options.ReportOptions;
import io.leeway.format.ScheduleJson;
import io.leeway.format.report.BacktestReport;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.Status;
import io.leeway.study.Backtest;
import io.leeway.study.Policy;
import io.leeway.system.BadInputException;
import io.leeway.system.TimeGrid;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Decides each past step from what was known then, and compares promised with realised risk.")
public final class BacktestCommand implements Callable<Integer> {

    @Mixin
    private BacktestOptions options = new BacktestOptions();

    @Option(
            names = "--baselines",
            negatable = true,
            description = "Also run the baselines. Default: yes, unless --json is the only output.")
    private @Nullable Boolean baselines;

    @Option(
            names = "--daemon-cadence",
            description =
                    "Plan and revise the steps of the --horizon when the daemon would, and not once at a fixed lead.")
    private boolean daemonCadence;

    @Mixin
    private ReportOptions output = new ReportOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        var out = spec.commandLine().getOut();
        var err = spec.commandLine().getErr();
        var system = options.system(err);
        var inputs = options.inputs();
        output.check(inputs);
        var history = daemonCadence ? options.readForDaemonCadence(system, err) : options.read(system, false, err);
        var settings = history.settings();
        var backtest = new Backtest(system, history.messages(), settings);
        if (backtest.observedHours() == 0) {
            throw new BadInputException("no step from " + settings.from() + " to " + settings.to()
                    + " has an observation of every site, so there is nothing to score");
        }
        var progress = new ProgressLines(err, system.timeGrid().equals(TimeGrid.HOURLY) ? "hours" : "steps");
        var cards = new ArrayList<>(List.of(backtest.run(Policy.LEEWAY, step -> print(step, out), progress)));
        if (Objects.requireNonNullElse(baselines, !output.json || output.page != null || output.csv != null)) {
            backtest.baselines().forEach(policy -> cards.add(backtest.run(policy, step -> {}, progress)));
        }
        cards.forEach(card -> card.failures().stream()
                .limit(10)
                .forEach(failure -> err.println(card.policy().label() + " could not plan " + failure)));
        output.write(BacktestReport.of(system, settings, cards, backtest.stepsWithMeteredDemand()), inputs, out, err);
        if (!cards.get(0).failures().isEmpty()) {
            return ExitCode.FAILED;
        }
        return cards.get(0).count(Status.INFEASIBLE) > 0 ? ExitCode.INFEASIBLE : 0;
    }

    private void print(HourSchedule step, PrintWriter out) {
        if (output.json) {
            out.println(ScheduleJson.setpoints(step));
            out.println(ScheduleJson.risk(step));
        }
    }
}
