package io.leeway.format.document;

import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Everything that is wrong with one file, to be reported together in the order of its lines.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class Problems {
    /** Problems shown for one file. */
    public static final int MOST = 100;

    private static final int MOST_REPEATS = 10_000;
    private static final int OF_ONE_KIND = 3;

    private final String file;
    private final Set<Problem> found = new LinkedHashSet<>();
    private final Map<String, Integer> kinds = new HashMap<>();
    private int repeats;

    private record Problem(int line, String text) {}

    public Problems(String file) {
        this.file = file;
    }

    /** Line 0 stands for the whole file. Gives up on a file with very many problems. */
    public void add(int line, String text) {
        found.add(new Problem(line, Words.oneLine(text)));
        if (found.size() >= MOST) {
            throw failure();
        }
    }

    /** For rows, where one mistake tends to repeat: only the first few that differ just in their digits are shown. */
    public void addForRow(int line, String text) {
        if (kinds.merge(text.replaceAll("\\d+", ""), 1, Integer::sum) <= OF_ONE_KIND) {
            add(line, text);
        } else if (++repeats >= MOST_REPEATS) {
            throw failure();
        }
    }

    public boolean any() {
        return !found.isEmpty();
    }

    public void throwIfAny() {
        if (any()) {
            throw failure();
        }
    }

    public BadInputException failure() {
        var lines = found.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .map(problem -> file + (problem.line() > 0 ? ":" + problem.line() : "") + ": " + problem.text())
                .collect(Collectors.toCollection(ArrayList::new));
        if (repeats > 0) {
            lines.add(file + ": and " + (repeats >= MOST_REPEATS ? "at least " : "") + repeats + " more like these");
        }
        if (found.size() >= MOST) {
            lines.add(file + ": stopped after " + MOST + " problems");
        }
        return new BadInputException(lines);
    }
}
