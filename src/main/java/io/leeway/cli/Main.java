package io.leeway.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code leeway} command. Quarkus is started only by the subcommands that serve. */
@QuarkusMain
@Command(
        name = "leeway",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        description = "Schedules energy hubs beside uncertain wind: the cheapest setpoints whose stated risk is true.",
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            FeedCommand.class,
            SolveCommand.class,
            BacktestCommand.class,
            GenerateCommand.class,
            StudyCommand.class,
            CheckCommand.class,
            ImportCommand.class,
            BenchmarkCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String... args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
    }
}
