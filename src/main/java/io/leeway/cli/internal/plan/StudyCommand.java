package io.leeway.cli.internal.plan;

import io.leeway.cli.internal.options.ExitCode;
import io.leeway.cli.internal.options.ProgressLines;
import io.leeway.cli.internal.options.ReportOptions;
import io.leeway.cli.internal.options.SystemOptions;
import io.leeway.dispatch.Violation;
import io.leeway.format.report.AlphaReport;
import io.leeway.format.report.CorrelationReport;
import io.leeway.format.report.ExactnessReport;
import io.leeway.format.report.HubReport;
import io.leeway.format.report.Report;
import io.leeway.study.AlphaStudy;
import io.leeway.study.CorrelationStudy;
import io.leeway.study.ExactnessStudy;
import io.leeway.study.HubStudy;
import io.leeway.study.Progress;
import io.leeway.study.RiskLevels;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "study",
        description =
                "Runs one of the publication's four studies on the step that a system file describes, or sizes a part of it.",
        synopsisSubcommandLabel = "alpha|hubs|correlation|exactness|size",
        subcommands = {
            StudyCommand.Alpha.class,
            StudyCommand.Hubs.class,
            StudyCommand.Correlation.class,
            StudyCommand.Exactness.class,
            SizeStudyCommand.class
        })
public final class StudyCommand {
    /** A report, and the violations of each of the hours behind it. */
    private record Findings(Report report, Stream<List<Violation>> violations) {}

    private abstract static class AnyStudy implements Callable<Integer> {
        @Mixin
        private SystemOptions systemOptions = new SystemOptions();

        @Mixin
        private ReportOptions output = new ReportOptions();

        @Spec
        private CommandSpec spec = CommandSpec.create();

        abstract Findings run(EnergySystem system, Progress progress);

        @Override
        public Integer call() {
            var err = spec.commandLine().getErr();
            var system = systemOptions.load(err);
            var inputs = List.of(systemOptions.file());
            output.check(inputs);
            var findings = run(system, new ProgressLines(err, "steps"));
            output.write(findings.report(), inputs, spec.commandLine().getOut(), err);
            return findings.violations().allMatch(List::isEmpty) ? 0 : ExitCode.INFEASIBLE;
        }

        boolean alphaGiven() {
            return spec.commandLine().getParseResult().hasMatchedOption("--alpha");
        }
    }

    private abstract static class LevelStudy extends AnyStudy {
        @Option(
                names = "--levels",
                split = ",",
                paramLabel = "A",
                description =
                        "The allowances to step through. Default: --alpha alone if given, else 0.001, 0.01, 0.02 and so on to 0.1.")
        private @Nullable List<Double> alphas;

        @Option(
                names = "--all-limits",
                description = "Apply each level to voltage and grid limits too, not only to line ratings.")
        private boolean allLimits;

        RiskLevels levels(EnergySystem system) {
            var usual = alphaGiven() ? List.of(system.risk().alpha()) : RiskLevels.PUBLISHED;
            return new RiskLevels(Objects.requireNonNullElse(alphas, usual), allLimits);
        }
    }

    @Command(name = "alpha", description = "Cost, energy, flows and hub inputs at each level of allowed risk.")
    static final class Alpha extends LevelStudy {
        @Override
        Findings run(EnergySystem system, Progress progress) {
            var study = AlphaStudy.run(system, levels(system), progress);
            return new Findings(
                    AlphaReport.of(system, levels(system), study),
                    study.levels().stream().map(level -> level.plan().violations()));
        }
    }

    @Command(name = "hubs", description = "Cost and carbon as hubs take the place of gas boilers.")
    static final class Hubs extends AnyStudy {
        @Option(
                names = "--order",
                split = ",",
                paramLabel = "HUB",
                description = "The hubs to add. Default: the best next hub each time.")
        private @Nullable List<String> order;

        @Override
        Findings run(EnergySystem system, Progress progress) {
            var study =
                    order == null ? HubStudy.bestFirst(system, progress) : HubStudy.inOrder(system, order, progress);
            return new Findings(
                    HubReport.of(system, study), study.steps().stream().map(HubStudy.Step::violations));
        }
    }

    @Command(
            name = "correlation",
            description = "Stated against realised risk, with and without correlation between wind sites.")
    static final class Correlation extends LevelStudy {
        @Override
        Findings run(EnergySystem system, Progress progress) {
            var study = CorrelationStudy.run(system, levels(system), progress);
            return new Findings(
                    CorrelationReport.of(system, levels(system), study),
                    study.levels().stream().map(level -> level.modelled().plan().violations()));
        }
    }

    @Command(
            name = "exactness",
            description = "The gaps of both relaxations, and gas pressures before and after recovery.")
    static final class Exactness extends LevelStudy {
        @Override
        Findings run(EnergySystem system, Progress progress) {
            var study = ExactnessStudy.run(system, levels(system), progress);
            return new Findings(
                    ExactnessReport.of(system, levels(system), study),
                    study.levels().stream().map(ExactnessStudy.Level::violations));
        }
    }
}
