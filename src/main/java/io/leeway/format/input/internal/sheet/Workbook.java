package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads the visible sheets of an {@code .xlsx} file, with each formula at the value that was saved with it. */
public final class Workbook {
    private static final int MOST_PARTS = 1000;
    private static final long SECONDS_IN_DAY = 86_400;

    /** The formats of dates and times that Excel has built in, and saves by number alone. */
    private static final Pattern BUILT_IN_TIMES = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]");

    private final String name;
    private final LocalDateTime epoch;
    private final Map<String, Boolean> showsTime = new HashMap<>();
    private long cells;

    private Workbook(String name, boolean from1904) {
        this.name = name;
        epoch = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    public static boolean opens(byte[] bytes) {
        return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
    }

    public static List<Sheet> sheets(String name, byte[] bytes) {
        try {
            requireWithinLimits(name, bytes);
            try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                var reader = new Workbook(name, book.isDate1904());
                var visible = book.getSheets()
                        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                        .toList();
                var sheets = new ArrayList<Sheet>();
                for (var sheet : visible) {
                    sheets.add(new ListedSheet(
                            visible.size() == 1 ? name : name + "[" + Words.oneLine(sheet.getName()) + "]",
                            reader.rows(sheet)));
                }
                return sheets;
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part with whatever its parsers throw.
            throw new BadInputException(
                    name + ": a workbook that is damaged or cut short; save it again, as .xlsx or as CSV", e);
        }
    }

    /** Unpacks every part without keeping it, since the sizes that an archive states may be false. */
    private static void requireWithinLimits(String name, byte[] bytes) throws IOException {
        if (bytes.length > InputLimits.WORKBOOK_BYTES) {
            throw new BadInputException(name + ": larger than the limit of "
                    + InputLimits.size(InputLimits.WORKBOOK_BYTES) + " for a workbook; save the sheet as CSV");
        }
        try (var archive = ZipFile.builder().setByteArray(bytes).get()) {
            var parts = Collections.list(archive.getEntries());
            if (archive.getEntry("[Content_Types].xml") == null
                    || parts.stream().noneMatch(part -> part.getName().matches("xl/.*\\.xml"))) {
                throw new BadInputException(name
                        + ": an archive or a workbook that is not .xlsx; unpack it, or save the sheet as .xlsx or CSV");
            }
            if (parts.size() > MOST_PARTS) {
                throw new BadInputException(name + ": more than the limit of " + MOST_PARTS + " parts in a workbook");
            }
            var scan = new PartScan(name);
            for (var part : parts) {
                try (var in = archive.getInputStream(part)) {
                    scan.begin(part.getName());
                    in.transferTo(scan);
                }
            }
        }
    }

    private List<Row> rows(org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        var rows = new ArrayList<Row>();
        try (var stream = sheet.openStream()) {
            stream.forEach(row -> {
                cells += Math.max(1, row.getCellCount());
                ListedSheet.requireWithinLimit(name, cells);
                var texts = row.stream().map(this::text).toList();
                if (texts.stream().anyMatch(text -> !text.isEmpty())) {
                    rows.add(new Row(row.getRowNum(), texts));
                }
            });
        }
        return rows;
    }

    private String text(@Nullable Cell cell) {
        var value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            // A formula that was never worked out has no value, and must not pass for a gap.
            return cell == null || cell.getFormula() == null ? "" : "=" + cell.getFormula();
        }
        if (!(value instanceof BigDecimal number)) {
            return Words.composed(Words.trim(value.toString()));
        }
        var format = Objects.toString(cell.getDataFormatString(), "");
        boolean time =
                BUILT_IN_TIMES.matcher(String.valueOf(cell.getDataFormatId())).matches()
                        || showsTime.computeIfAbsent(format, Workbook::isTimeFormat);
        return time ? time(number.doubleValue()) : ListedSheet.number(Decimals.print(number.doubleValue()));
    }

    private static boolean isTimeFormat(String format) {
        return format.length() < 200
                && format.replaceAll("\"[^\"]*\"|\\\\.|\\[(?![hH]+])[^]]*]", "")
                        .matches("(?i)[^0#]*(yy|dd|d[-/. ]|h+]?:).*");
    }

    /** Times that were filled down a column drift by parts of a second, and a time of day alone has no date. */
    private String time(double days) {
        long seconds = Math.round(days * SECONDS_IN_DAY);
        if (seconds >= 0 && seconds <= SECONDS_IN_DAY) {
            return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
        }
        var time = epoch.plusSeconds(seconds);
        return seconds % SECONDS_IN_DAY == 0 ? time.toLocalDate().toString() : time.toString();
    }
}
