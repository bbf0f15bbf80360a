package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.program.Choice;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The column of each open choice in a linear model. */
record ChoiceColumns(Map<Choice, Integer> byChoice) {
    Collection<Integer> all() {
        return byChoice.values();
    }

    List<Integer> major() {
        return byChoice.entrySet().stream()
                .filter(column -> column.getKey().kind().major())
                .map(Map.Entry::getValue)
                .toList();
    }

    Map<Choice, Boolean> read(double[] values) {
        return byChoice.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, column -> values[column.getValue()] > 0.5));
    }

    /** By column, of those choices that have one. */
    Map<Integer, Double> valuesOf(Map<Choice, Boolean> decided) {
        return byChoice.entrySet().stream()
                .filter(column -> decided.containsKey(column.getKey()))
                .collect(Collectors.toMap(
                        Map.Entry::getValue, column -> decided.getOrDefault(column.getKey(), false) ? 1.0 : 0.0));
    }

    static Map<Integer, Double> rounded(double[] values, Collection<Integer> columns) {
        return columns.stream().collect(Collectors.toMap(column -> column, column -> values[column] > 0.5 ? 1.0 : 0.0));
    }
}
