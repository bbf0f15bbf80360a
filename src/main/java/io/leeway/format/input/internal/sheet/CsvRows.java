package io.leeway.format.input.internal.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** The rows from one place in a CSV text on that hold anything, read afresh each time so that they never pile up in memory. */
public record CsvRows(String text, int from, char delimiter, int linesBefore) implements Rows {
    @Override
    public void forEach(Consumer<Row> action) {
        int line = linesBefore;
        var builder = CsvReader.builder()
                .fieldSeparator(delimiter)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .trimWhitespacesAroundQuotes(delimiter != '\t' && text.indexOf(delimiter + " \"", from) >= 0);
        try (var reader = builder.build(
                CsvRecordHandler.of(handler -> handler.maxFields(InputLimits.CSV_COLUMNS)), text.substring(from))) {
            for (var record : reader) {
                line = linesBefore + (int) record.getStartingLineNumber();
                var cells = record.getFields().stream().map(CsvRows::content).toList();
                if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
                    action.accept(new Row(line, cells));
                }
            }
        } catch (CsvParseException e) {
            throw new SyntaxException(
                    line + 1,
                    "not valid CSV: a quote is never closed, or there are more than the limit of "
                            + InputLimits.CSV_COLUMNS + " columns");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Spreadsheets are told to keep a cell as text by a leading apostrophe or by ="text". */
    private static String content(String field) {
        var cell = Words.trim(field);
        if (cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")) {
            return cell.substring(2, cell.length() - 1);
        }
        return cell.startsWith("'") && cell.matches("'[-+\\d].*") ? cell.substring(1) : cell;
    }
}
