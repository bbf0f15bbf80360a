package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String MAIN = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private static final String OFFICE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    @TempDir
    Path folder;

    /** Style 1 is a date with its time, 2 a date, and 3 a time of day. */
    private Path workbook(boolean from1904, String... sheets) throws IOException {
        var parts = new LinkedHashMap<String, String>();

        Function<IntFunction<String>, String> each =
                text -> IntStream.rangeClosed(1, sheets.length).mapToObj(text).collect(Collectors.joining());
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\"><Override PartName=\"/xl/workbook.xml\" ContentType=\""
                        + OFFICE + "sheet.main+xml\"/><Override PartName=\"/xl/styles.xml\" ContentType=\"" + OFFICE
                        + "styles+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook " + MAIN
                        + " xmlns:r=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships\"><workbookPr date1904=\""
                        + from1904 + "\"/><sheets>"
                        + each.apply(sheet ->
                                "<sheet name=\"S" + sheet + "\" sheetId=\"" + sheet + "\" r:id=\"r" + sheet + "\"/>")
                        + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                        + each.apply(sheet ->
                                "<Relationship Id=\"r" + sheet + "\" Target=\"worksheets/sheet" + sheet + ".xml\"/>")
                        + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet " + MAIN
                        + "><numFmts><numFmt numFmtId=\"164\" formatCode=\"yyyy\\-mm\\-dd\\ hh:mm\"/></numFmts><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"164\"/><xf numFmtId=\"14\"/><xf numFmtId=\"20\"/></cellXfs></styleSheet>");
        for (int sheet = 0; sheet < sheets.length; sheet++) {
            parts.put(
                    "xl/worksheets/sheet" + (sheet + 1) + ".xml",
                    "<worksheet " + MAIN + "><sheetData>" + sheets[sheet] + "</sheetData></worksheet>");
        }
        var file = folder.resolve("book.xlsx");
        try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (var part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }

    /** Rows are parted by tildes and cells by semicolons. "46037@2" is a number in style 2. */
    private static String sheet(String text) {
        var xml = new StringBuilder();
        var rows = text.split("~", -1);
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r=\"").append(row).append("\">");
            var cells = rows[row - 1].split(";", -1);
            for (int column = 0; column < cells.length; column++) {
                var cell = (cells[column] + "@0").split("@", -1);
                xml.append("<c r=\"")
                        .append((char) ('A' + column))
                        .append(row)
                        .append(
                                cell[0].matches("[\\d.]+")
                                        ? "\" s=\"" + cell[1] + "\"><v>" + cell[0] + "</v></c>"
                                        : "\" t=\"inlineStr\"><is><t>" + cell[0] + "</t></is></c>");
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    false | Prices~~Start;Import (EUR/MWh)~46037.4999999@1;1.234 | import=1.234
    true  | Start;Import~44575.5@1;88.5 | import=88.5
    false | Date;Time;Import~46037@2;0.5@3;88.5 | import=88.5
    false | Start;Import;Export~15.01.2026 12:00;1.234;60,5 | import=1.234 export=60.5
    """)
    void readsDatesAndNumbersAsTheyAreShown(boolean from1904, String text, String values) throws IOException {
        assertThat(new Village(folder).values(null, workbook(from1904, sheet(text))))
                .isEqualTo("01-15T11:00 " + values);
    }

    @Test
    void readsEverySheetThatHasATable() throws IOException {
        var village = new Village(folder);
        var file = workbook(
                false,
                sheet("Read me;first"),
                sheet("Start;Import~46037.5@1;88.5"),
                sheet("Start;heatKw~46037.5@1;900"));
        assertThat(village.values(null, file)).isEqualTo("01-15T11:00 heatMw=0.9; 01-15T11:00 import=88.5");
        assertThat(village.notes).singleElement().asString().contains("[S1]: passed over");
    }

    @Test
    void refusesWhatWouldNotFitInMemoryAndWhatIsDamaged() throws IOException {
        var village = new Village(folder);
        var wide = IntStream.rangeClosed(1, 100)
                .mapToObj(row -> "<row r=\"" + row + "\"><c r=\"XFD" + row + "\"><v>1</v></c></row>")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> village.read(null, workbook(false, wide)))
                .hasMessageContaining("limit of 1000000 cells");
        assertThatThrownBy(() -> village.read(null, workbook(false, "<row/>".repeat(12_000_000))))
                .hasMessageContaining("bytes when unpacked");
        assertThatThrownBy(() -> village.read(null, workbook(false, " ".repeat(2_000_000))))
                .hasMessageContaining("characters in one text");
        assertThatThrownBy(
                        () -> village.read(null, workbook(false, "<row r=\"1\"><c r=\"ZZZZZZ1\"><v>1</v></c></row>")))
                .hasMessageContaining("letters in a column's name");
        assertThatThrownBy(() -> village.read(null, workbook(false, sheet("9".repeat(500_000)))))
                .hasMessageContaining("digits in a number");
        var whole = Files.readAllBytes(workbook(false, sheet("Start;Import~46037.5@1;88.5")));
        var cut = Files.write(folder.resolve("cut.xlsx"), Arrays.copyOf(whole, whole.length / 2));
        assertThatThrownBy(() -> village.read(null, cut))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("damaged or cut short");
    }
}
