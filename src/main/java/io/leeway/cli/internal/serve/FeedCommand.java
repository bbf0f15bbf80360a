package io.leeway.cli.internal.serve;

import io.leeway.cli.internal.options.KafkaOptions;
import io.leeway.cli.internal.options.LayoutOptions;
import io.leeway.cli.internal.options.OutputFiles;
import io.leeway.daemon.KafkaLogs;
import io.leeway.daemon.KafkaSettings;
import io.leeway.daemon.MessageSender;
import io.leeway.daemon.Topics;
import io.leeway.format.input.InputFiles;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.operation.TimeShift;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "feed", description = "Sends history or messages from files to the topics.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
public final class FeedCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "SYSTEM", description = "System file that the messages are for.")
    Path systemFile;

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "CSV, .xlsx, a provider's download, or JSON Lines of input messages.")
    List<Path> files;

    @Mixin
    KafkaOptions kafka;

    @Mixin
    LayoutOptions layout;

    @Option(
            names = "--shift-to-now",
            description = "Moves every time by whole hours, so that the files' last day of forecasts lies ahead.")
    boolean shiftToNow;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Also writes what is sent as JSON Lines, which solve reads.")
    @Nullable
    Path save;

    @Override
    public Integer call() throws InterruptedException {
        KafkaLogs.silence();
        var config = KafkaOptions.configuration(spec);
        var settings = KafkaSettings.from(config);
        config.throwIfWrong();
        if (save != null) {
            OutputFiles.check(
                    save, Stream.concat(files.stream(), Stream.of(systemFile)).toList());
        }
        var system = SystemFile.read(systemFile);
        var now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        var read = read(system, now);
        var known = read.stream()
                .filter(message -> shiftToNow ? !message.issuedAt().isAfter(now) : isKnown(message, now))
                .toList();
        var check = new MessageCheck(system);
        for (var message : known) {
            check.check(message);
            MessageCheck.checkDates(message, now);
        }
        if (known.isEmpty() && !read.isEmpty()) {
            throw new BadInputException(
                    "every message is dated in the future; --shift-to-now moves them to the present");
        }
        if (save != null) {
            save(known, save);
        }
        try (var sender = new MessageSender(settings)) {
            if (sender.topicsAreNew()) {
                spec.commandLine()
                        .getErr()
                        .println("No daemon has used the topics "
                                + settings.topics().prefix() + "* yet. If one is running, check --topic-prefix.");
            }
            known.forEach(sender::send);
            sender.flush();
        }
        report(known, read.size() - known.size(), settings.topics());
        return 0;
    }

    private List<InputMessage> read(EnergySystem system, Instant now) {
        // An hour that can still be planned is dated now, so that feeding a corrected file replaces what was fed
        // before.
        UnaryOperator<Instant> undated =
                start -> shiftToNow || start.isBefore(Hours.startOf(now)) ? Hours.after(start, -24) : now;
        var messages = InputFiles.read(
                files, system, layout.value(), undated, spec.commandLine().getErr()::println);
        if (!shiftToNow || messages.isEmpty()) {
            return messages;
        }
        var present = TimeShift.presentOf(messages);
        spec.commandLine().getOut().printf("%s of the files is now %s.%n", present, Hours.startOf(now));
        return TimeShift.shift(messages, Duration.between(present, Hours.startOf(now)));
    }

    private static boolean isKnown(InputMessage message, Instant now) {
        return !message.issuedAt().isAfter(now.plus(MessageCheck.CLOCK_SKEW));
    }

    private static void save(List<InputMessage> messages, Path file) {
        try {
            Files.write(file, messages.stream().map(MessageJson::write).toList());
        } catch (IOException e) {
            throw new BadInputException(file + ": the file cannot be written", e);
        }
    }

    private void report(List<InputMessage> sent, int heldBack, Topics topics) {
        var out = spec.commandLine().getOut();
        sent.stream()
                .collect(Collectors.groupingBy(MessageType::of, TreeMap::new, Collectors.counting()))
                .forEach((type, count) -> out.printf("Sent %d message(s) to %s.%n", count, topics.input(type)));
        if (heldBack > 0) {
            out.printf("Held back %d message(s) that would be issued in the future.%n", heldBack);
        } else if (sent.isEmpty()) {
            out.println("The files hold no messages.");
        }
        out.flush();
    }
}
