package io.leeway.cli.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** What {@code check} found in a file's networks, as a table or as JSON. */
final class CheckReport {
    private static final int BROKEN_SHOWN = 50;
    private static final Comparator<String> BY_NAME =
            Comparator.comparingInt(String::length).thenComparing(name -> name);

    private final Map<String, String> rows = new LinkedHashMap<>();
    private final List<Field> fields = new ArrayList<>();
    private final List<Broken> broken = new ArrayList<>();

    private interface Field {
        void write(JsonGenerator json) throws IOException;
    }

    private record Broken(String kind, String id, double amount, String unit) {}

    void row(String label, String format, Object... values) {
        rows.put(label, String.format(Locale.ROOT, format, values));
    }

    void count(String key, int value) {
        fields.add(json -> json.writeNumberField(key, value));
    }

    void number(String key, double value) {
        fields.add(json -> json.writeNumberField(key, rounded(value)));
    }

    void numbers(String key, Map<String, Double> byName) {
        var sorted = new TreeMap<String, Double>(BY_NAME);
        sorted.putAll(byName);
        fields.add(json -> {
            json.writeObjectFieldStart(key);
            for (var entry : sorted.entrySet()) {
                json.writeNumberField(entry.getKey(), rounded(entry.getValue()));
            }
            json.writeEndObject();
        });
    }

    void broken(String kind, String id, double amount, String unit) {
        broken.add(new Broken(kind, id, amount, unit));
    }

    String table(String file, String conditions) {
        var lines = new ArrayList<String>();
        lines.add(
                file + (broken.isEmpty() ? " is valid. " : " can be read, but breaks its limits. ") + conditions + ":");
        rows.put("Broken limits", broken.isEmpty() ? "none" : String.valueOf(broken.size()));
        rows.forEach((label, value) -> lines.add("  %-20s%s".formatted(label, value)));
        broken.stream()
                .limit(BROKEN_SHOWN)
                .forEach(limit -> lines.add(String.format(
                        Locale.ROOT,
                        "    %s %s: %.4f %s beyond its limit",
                        limit.kind(),
                        limit.id(),
                        limit.amount(),
                        limit.unit())));
        if (broken.size() > BROKEN_SHOWN) {
            lines.add("    and " + (broken.size() - BROKEN_SHOWN) + " more, which --json lists");
        }
        return String.join(System.lineSeparator(), lines);
    }

    String json() throws IOException {
        var text = new StringWriter();
        try (var json = new JsonFactory().createGenerator(text)) {
            json.writeStartObject();
            for (var field : fields) {
                field.write(json);
            }
            json.writeArrayFieldStart("brokenLimits");
            for (var limit : broken) {
                json.writeStartObject();
                json.writeStringField("kind", limit.kind());
                json.writeStringField("id", limit.id());
                json.writeNumberField("amount", Math.round(limit.amount() * 1e5) / 1e5);
                json.writeStringField("unit", limit.unit());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        return text.toString();
    }

    private static double rounded(double value) {
        return Math.round(value * 1e8) / 1e8;
    }
}
