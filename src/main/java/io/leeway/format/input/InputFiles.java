package io.leeway.format.input;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.TextFile;
import io.leeway.operation.InputMessage;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Reads the files that a command is given, JSON Lines or CSV, as the messages that a feed would have sent. */
public final class InputFiles {
    private static final Duration DAY_AHEAD = Duration.ofHours(24);

    private InputFiles() {}

    /** As the other form, with rows that have no {@code issuedAt} known a day before their hour. */
    public static List<InputMessage> read(List<Path> files, EnergySystem system, Consumer<String> notes) {
        return read(files, system, start -> start.minus(DAY_AHEAD), notes);
    }

    /**
     * The messages of all files in the order of their issue; a {@link BadInputException} lists what is wrong with
     * them. An observation in a CSV file is issued when its hour ends.
     *
     * @param undatedIssue from the start of an hour to when a row for it that has no {@code issuedAt} became known
     * @param notes told what was assumed or passed over
     */
    public static List<InputMessage> read(
            List<Path> files, EnergySystem system, UnaryOperator<Instant> undatedIssue, Consumer<String> notes) {
        var messages = new ArrayList<InputMessage>();
        var problems = new ArrayList<String>();
        var earlier = new EarlierFiles();
        for (int index = 0; index < files.size(); index++) {
            earlier.nextFile(index == files.size() - 1);
            try {
                var file = TextFile.read(files.get(index), InputLimits.HISTORY_FILE_BYTES);
                messages.addAll(read(file, system, undatedIssue, earlier, notes));
            } catch (BadInputException e) {
                problems.addAll(e.problems());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
        messages.sort(Comparator.comparing(InputMessage::issuedAt));
        return messages;
    }

    private static List<InputMessage> read(
            TextFile file,
            EnergySystem system,
            UnaryOperator<Instant> undatedIssue,
            EarlierFiles earlier,
            Consumer<String> notes) {
        if (file.text().isBlank()) {
            throw new BadInputException(file.name() + ": the file is empty");
        }
        file.encodingNote().ifPresent(notes);
        return JsonTree.opens(file.text())
                ? MessageLines.read(file, system, notes)
                : CsvMessages.read(file, system, undatedIssue, earlier, notes);
    }
}
