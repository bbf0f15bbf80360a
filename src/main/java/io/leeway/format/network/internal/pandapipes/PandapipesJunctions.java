package io.leeway.format.network.internal.pandapipes;

import io.leeway.format.document.Words;
import io.leeway.format.network.internal.draft.ImportLog;
import io.leeway.format.network.internal.pandas.PandasRow;
import io.leeway.system.BadInputException;
import io.leeway.system.GasNetwork.Node;
import io.leeway.system.GasProperties;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** A pandapipes network's junctions, by their indices, with their heights and temperatures. */
final class PandapipesJunctions {
    private final Map<String, Node> live = new LinkedHashMap<>();
    private final Set<String> known = new HashSet<>();
    private final Map<String, Double> kelvins = new HashMap<>();
    private final double usualKelvin;

    /** Each has the atmosphere's pressure as its least, and as yet no real upper limit. */
    PandapipesJunctions(List<PandasRow> rows, ImportLog log) {
        rows.forEach(row -> known.add(row.index()));
        log.eachInService(rows, row -> {
            double heightM = new Node(row.index(), 0, 1, row.number("height_m", 0)).heightM();
            var node = new Node(row.index(), ImportLog.tidy(GasProperties.ambientBar(heightM)), 1e6, heightM);
            if (live.put(row.index(), node) != null) {
                throw new BadInputException("there is already a junction " + row.index());
            }
            kelvins.put(row.index(), row.number("tfluid_k"));
        });
        if (rows.stream().noneMatch(row -> kelvins.containsKey(row.index()))) {
            log.problems().add(0, "the network has no junction in service");
        }
        log.problems().throwIfAny();
        var counts = new TreeMap<Double, Integer>();
        kelvins.values().forEach(kelvin -> counts.merge(kelvin, 1, Integer::sum));
        usualKelvin =
                Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    /** The junction that a column refers to. */
    String in(PandasRow row, String column) {
        var id = row.reference(column);
        if (!known.contains(id)) {
            throw new BadInputException("there is no junction " + Words.quote(id));
        }
        return id;
    }

    boolean live(String id) {
        return live.containsKey(id);
    }

    List<Node> nodes() {
        return List.copyOf(live.values());
    }

    double absoluteBar(String id, double gaugeBar) {
        return ImportLog.tidy(gaugeBar
                + GasProperties.ambientBar(Objects.requireNonNull(live.get(id)).heightM()));
    }

    double usualKelvin() {
        return usualKelvin;
    }

    double kelvin(String id) {
        return kelvins.getOrDefault(id, usualKelvin);
    }

    void setKelvin(String id, double kelvin) {
        kelvins.put(id, kelvin);
    }
}
