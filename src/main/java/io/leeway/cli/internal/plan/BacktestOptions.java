package io.leeway.cli.internal.plan;

import io.leeway.cli.internal.options.LayoutOptions;
import io.leeway.cli.internal.options.SystemOptions;
import io.leeway.cli.internal.options.TimeArguments;
import io.leeway.format.input.InputFiles;
import io.leeway.operation.InputMessage;
import io.leeway.study.BacktestSettings;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The system and the history that a back-test runs on, and how its steps are decided. */
final class BacktestOptions {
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
            description = "How long before its start a step is decided, such as 0h, 15m or 24h. Default: 1h.")
    private @Nullable String lead;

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

    @Mixin
    private LayoutOptions layout = new LayoutOptions();

    record History(List<InputMessage> messages, BacktestSettings settings) {}

    EnergySystem system(PrintWriter notes) {
        return systemOptions.load(notes);
    }

    /** The system file, and those of inputs. */
    List<Path> inputs() {
        return Stream.concat(Stream.of(systemOptions.file()), files.stream()).toList();
    }

    /** With {@code wholeHorizons}, a plan of linked steps stands to its end, so that its stores end where they began. */
    History read(EnergySystem system, boolean wholeHorizons, PrintWriter notes) {
        var ahead = TimeArguments.span("--lead", Objects.requireNonNullElse(lead, "1h"));
        if (replan != null && replan < 1) {
            throw new BadInputException(
                    "--replan must be at least 1 hour, not " + replan + "; leave it out to plan every step");
        }
        int standing = wholeHorizons && system.couplesSteps()
                ? horizon
                : Objects.requireNonNullElse(replan, BacktestSettings.EVERY_STEP);
        var reach = ahead.plusHours(system.couplesSteps() ? horizon : Math.max(1, standing));
        return read(
                system,
                reach,
                notes,
                period -> new BacktestSettings(period.from(), period.to(), ahead, horizon, standing, metered));
    }

    History readForDaemonCadence(EnergySystem system, PrintWriter notes) {
        if (lead != null || replan != null) {
            throw new BadInputException(
                    "--daemon-cadence plans when the daemon would, so it takes neither --lead nor --replan");
        }
        return read(
                system,
                Duration.ofHours(horizon),
                notes,
                period -> new BacktestSettings(
                        period.from(),
                        period.to(),
                        Duration.ZERO,
                        horizon,
                        BacktestSettings.EVERY_STEP,
                        metered,
                        true));
    }

    /** A row with no issue time is taken to have been there as far ahead as any plan reaches. */
    private History read(
            EnergySystem system,
            Duration reach,
            PrintWriter notes,
            Function<BacktestPeriod, BacktestSettings> settings) {
        var notice = Collections.max(List.of(DAY_AHEAD, reach));
        var messages = InputFiles.read(files, system, layout.value(), start -> start.minus(notice), notes::println);
        return new History(messages, settings.apply(BacktestPeriod.of(from, to, messages, system.timeGrid())));
    }
}
