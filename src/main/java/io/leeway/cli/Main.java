package io.leeway.cli;

import io.leeway.cli.internal.benchmark.BenchmarkCommand;
import io.leeway.cli.internal.files.CheckCommand;
import io.leeway.cli.internal.files.GenerateCommand;
import io.leeway.cli.internal.files.ImportCommand;
import io.leeway.cli.internal.options.ExitCode;
import io.leeway.cli.internal.plan.BacktestCommand;
import io.leeway.cli.internal.plan.SolveCommand;
import io.leeway.cli.internal.plan.StudyCommand;
import io.leeway.cli.internal.serve.DemoCommand;
import io.leeway.cli.internal.serve.FeedCommand;
import io.leeway.cli.internal.serve.LinkCommand;
import io.leeway.cli.internal.serve.RunCommand;
import io.leeway.cli.internal.serve.SimulateCommand;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code leeway} command. Quarkus is started only by the subcommands that serve. */
@QuarkusMain
@Command(
        name = "leeway",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Version.class,
        description = "Schedules energy hubs beside uncertain wind: the cheapest setpoints whose stated risk is true.")
public final class Main {

    private static final List<Class<?>> SUBCOMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            LinkCommand.class,
            FeedCommand.class,
            SimulateCommand.class,
            SolveCommand.class,
            BacktestCommand.class,
            GenerateCommand.class,
            StudyCommand.class,
            CheckCommand.class,
            ImportCommand.class,
            BenchmarkCommand.class);

    private Main() {}

    public static void main(String... args) {
        System.exit(commandLine(args).execute(args));
    }

    /** With only the subcommand that the arguments begin with, if they do: setting up the rest takes as long as a small plan. */
    static CommandLine commandLine(String... args) {
        var named = SUBCOMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        var leeway = new CommandLine(new Main());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(leeway::addSubcommand);
        return leeway.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .registerConverter(Instant.class, Main::time)
                .setParameterExceptionHandler(Main::misused)
                .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command.getErr()));
    }

    private static Instant time(String text) {
        try {
            var time = OffsetDateTime.parse(text.strip().replace(' ', 'T'));
            if (time.getYear() < 1900 || time.getYear() > 2200) {
                throw new CommandLine.TypeConversionException(
                        Words.quote(text) + " is not between the years 1900 and 2200");
            }
            return time.toInstant();
        } catch (DateTimeParseException e) {
            throw new CommandLine.TypeConversionException(
                    Words.quote(text) + " is not a time with an offset, such as 2026-01-05T12:00Z");
        }
    }

    private static int misused(CommandLine.ParameterException problem, String[] args) {
        var command = problem.getCommandLine();
        var err = command.getErr();
        if (!command.getSubcommands().isEmpty() && !(problem instanceof CommandLine.UnmatchedArgumentException)) {
            command.usage(err);
            return ExitCode.BAD_INPUT;
        }
        err.println(problem.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    /** Only a fault of Leeway's own gets a stack trace. */
    private static int failed(Exception failure, PrintWriter err) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException) {
                err.println(cause.getMessage());
                return ExitCode.BAD_INPUT;
            }
        }
        err.println("Leeway failed, which is a fault in the program:");
        failure.printStackTrace(err);
        return ExitCode.FAILED;
    }
}
