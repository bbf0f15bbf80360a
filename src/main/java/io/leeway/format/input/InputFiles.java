package io.leeway.format.input;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.HeaderSearch;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.message.MessageLines;
import io.leeway.format.input.internal.series.BadReadings;
import io.leeway.format.input.internal.series.SeriesMessages;
import io.leeway.format.input.internal.series.TableReader;
import io.leeway.format.input.internal.sheet.CsvSheet;
import io.leeway.format.input.internal.sheet.Download;
import io.leeway.format.input.internal.sheet.JsonTables;
import io.leeway.format.input.internal.sheet.PriceXml;
import io.leeway.format.input.internal.sheet.Reply;
import io.leeway.format.input.internal.sheet.Sheet;
import io.leeway.format.input.internal.sheet.StackedTables;
import io.leeway.format.input.internal.sheet.Workbook;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the files that a command is given, tables or JSON Lines, as the messages that a feed would have sent. */
public final class InputFiles {
    private static final Duration DAY_AHEAD = Duration.ofHours(24);

    private static final Contents ON_DISK =
            new Contents(file -> TextFile.bytes(file, InputLimits.HISTORY_FILE_BYTES), Long.MAX_VALUE);

    private record Contents(Function<Path, byte[]> bytes, long mostSteps) {}

    private final List<Path> files;
    private final Contents contents;
    private final EnergySystem system;
    private final ReadOptions options;
    private final Consumer<String> notes;
    private final SeriesMessages tables;
    private final List<InputMessage> messages = new ArrayList<>();
    private final List<FileSummary> summaries = new ArrayList<>();
    private final Set<FileOptions.Pair> matched = new HashSet<>();
    private final List<String> headings = new ArrayList<>();

    private InputFiles(
            List<Path> files,
            Contents contents,
            EnergySystem system,
            ReadOptions options,
            UnaryOperator<Instant> undatedIssue,
            Consumer<String> notes) {
        this.files = files;
        this.contents = contents;
        this.system = system;
        this.options = options;
        this.notes = notes;
        tables = new SeriesMessages(system, undatedIssue);
        readAll();
    }

    /** With rows that have no {@code issuedAt} known a day before they start. */
    public static List<InputMessage> read(List<Path> files, EnergySystem system, Consumer<String> notes) {
        return read(files, system, start -> start.minus(DAY_AHEAD), notes);
    }

    /** For files that need no options. */
    public static List<InputMessage> read(
            List<Path> files, EnergySystem system, UnaryOperator<Instant> undatedIssue, Consumer<String> notes) {
        return read(files, system, ReadOptions.NONE, undatedIssue, notes);
    }

    /**
     * The messages of all files in the order of their issue; a {@link BadInputException} lists what is wrong with them. A
     * meter's reading in a table is issued when its interval ends.
     *
     * @param undatedIssue from the start of a row that has no {@code issuedAt} to when it became known
     * @param notes told what was assumed or passed over
     */
    public static List<InputMessage> read(
            List<Path> files,
            EnergySystem system,
            ReadOptions options,
            UnaryOperator<Instant> undatedIssue,
            Consumer<String> notes) {
        return new InputFiles(files, ON_DISK, system, options, undatedIssue, notes).messages;
    }

    /** Reads the files as {@link #read} does, and says how each was understood. */
    public static List<FileSummary> summarise(
            List<Path> files, EnergySystem system, ReadOptions options, Consumer<String> notes) {
        return new InputFiles(files, ON_DISK, system, options, start -> start.minus(DAY_AHEAD), notes).summaries;
    }

    /** For Leeway's own sources. */
    public static List<InputMessage> read(
            Download download,
            EnergySystem system,
            ReadOptions options,
            UnaryOperator<Instant> undatedIssue,
            Consumer<String> notes) {
        return new InputFiles(
                        List.of(Path.of(download.name())),
                        new Contents(same -> download.bytes().get(), download.mostSteps()),
                        system,
                        options,
                        undatedIssue,
                        notes)
                .messages;
    }

    private void readAll() {
        var ofFiles = files.stream()
                .map(file -> FileOptions.of(options, file, files, matched, contents.mostSteps()))
                .toList();
        var problems = new ArrayList<String>();
        var metered = new ArrayList<Path>();
        for (int index = 0; index < files.size(); index++) {
            try {
                int before = messages.size();
                readFile(files.get(index), ofFiles.get(index), index < files.size() - 1);
                if (messages.subList(before, messages.size()).stream().anyMatch(Messages::holdsReading)) {
                    metered.add(files.get(index));
                }
            } catch (SyntaxException e) {
                problems.addAll(e.in(files.get(index).toString()).problems());
            } catch (BadInputException e) {
                problems.addAll(e.problems());
            }
        }
        // An option that found nothing is the likely cause of any other problem, unless its file could not be opened.
        ofFiles.stream()
                .flatMap(each -> Stream.concat(each.columns().stream(), each.only().stream()))
                .distinct()
                .filter(pair -> !matched.contains(pair) && (problems.isEmpty() || !headings.isEmpty()))
                .toList()
                .forEach(pair -> problems.add(
                        0,
                        pair.option() + " " + Words.oneLine(pair.typed()) + " fits no heading"
                                + (headings.isEmpty() ? "" : "; the headings are " + Header.listed(headings))));
        if (!problems.isEmpty()) {
            throw new BadInputException(problems);
        }
        messages.addAll(tables.ofTurbines(notes));
        messages.sort(Comparator.comparing(InputMessage::issuedAt));
        if (messages.stream().anyMatch(Messages::holdsReading)) {
            // The turbines of one site may be spread over all files.
            var names = (metered.isEmpty() ? files : metered).stream().map(Path::toString);
            BadReadings.judge(messages, system, names.collect(Collectors.joining(", ")), notes);
        }
    }

    private void readFile(Path path, FileOptions ofFile, boolean moreFollow) {
        var name = path.toString();
        byte[] bytes = contents.bytes().apply(path);
        if (Workbook.opens(bytes)) {
            readSheets(name, Workbook.sheets(name, bytes), ofFile, moreFollow, "");
            return;
        }
        var file = TextFile.decode(name, bytes);
        if (file.text().isBlank()) {
            throw new BadInputException(name + ": the file is empty");
        }
        file.encodingNote().ifPresent(notes);
        var sheet = sheet(name, file.text());
        if (sheet.isPresent()) {
            readSheets(name, List.of(sheet.get()), ofFile, moreFollow, Reply.ifShort(file.text()));
        } else {
            var read = MessageLines.read(file, system, notes);
            messages.addAll(read);
            summaries.add(Summaries.of(name, read, system.timeGrid()));
        }
    }

    /** Empty for Leeway's own messages. */
    private Optional<Sheet> sheet(String name, String text) {
        if (JsonTree.opens(text)) {
            return JsonTables.sheet(name, text, notes);
        }
        Reply.requireNoErrorText(name, text);
        return Optional.of(
                PriceXml.opens(text) ? PriceXml.sheet(name, text) : StackedTables.of(new CsvSheet(name, text), notes));
    }

    /** Of a workbook's sheets, those with no times are passed over, if another has some. */
    private void readSheets(String name, List<Sheet> sheets, FileOptions ofFile, boolean moreFollow, String ifNoTable) {
        var names = new SystemNames(system);
        var headers = sheets.stream()
                .map(sheet -> HeaderSearch.find(sheet, names, ofFile))
                .toList();
        if (headers.stream().allMatch(Optional::isEmpty)) {
            throw new BadInputException(name
                    + ": neither JSON messages nor CSV or another table with a header row such as start,site,forecastMs,observedMs"
                    + ifNoTable);
        }
        boolean anyTimed = headers.stream().flatMap(Optional::stream).anyMatch(Header::timed);
        boolean anyComplete = headers.stream().flatMap(Optional::stream).anyMatch(Header::complete);
        for (int index = 0; index < sheets.size(); index++) {
            var header = headers.get(index)
                    .filter(found ->
                            found.complete() || (found.timed() && (found.faulty() || !anyComplete)) || !anyTimed);
            if (header.isEmpty()) {
                notes.accept(sheets.get(index).name()
                        + ": passed over, since it has no header with a time and a known quantity");
                continue;
            }
            headings.addAll(header.get().headings());
            var table = TableReader.read(sheets.get(index).name(), header.get(), system, names, ofFile, notes);
            messages.addAll(tables.of(table, moreFollow || index < sheets.size() - 1));
            summaries.add(Summaries.of(table));
        }
    }
}
