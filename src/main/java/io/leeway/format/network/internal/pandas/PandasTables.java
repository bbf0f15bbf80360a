package io.leeway.format.network.internal.pandas;

import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tables and settings of a network that pandapower's or pandapipes' {@code to_json} wrote. */
public final class PandasTables {
    private final Node.Mapping net;
    private final Map<String, List<PandasRow>> parsed = new HashMap<>();

    public PandasTables(String json) {
        var tree = JsonTree.parse(json);
        if (!(tree instanceof Node.Mapping wrapper) || !(PandasRow.unwrap(wrapper) instanceof Node.Mapping tables)) {
            throw new SyntaxException(tree.line(), "not a network as pandapower's or pandapipes' to_json writes it");
        }
        net = tables;
    }

    public List<PandasRow> rows(String table) {
        return parsed.computeIfAbsent(table, name -> PandasRow.of(name, net.get(name)));
    }

    /** What is not a table, such as the frequency or the fluid. */
    public PandasRow settings() {
        return PandasRow.ofAttributes("net", "", net);
    }

    /** The tables with anything in them that nobody has asked for, results aside. They are not parsed. */
    public List<String> unread() {
        return net.entries().keySet().stream()
                .filter(table -> !parsed.containsKey(table) && !table.startsWith("res_") && !table.startsWith("_"))
                .filter(table -> net.get(table) instanceof Node.Mapping frame
                        && frame.get("_class") instanceof Node.Scalar type
                        && type.text().endsWith("DataFrame")
                        && frame.get("_object") instanceof Node.Scalar json
                        && !json.text().replace(" ", "").contains("\"data\":[]"))
                .toList();
    }
}
