package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import io.leeway.format.input.ReadOptions;
import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The {@link ReadOptions} that hold for one file.
 *
 * @param prefix what must stand before an option's value, in advice, to aim it at this file
 * @param atEnd whether times end their intervals; absent if the user has not said
 * @param matched collects the pairs that found their heading, in this file and the others
 * @param stepsLeft how many more steps its registers and logs may be cut into
 */
public record FileOptions(
        String prefix,
        List<Pair> columns,
        List<Pair> only,
        @Nullable ZoneId zone,
        @Nullable Boolean atEnd,
        @Nullable Boolean dayFirst,
        Set<Pair> matched,
        AtomicLong stepsLeft) {

    /** The two sides of an equals sign. */
    public record Pair(String option, String typed, String left, String right) {}

    public static FileOptions of(ReadOptions options, Path file, List<Path> files, Set<Pair> matched, long mostSteps) {
        var scope = new Scope(file, files);
        return new FileOptions(
                files.size() > 1 ? scope.shortestName() + ":" : "",
                scope.pairs("--column", "QUANTITY=HEADING", options.columns()),
                scope.pairs("--only", "HEADING=VALUE", options.only()),
                scope.one("--zone", options.zones()).map(FileOptions::zone).orElse(null),
                scope.one("--stamps", options.stamps())
                        .map(word -> isFirst("--stamps", word, "end", "start"))
                        .orElse(null),
                scope.one("--dates", options.dates())
                        .map(word -> isFirst("--dates", word, "day-first", "month-first"))
                        .orElse(null),
                matched,
                new AtomicLong(mostSteps));
    }

    /** An option as a shell takes it. */
    public String advice(String option, String value) {
        var text = prefix + Words.oneLine(value);
        return option + " " + (text.matches("[\\w=:/.+-]+") ? text : "'" + text.replace("'", "'\\''") + "'");
    }

    private static ZoneId zone(String name) {
        return Zones.named(name)
                .orElseThrow(() -> new BadInputException(
                        "--zone must be a zone such as Europe/Berlin, UTC or +01:00, perhaps after one of the files' names and a colon, not "
                                + Words.quote(name)));
    }

    private static boolean isFirst(String option, String word, String first, String second) {
        if (!word.equalsIgnoreCase(first) && !word.equalsIgnoreCase(second)) {
            throw new BadInputException(option + " must be " + first + " or " + second
                    + ", perhaps after one of the files' names and a colon, not " + Words.quote(word));
        }
        return word.equalsIgnoreCase(first);
    }

    private record Scope(Path file, List<Path> files) {
        String shortestName() {
            var name = String.valueOf(file.getFileName());
            return files.stream().filter(other -> names(other).contains(name)).count() == 1 ? name : file.toString();
        }

        List<Pair> pairs(String option, String form, List<String> entries) {
            return entries.stream()
                    .flatMap(typed -> own(typed).or(() -> common(typed)).stream()
                            .map(text -> {
                                int sign = text.indexOf('=');
                                if (sign < 1) {
                                    throw new BadInputException(
                                            option + " must be " + form + ", not " + Words.quote(typed));
                                }
                                return new Pair(
                                        option,
                                        typed,
                                        Words.trim(text.substring(0, sign)),
                                        Words.composed(Words.trim(text.substring(sign + 1))));
                            }))
                    .toList();
        }

        /** The file's own entry beats one for all files. */
        Optional<String> one(String option, List<String> entries) {
            var own = entries.stream()
                    .flatMap(typed -> own(typed).stream())
                    .distinct()
                    .toList();
            var found = own.isEmpty()
                    ? entries.stream()
                            .flatMap(typed -> common(typed).stream())
                            .distinct()
                            .toList()
                    : own;
            if (found.size() > 1) {
                throw new BadInputException(
                        option + " is given twice for " + file + "; put a file's name and a colon before each");
            }
            return found.stream().findAny().map(Words::trim);
        }

        private Optional<String> own(String typed) {
            return after(file, typed);
        }

        private Optional<String> common(String typed) {
            return files.stream().anyMatch(each -> after(each, typed).isPresent())
                    ? Optional.empty()
                    : Optional.of(typed);
        }

        private static Optional<String> after(Path path, String typed) {
            return names(path).stream()
                    .filter(name -> typed.startsWith(name + ":"))
                    .findFirst()
                    .map(name -> typed.substring(name.length() + 1));
        }

        private static List<String> names(Path path) {
            return List.of(path.toString(), "./" + path, String.valueOf(path.getFileName()));
        }
    }
}
