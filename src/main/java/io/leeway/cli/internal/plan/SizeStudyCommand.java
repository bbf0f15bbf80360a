package io.leeway.cli.internal.plan;

import io.leeway.cli.internal.options.ExitCode;
import io.leeway.cli.internal.options.ProgressLines;
import io.leeway.cli.internal.options.ReportOptions;
import io.leeway.format.report.SizeReport;
import io.leeway.study.Sizable;
import io.leeway.study.SizeStudy;
import io.leeway.system.BadInputException;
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
        name = "size",
        description =
                "Cost, curtailment and risk of a site, a unit, a heat link or a line at several sizes, by back-tests.")
final class SizeStudyCommand implements Callable<Integer> {
    private static final List<Double> USUAL_FACTORS = List.of(0.5, 0.75, 1.0, 1.5, 2.0);

    /** Either takes a few seconds for each size, and covers the winds of a year fairly. */
    private static final int USUAL_STEPS = 400;

    private static final int USUAL_HORIZONS = 12;

    @Mixin
    private BacktestOptions options = new BacktestOptions();

    @Option(
            names = "--of",
            required = true,
            paramLabel = "PART",
            description = "A site, a rated line, a heat link, or HUB.UNIT, as in school.battery.")
    private String part = "";

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "MW",
            description = "Default: from half to twice the size in the system file.")
    private @Nullable List<Double> sizes;

    @Option(
            names = "--price",
            paramLabel = "PER_MW",
            description = "What one MW costs in a year, to find the size at which one more stops paying.")
    private @Nullable Double price;

    @Option(
            names = "--sample",
            paramLabel = "N",
            description = "How many plans to try at each size. Default: " + USUAL_STEPS + " steps, or " + USUAL_HORIZONS
                    + " whole horizons where steps are linked.")
    private @Nullable Integer sample;

    @Option(names = "--all-steps", description = "Run the whole back-test at each size, in the place of a sample.")
    private boolean allSteps;

    @Mixin
    private ReportOptions output = new ReportOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        if (sample != null && (sample < 1 || allSteps)) {
            throw new BadInputException("--sample must be at least 1, and does not go with --all-steps");
        }
        if (price != null && !(price >= 0 && Double.isFinite(price))) {
            throw new BadInputException("--price must be a number that is not negative, not " + price);
        }
        var err = spec.commandLine().getErr();
        var system = options.system(err);
        var inputs = options.inputs();
        output.check(inputs);
        var sized = Sizable.named(part, system);
        var history = options.read(system, !allSteps, err);
        int plans = allSteps
                ? Integer.MAX_VALUE
                : Objects.requireNonNullElse(sample, system.couplesSteps() ? USUAL_HORIZONS : USUAL_STEPS);
        var tried = sizes != null
                ? sizes
                : USUAL_FACTORS.stream().map(factor -> factor * sized.size()).toList();
        var study = SizeStudy.run(
                sized, tried, history.messages(), history.settings(), plans, new ProgressLines(err, "steps"));
        output.write(
                SizeReport.of(system, history.settings(), study, price),
                inputs,
                spec.commandLine().getOut(),
                err);
        return study.sizes().stream().anyMatch(size -> size.unplanned() > 0) ? ExitCode.INFEASIBLE : 0;
    }
}
