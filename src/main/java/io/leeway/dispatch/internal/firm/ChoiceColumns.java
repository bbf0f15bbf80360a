package io.leeway.dispatch.internal.firm;

import io.leeway.dispatch.internal.program.Choice;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The column of each open choice in a linear model.
 *
 * @param tallies the column that counts how many of some identical units run
 */
record ChoiceColumns(Map<Choice, Integer> byChoice, Map<List<Choice>, Integer> tallies) {
    List<Integer> all() {
        return Stream.concat(byChoice.values().stream(), tallies.values().stream())
                .toList();
    }

    /** Of identical units only their number shapes the plan. Searching for which ones would try each plan in all its orders. */
    List<Integer> major() {
        var counted = tallies.keySet().stream().flatMap(List::stream).collect(Collectors.toSet());
        var single = byChoice.entrySet().stream()
                .filter(column -> column.getKey().kind().major() && !counted.contains(column.getKey()))
                .map(Map.Entry::getValue);
        return Stream.concat(single, tallies.values().stream()).toList();
    }

    /** Those of some steps, numbered from the first column of these steps. */
    ChoiceColumns within(IntPredicate step, int firstColumn) {
        var part = new ChoiceColumns(new LinkedHashMap<>(), new LinkedHashMap<>());
        byChoice.forEach((choice, column) -> {
            if (step.test(choice.step())) {
                part.byChoice.put(choice, column - firstColumn);
            }
        });
        tallies.forEach((alike, column) -> {
            if (step.test(alike.get(0).step())) {
                part.tallies.put(alike, column - firstColumn);
            }
        });
        return part;
    }

    Map<Choice, Boolean> read(double[] values) {
        return byChoice.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, column -> values[column.getValue()] > 0.5));
    }

    /** By column, of those choices that have one. */
    Map<Integer, Double> valuesOf(Map<Choice, Boolean> decided) {
        var values = new HashMap<Integer, Double>();
        BiConsumer<List<Choice>, Integer> count = (choices, column) -> {
            if (decided.keySet().containsAll(choices)) {
                values.put(column, (double) choices.stream()
                        .filter(choice -> decided.getOrDefault(choice, false))
                        .count());
            }
        };
        byChoice.forEach((choice, column) -> count.accept(List.of(choice), column));
        tallies.forEach(count);
        return values;
    }

    static Map<Integer, Double> rounded(double[] values, Collection<Integer> columns) {
        return columns.stream()
                .collect(Collectors.toMap(column -> column, column -> (double) Math.round(values[column])));
    }
}
