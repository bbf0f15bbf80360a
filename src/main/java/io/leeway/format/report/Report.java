package io.leeway.format.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The result of a back-test or a study, apart from how it is written out.
 *
 * @param type and {@code facts} open the JSON form
 * @param paragraphs what was done and how to read it
 */
public record Report(
        String type,
        String title,
        Map<String, String> facts,
        List<String> paragraphs,
        List<Table> tables,
        List<Plot> plots) {
    /** Facts that keep the order they are given in: a key, its value, the next key and so on. */
    static Map<String, String> facts(String... keysAndValues) {
        var facts = new LinkedHashMap<String, String>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            facts.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return Collections.unmodifiableMap(facts);
    }
}
