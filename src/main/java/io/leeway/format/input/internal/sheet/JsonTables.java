package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the JSON of providers' web services as a table: a list of records, or lists side by side. */
public final class JsonTables {
    private static final Pattern MESSAGE_KEY = Pattern.compile("\"(values|system|issuedAt|schema)\"\\s*:");

    /** Open-Meteo's series, the finest first. */
    private static final List<String> SERIES = List.of("minutely_15", "hourly");

    /** Open-Meteo's tables that are no forecast for a step. */
    private static final List<String> OTHER_TABLES = List.of("current", "current_weather", "daily");
    /** Of what a document says once, these belong to each of its records. */
    private static final Set<String> SHARED = Set.of("currency", "unit");

    private static final String UNIX_SECONDS = "unix_seconds";

    private final String name;
    private final List<Row> titles = new ArrayList<>();
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<Row> records = new ArrayList<>();
    private final Set<String> unread = new TreeSet<>();
    private Map<String, String> wrapping = Map.of();
    private Node.Mapping last = Node.Mapping.empty(0);
    private int documents;
    private boolean anyList;
    private long cells;

    private JsonTables(String name) {
        this.name = name;
    }

    /** Empty for Leeway's own messages, and for what is neither, whose faults their reader names. */
    public static Optional<Sheet> sheet(String name, String text, Consumer<String> notes) {
        if (MESSAGE_KEY.matcher(text).find()) {
            return Optional.empty();
        }
        var table = new JsonTables(name);

        try {
            JsonTree.forEach(text, node -> {
                if (node instanceof Node.Mapping document) {
                    table.take(document, table.documents++);
                }
            });
        } catch (SyntaxException e) {
            if (table.columns.size() < 2 && !text.contains("\"type\"")) {
                throw e.in(name);
            }
            return Optional.empty();
        }
        table.requireContent(text);
        Reply.paging(table.wrapping, table.records.size()).ifPresent(note -> notes.accept(name + ": " + note));
        table.unread.forEach(key -> notes.accept(name + ": the table " + Words.quote(key) + " was not read"));
        var rows = new ArrayList<>(table.titles);
        rows.add(new Row(0, List.copyOf(table.columns.keySet())));
        rows.addAll(table.records);
        return table.columns.size() < 2 ? Optional.empty() : Optional.of(new ListedSheet(name + ", record", rows));
    }

    private void requireContent(String text) {
        if (documents == 1) {
            Reply.requireContent(name, last, anyList);
        }
        if (records.isEmpty() && !unread.isEmpty()) {
            throw new BadInputException(
                    name
                            + ": it has only the weather of the present or of whole days; ask for hourly or minutely_15 values");
        } else if (records.isEmpty() && (anyList || text.matches("[\\s\\[\\]]*"))) {
            throw Reply.empty(name, "");
        }
    }

    private void take(Node.Mapping document, int location) {
        last = document;
        boolean weather = false;
        for (var key : OTHER_TABLES) {
            if (document.get(key) instanceof Node.Mapping table && table.get("time") != null) {
                unread.add(key);
                weather = true;
            }
        }
        for (var key : SERIES) {
            if (document.get(key) instanceof Node.Mapping series) {
                title(document);
                sideBySide(
                        series,
                        document.get(key + "_units") instanceof Node.Mapping units ? units : Node.Mapping.empty(0),
                        location,
                        SERIES.indexOf(key));
                weather = true;
            }
        }
        if (document.get(UNIX_SECONDS) instanceof Node.Sequence && document.get("price") != null) {
            energyCharts(document);
            return;
        }
        anyList |= weather;
        if (weather) {
            return;
        }
        var longest = document.entries().values().stream()
                .map(Node.Entry::value)
                .flatMap(value -> value instanceof Node.Sequence list
                                && !list.items().isEmpty()
                                && list.items().get(0) instanceof Node.Mapping
                        ? Stream.of(list)
                        : Stream.empty())
                .max(Comparator.comparingInt(list -> list.items().size()));
        if (longest.isEmpty()) {
            add(flat("", document, new LinkedHashMap<>()), 0);
            return;
        }
        title(document);
        anyList = true;
        wrapping = flat("", document, new LinkedHashMap<>());
        var shared = new LinkedHashMap<>(wrapping);
        shared.keySet().retainAll(SHARED);
        longest.get().items().forEach(item -> add(flat("", item, new LinkedHashMap<>(shared)), 0));
    }

    private void energyCharts(Node.Mapping document) {
        anyList = true;
        if (!(document.get(UNIX_SECONDS) instanceof Node.Sequence times)
                || !(document.get("price") instanceof Node.Sequence prices)
                || prices.items().size() != times.items().size()) {
            throw new BadInputException(name + ": 'price' is not a list with one value for each time");
        }
        var heading = "price ("
                + (document.get("unit") instanceof Node.Scalar unit
                        ? unit.text().replace(" ", "")
                        : "EUR/MWh") + ")";
        for (int at = 0; at < times.items().size(); at++) {
            add(
                    flat(
                            heading,
                            prices.items().get(at),
                            flat("start", spelt(times.items().get(at)), new LinkedHashMap<>())),
                    0);
        }
    }

    /** In a table, Unix time from 2030 on could be a date and an hour, but here its key says what it is. */
    private static Node spelt(Node unixTime) {
        return unixTime instanceof Node.Scalar seconds && seconds.text().matches("\\d{10}(\\.0+)?")
                ? new Node.Scalar(
                        seconds.line(),
                        Instant.ofEpochSecond(Long.parseLong(seconds.text().substring(0, 10)))
                                .toString())
                : unixTime;
    }

    /** Of what a document says of itself, only the zone matters, and an offset is surer than a zone's name. */
    private void title(Node.Mapping document) {
        for (var key : List.of("utc_offset_seconds", "timezone")) {
            if (document.get(key) instanceof Node.Scalar value) {
                var title = new Row(0, List.of(key + ": " + value.text()));
                if (!titles.contains(title) && titles.size() < 2) {
                    titles.add(title);
                }
                return;
            }
        }
    }

    private void sideBySide(Node.Mapping series, Node.Mapping units, int location, int table) {
        int length = series.get("time") instanceof Node.Sequence times
                ? times.items().size()
                : 0;
        for (int at = 0; at < length; at++) {
            var record = new LinkedHashMap<String, String>();
            for (var entry : series.entries().values()) {
                if (!(entry.value() instanceof Node.Sequence values)
                        || values.items().size() != length) {
                    throw new BadInputException(
                            name + ": " + Words.quote(entry.key()) + " is not a list with one value for each time");
                }
                flat(
                        entry.key()
                                + (units.get(entry.key()) instanceof Node.Scalar unit ? " (" + unit.text() + ")" : ""),
                        values.items().get(at),
                        record);
            }
            record.put("location_id", String.valueOf(location));
            add(record, table);
        }
    }

    private static Map<String, String> flat(String heading, Node node, Map<String, String> record) {
        if (node instanceof Node.Mapping mapping) {
            mapping.entries()
                    .values()
                    .forEach(entry -> flat((heading + " " + entry.key()).strip(), entry.value(), record));
        } else if (!(node instanceof Node.Sequence)) {
            record.put(heading, node instanceof Node.Scalar value ? ListedSheet.number(Words.trim(value.text())) : "");
        }
        return record;
    }

    private void add(Map<String, String> record, int table) {
        record.keySet().forEach(heading -> columns.putIfAbsent(heading, columns.size()));
        cells += Math.max(1, columns.size());
        ListedSheet.requireWithinLimit(name, cells);
        records.add(new Row(
                records.size() + 1,
                columns.keySet().stream()
                        .map(heading -> record.getOrDefault(heading, ""))
                        .toList(),
                table));
    }
}
