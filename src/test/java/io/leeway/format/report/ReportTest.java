package io.leeway.format.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final String NAME = "=</script><b id=\"x\">a,\"b\"\n\u001b[31m";

    private record Row(String name, double value) {}

    private final List<Row> rows = List.of(new Row(NAME, 0.05), new Row("calm", -1e-9), new Row("none", Double.NaN));
    private final Report report = new Report(
            "study",
            NAME,
            Report.facts("system", NAME),
            List.of(NAME),
            List.of(table("first", Table.Reach.EVERYWHERE), table("long", Table.Reach.CSV_ONLY)),
            List.of(Plot.ofCategories(NAME, NAME, NAME, rows, Row::name)
                    .add(NAME, Plot.Mark.BARS, Row::value)
                    .build()));

    private Table table(String key, Table.Reach reach) {
        return Table.of(key, key, rows)
                .text("name", "Name", Row::name)
                .share("share", "Share", Row::value)
                .build(reach);
    }

    @Test
    void textHasAlignedColumnsAndNoControlCharacters() {
        var text = new StringWriter();
        ReportText.write(report, new PrintWriter(text));
        var lines = text.toString().lines().toList();
        assertThat(text.toString()).doesNotContain("\u001b", "long", "-0.00").contains("5.00%");
        assertThat(lines.subList(lines.size() - 4, lines.size()).stream()
                        .map(String::length)
                        .distinct())
                .hasSize(1);
    }

    @Test
    void columnsAndRowsThatAreAllZeroAreNamedAndNotPrinted() {
        record Unit(String name, double input, double mvar, double cap) {}
        var units = List.of(
                new Unit("engine", 1, 0, Double.NaN),
                new Unit("0", 0.004, -1e-9, Double.NaN),
                new Unit("tank", -2, Double.NaN, Double.NaN));
        var tables = Stream.of(units, units.subList(1, 2))
                .map(some -> Table.of("units", "Units", some)
                        .text("name", "Unit", Unit::name)
                        .number("input", "Input", 2, Unit::input)
                        .number("mvar", "Mvar", 2, Unit::mvar)
                        .number("cap", "Cap", 2, Unit::cap)
                        .build())
                .toList();
        var text = new StringWriter();

        ReportText.writeWithoutZeros(
                new Report("plan", "Plan", Map.of(), List.of(), tables, List.of()), new PrintWriter(text));

        assertThat(text.toString()).isEqualToNormalizingNewlines("""
                Plan

                Units
                  Unit    Input  Cap
                  engine   1.00    -
                  tank    -2.00    -
                  All zero: Mvar; 0

                Units
                  All zero: 0
                """);
    }

    @Test
    void jsonKeepsNamesAndDigits() throws IOException {
        var json = new ObjectMapper().readTree(ReportJson.line(report));
        assertThat(json.at("/first/0/name").asText()).isEqualTo(NAME);
        assertThat(json.at("/first/1/share").doubleValue()).isEqualTo(-1e-9);
        assertThat(json.at("/first/2/share").isNull()).isTrue();
        assertThat(json.has("long")).isFalse();
    }

    @Test
    void csvHasAFileForEachTableAndNoFormulas(@TempDir Path folder) throws IOException {
        ReportCsv.write(report, folder.resolve("out.csv"));
        try (var csv = CsvReader.builder().ofCsvRecord(folder.resolve("out-long.csv"))) {
            assertThat(csv.stream().map(record -> record.getFields()))
                    .containsExactly(
                            List.of("name", "share"),
                            List.of("'" + NAME, "0.05"),
                            List.of("calm", "-1E-9"),
                            List.of("none", ""));
        }
        assertThat(folder.resolve("out.csv")).exists();
    }

    @Test
    void thePageLoadsNothingAndTreatsNamesAsText() {
        String page = ReportHtml.page(report);
        assertThat(page)
                .doesNotContain("<b id=", "<script src", "<link")
                .contains("default-src 'none'", "&lt;/script&gt;");
        assertThat(page.split("</script>", -1)).hasSize(4);
    }
}
