package io.leeway.format.network.internal.pandas;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One element of a pandapower or pandapipes table, or the attributes of one of their objects. */
public record PandasRow(String table, String index, Map<String, Integer> columns, List<Node> cells) {
    /** The rows of a pandas frame in its "split" form, which pandapower stores as JSON inside a string. */
    static List<PandasRow> of(String table, @Nullable Node frame) {
        if (!(frame instanceof Node.Mapping wrapper)
                || !(wrapper.get("_class") instanceof Node.Scalar type)
                || !type.text().endsWith("DataFrame")) {
            return List.of();
        }
        if (unwrap(wrapper) instanceof Node.Mapping split
                && split.get("columns") instanceof Node.Sequence names
                && split.get("index") instanceof Node.Sequence index
                && split.get("data") instanceof Node.Sequence data
                && index.items().size() == data.items().size()
                && data.items().stream()
                        .allMatch(row -> row instanceof Node.Sequence cells
                                && cells.items().size() == names.items().size())) {
            var columns = new HashMap<String, Integer>();
            IntStream.range(0, names.items().size())
                    .forEach(i -> columns.put(text(names.items().get(i)), i));
            return IntStream.range(0, data.items().size())
                    .mapToObj(i -> new PandasRow(
                            table,
                            key(text(index.items().get(i))),
                            columns,
                            ((Node.Sequence) data.items().get(i)).items()))
                    .toList();
        }
        throw new SyntaxException(frame.line(), "the table " + Words.quote(table) + " is not as to_json writes it");
    }

    static PandasRow ofAttributes(String table, String index, @Nullable Node object) {
        var columns = new HashMap<String, Integer>();
        var cells = new ArrayList<Node>();
        if (object instanceof Node.Mapping attributes) {
            for (var entry : attributes.entries().values()) {
                columns.put(entry.key(), cells.size());
                cells.add(entry.value());
            }
        }
        return new PandasRow(table, index, columns, cells);
    }

    public PandasRow with(String column, Object value) {
        var moreColumns = new HashMap<>(columns);
        moreColumns.put(column, cells.size());
        var moreCells = new ArrayList<>(cells);
        moreCells.add(new Node.Scalar(0, value.toString()));
        return new PandasRow(table, index, moreColumns, moreCells);
    }

    /** The attributes of the object in a cell, with the name of its class as their table; none if it holds no object. */
    public PandasRow object(String column) {
        var cell = cell(column);
        if (cell instanceof Node.Mapping wrapper && wrapper.get("_class") instanceof Node.Scalar type) {
            return ofAttributes(type.text(), index, unwrap(wrapper));
        }
        return ofAttributes("", index, cell);
    }

    /** The items of a list or an array, each as the same column of a row of its own; a lone value is a list of one. */
    public List<PandasRow> items(String column) {
        var value = plain(cell(column));
        List<Node> items = value instanceof Node.Sequence list ? list.items() : List.of(value);
        return items.stream()
                .map(item -> new PandasRow(table, index, Map.of(column, 0), List.of(item)))
                .toList();
    }

    /** The first of these columns that has a value, or else the last. Versions of the tools name them differently. */
    public String anyOf(String... names) {
        return Stream.of(names)
                .filter(name -> !text(name).isEmpty())
                .findFirst()
                .orElse(names[names.length - 1]);
    }

    /** The contents of one of pandapower's wrapped objects. */
    static @Nullable Node unwrap(Node.Mapping wrapper) {
        var inner = wrapper.get("_object");
        try {
            return inner instanceof Node.Scalar json ? JsonTree.parse(json.text()) : inner;
        } catch (SyntaxException e) {
            throw new SyntaxException(wrapper.line(), "within a table: " + e.reason());
        }
    }

    public String name() {
        return table + " " + index;
    }

    public boolean inService() {
        return flag("in_service", true);
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** Empty where the column or its value is missing. */
    public String text(String column) {
        var text = text(cell(column));
        return text.equalsIgnoreCase("nan") ? "" : text;
    }

    /** The index of another element. */
    public String reference(String column) {
        return key(text(column));
    }

    public boolean flag(String column, boolean absent) {
        return text(column).isEmpty()
                ? absent
                : text(column).equalsIgnoreCase("true")
                        || (!text(column).equalsIgnoreCase("false") && number(column) != 0);
    }

    public double number(String column) {
        var value = Decimals.parse(text(column));
        if (value == null) {
            throw new BadInputException(
                    has(column)
                            ? column + " must be a number, not " + Words.quote(text(column))
                            : column
                                    + " is missing; save the network again with pandapower 2 or later, or a recent pandapipes");
        }
        return value;
    }

    public double number(String column, double absent) {
        return text(column).isEmpty() || text(column).matches("(?i)-?inf(inity)?") ? absent : number(column);
    }

    private Node cell(String column) {
        var at = columns.get(column);
        return at == null ? new Node.Empty(0) : cells.get(at);
    }

    /** numpy's numbers and arrays come wrapped with their type. */
    private static Node plain(Node cell) {
        return cell instanceof Node.Mapping wrapper && wrapper.entries().containsKey("_object")
                ? plain(wrapper.entries().get("_object").value())
                : cell;
    }

    private static String text(Node cell) {
        var value = plain(cell);
        return value instanceof Node.Scalar scalar
                ? scalar.text()
                : value instanceof Node.Empty ? "" : value.describe();
    }

    /** pandas writes whole numbers as 3.0 once their column has held a gap. */
    private static String key(String index) {
        return index.endsWith(".0") ? index.substring(0, index.length() - 2) : index;
    }
}
