package io.leeway.format.network;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One element of a pandapower table. */
record PandapowerRow(String table, String index, Map<String, Integer> columns, List<Node> cells) {
    /** The rows of a pandas frame in its "split" form, which pandapower stores as JSON inside a string. */
    static List<PandapowerRow> of(String table, @Nullable Node frame) {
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
                    .mapToObj(i -> new PandapowerRow(
                            table,
                            key(text(index.items().get(i))),
                            columns,
                            ((Node.Sequence) data.items().get(i)).items()))
                    .toList();
        }
        throw new SyntaxException(
                frame.line(), "the table " + Words.quote(table) + " is not as pandapower's to_json writes it");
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

    String name() {
        return table + " " + index;
    }

    boolean inService() {
        return flag("in_service", true);
    }

    boolean has(String column) {
        return columns.containsKey(column);
    }

    /** Empty where the column or its value is missing. */
    String text(String column) {
        var at = columns.get(column);
        var text = at == null ? "" : text(cells.get(at));
        return text.equalsIgnoreCase("nan") ? "" : text;
    }

    /** The index of another element. */
    String reference(String column) {
        return key(text(column));
    }

    boolean flag(String column, boolean absent) {
        return text(column).isEmpty()
                ? absent
                : text(column).equalsIgnoreCase("true")
                        || (!text(column).equalsIgnoreCase("false") && number(column) != 0);
    }

    double number(String column) {
        var value = Decimals.parse(text(column));
        if (value == null) {
            throw new BadInputException(
                    has(column)
                            ? column + " must be a number, not " + Words.quote(text(column))
                            : column + " is missing; save the network again with pandapower 2 or later");
        }
        return value;
    }

    double number(String column, double absent) {
        return text(column).isEmpty() || text(column).equals("Infinity") ? absent : number(column);
    }

    private static String text(Node cell) {
        return cell instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    /** pandas writes whole numbers as 3.0 once their column has held a gap. */
    private static String key(String index) {
        return index.endsWith(".0") ? index.substring(0, index.length() - 2) : index;
    }
}
