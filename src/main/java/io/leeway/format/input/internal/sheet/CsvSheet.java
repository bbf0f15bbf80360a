package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** CSV text, whose delimiter is whichever makes a header of one of its first lines. */
public record CsvSheet(String name, String text) implements Sheet {
    static final int TITLE_CHARACTERS = 50_000;
    private static final int WRAPPED_LINES = 50;
    static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

    private record Line(int number, int from) {}

    @Override
    public Iterator<List<Opening>> openings() {
        return Stream.iterate(
                        new Line(1, 0),
                        line -> line.number() <= TITLE_ROWS && line.from() < Math.min(text.length(), TITLE_CHARACTERS),
                        line -> new Line(line.number() + 1, lineEnd(line.from())))
                .map(line -> DELIMITERS.stream()
                        .map(delimiter -> opening(line, delimiter))
                        .toList())
                .iterator();
    }

    private Opening opening(Line line, char delimiter) {
        int end = lineEnd(line.from());
        int last = line.number();
        // A heading may be wrapped inside its quotes.
        while (last - line.number() < WRAPPED_LINES
                && end < text.length()
                && text.substring(line.from(), end)
                                        .chars()
                                        .filter(c -> c == '"')
                                        .count()
                                % 2
                        == 1) {
            end = lineEnd(end);
            last++;
        }
        if (end - line.from() > InputLimits.LINE_CHARACTERS) {
            throw new SyntaxException(
                    line.number(),
                    "longer than the limit of " + InputLimits.LINE_CHARACTERS + " characters in a header");
        }
        var headings = row(text.substring(line.from(), end).replaceFirst("^#\\s*", ""), delimiter, line.number());
        int next = end;
        int nextLine = last + 1;
        while (next < text.length()
                && nextLine < last + TITLE_ROWS
                && text.substring(next, lineEnd(next)).isBlank()) {
            next = lineEnd(next);
            nextLine++;
        }
        return new Opening(
                titles(line.from(), delimiter),
                headings,
                row(headings.cells().isEmpty() ? "" : text.substring(next, lineEnd(next)), delimiter, nextLine),
                new CsvRows(text, end, delimiter, last),
                new CsvRows(text, lineEnd(next), delimiter, nextLine));
    }

    /** Titles are free text, in which a quote need not be closed. */
    List<Row> titles(int until, char delimiter) {
        var lines = text.substring(0, until).replace("\"", "").lines().toList();
        return IntStream.range(0, lines.size())
                .mapToObj(at -> new Row(
                        at + 1,
                        Stream.of(lines.get(at).split(Pattern.quote("" + delimiter), -1))
                                .map(Words::trim)
                                .toList()))
                .toList();
    }

    private static Row row(String text, char delimiter, int line) {
        var cells = new ArrayList<String>();
        if (text.indexOf(delimiter) >= 0) {
            new CsvRows(text, 0, delimiter, line - 1).forEach(found -> cells.addAll(found.cells()));
        }
        return new Row(line, cells);
    }

    private int lineEnd(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end + 1;
    }
}
