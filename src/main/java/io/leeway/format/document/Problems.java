package io.leeway.format.document;

import io.leeway.system.BadInputException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Everything that is wrong with one file, to be reported together in the order of its lines. */
public final class Problems {
    private static final int MOST = 100;

    private final String file;
    private final Set<Problem> found = new LinkedHashSet<>();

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
                .map(problem -> file + (problem.line() > 0 ? ":" + problem.line() : "") + ": " + problem.text());
        var end = found.size() >= MOST
                ? Stream.of(file + ": stopped after " + MOST + " problems")
                : Stream.<String>empty();
        return new BadInputException(Stream.concat(lines, end).toList());
    }
}
