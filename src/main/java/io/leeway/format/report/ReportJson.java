package io.leeway.format.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** A report as one line of JSON: its facts, then each table as an array of objects. */
public final class ReportJson {
    private ReportJson() {}

    public static String line(Report report) {
        var text = new StringWriter();
        try (var json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            json.writeNumberField("schema", 1);
            json.writeStringField("type", report.type());
            for (var fact : report.facts().entrySet()) {
                json.writeStringField(fact.getKey(), fact.getValue());
            }
            for (var table : report.tables()) {
                if (table.reach() != Table.Reach.CSV_ONLY) {
                    write(table, json);
                }
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(Table table, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(table.key());
        for (var row : table.rows()) {
            json.writeStartObject();
            for (int index = 0; index < row.size(); index++) {
                var column = table.columns().get(index);
                var cell = row.get(index);
                json.writeFieldName(column.key());
                if (!column.numeric()) {
                    json.writeString(cell.shown());
                } else if (Double.isNaN(cell.number())) {
                    json.writeNull();
                } else {
                    json.writeNumber(Digits.of(cell.number()));
                }
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
