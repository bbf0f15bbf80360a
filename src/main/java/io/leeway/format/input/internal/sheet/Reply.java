package io.leeway.format.input.internal.sheet;

import io.leeway.format.document.Node;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names a web service's reply that is an error, is empty, or is one page of many. */
public final class Reply {
    static final String EMPTY = ": it is an empty reply";

    private static final int SHOWN = 300;
    private static final Pattern WEB_PAGE =
            Pattern.compile("(?is)\\s*(<[?!][^>]{0,300}>\\s*){0,3}<(!doctype html|html|head|body)\\b");
    private static final Pattern PAGE_TITLE = Pattern.compile("(?i)<(?:title|h1)[^>]{0,300}>([^<]*)");
    /** InfluxDB sends this table in place of its rows, or after some of them. */
    private static final Pattern QUERY_ERROR = Pattern.compile("error,reference\r?\n,?\"?(.*?)\"?,\\d*(?m:$)");

    private static final Pattern CAUSE_KEY = Pattern.compile("(?i)error.*|reason|detail|message|title");
    private static final Pattern LIST_KEY = Pattern.compile("(?i)data|records|results?|items|prices?|.*entries");

    private Reply() {}

    /** Throws if a text that is not JSON is an error reply. */
    public static void requireNoErrorText(String name, String text) {
        if (WEB_PAGE.matcher(text).lookingAt()) {
            var title = PAGE_TITLE.matcher(text);
            throw new BadInputException(
                    name + ": it is a web page, such as an error reply" + says(title.find() ? title.group(1) : ""));
        }
        var error = QUERY_ERROR.matcher(text);
        if (error.find()) {
            throw error(name, error.group(1));
        }
    }

    /** What to add to the refusal of a text in which no table was found. */
    public static String ifShort(String text) {
        return text.length() <= SHOWN && text.strip().lines().count() == 1
                ? "; it may be an error reply" + says(text)
                : "";
    }

    /** Throws if the only document of a JSON reply is an error, or is the wrapping of no records. */
    static void requireContent(String name, Node.Mapping document, boolean hasRecords) {
        var said = Stream.concat(
                        document.entries().values().stream()
                                .filter(entry -> entry.key().startsWith("error")),
                        document.entries().values().stream()
                                .filter(entry -> CAUSE_KEY.matcher(entry.key()).matches()))
                .flatMap(entry -> sentences(entry.value()))
                .distinct()
                .collect(Collectors.joining("; "));
        boolean failed = document.entries().values().stream()
                .anyMatch(entry -> entry.key().matches("errors?")
                        ? holds(entry.value(), "true")
                                || sentences(entry.value()).findAny().isPresent()
                        : !hasRecords
                                && entry.key().matches("(?i)status_?(code)?|code")
                                && holds(entry.value(), "[45]\\d\\d"));
        boolean emptyList = document.entries().values().stream()
                .anyMatch(entry -> LIST_KEY.matcher(entry.key()).matches()
                        && entry.value() instanceof Node.Sequence list
                        && list.items().isEmpty());
        boolean dated = document.entries().values().stream()
                .anyMatch(entry -> holds(entry.value(), "\\d+[-/.]\\d+[-/.]\\d.*|\\d{10,}"));
        if (!failed && !hasRecords && (emptyList || document.entries().isEmpty())) {
            throw empty(name, said);
        } else if (failed || (!hasRecords && !dated && !said.isEmpty())) {
            throw error(name, said);
        }
    }

    private static boolean holds(Node node, String pattern) {
        return node instanceof Node.Scalar value && value.text().matches(pattern);
    }

    /** The words in a value, or those of its parts that give a cause if it has any. */
    private static Stream<String> sentences(Node node) {
        if (node instanceof Node.Mapping mapping) {
            boolean anyCause = mapping.entries().keySet().stream().anyMatch(CAUSE_KEY.asMatchPredicate());
            return mapping.entries().values().stream()
                    .filter(entry -> !anyCause || CAUSE_KEY.matcher(entry.key()).matches())
                    .flatMap(entry -> sentences(entry.value()));
        } else if (node instanceof Node.Sequence list) {
            return list.items().stream().flatMap(Reply::sentences);
        }
        return node instanceof Node.Scalar value && !holds(value, "(?i)true|false|none|[-+\\d.e ]*")
                ? Stream.of(value.text())
                : Stream.empty();
    }

    /** @param wrapping what a reply says beside its records, with the keys of nested values parted by spaces */
    static Optional<String> paging(Map<String, String> wrapping, int records) {
        var total =
                field(wrapping, "total(_?(count|records))?|count", "\\d{1,9}").map(Integer::valueOf);
        boolean more = total.filter(all -> all > records).isPresent();
        var advice = "; fetch the other pages too, or ask for more records at once";
        if (more || field(wrapping, "next(_?(page|url|link))?", "(?!false).+").isPresent()) {
            return Optional.of("it is one page of a longer reply"
                    + (more ? ", with " + records + " of its " + total.orElseThrow() + " records" : "") + advice);
        }
        return field(wrapping, "limit", String.valueOf(records))
                .filter(limit -> total.isEmpty())
                .map(limit ->
                        "it may be one page of a longer reply, since it is full to its limit of " + limit + advice);
    }

    private static Optional<String> field(Map<String, String> wrapping, String key, String value) {
        return wrapping.entrySet().stream()
                .filter(each -> each.getKey().matches("(?i)(.* )?(" + key + ")")
                        && each.getValue().matches(value))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    static BadInputException error(String name, String said) {
        return new BadInputException(name + ": it is an error reply" + says(said));
    }

    /** Whether a reply was refused only for having nothing in it, as one has before the day's prices are out. */
    public static boolean wasEmpty(BadInputException refusal) {
        return refusal.problems().stream().allMatch(problem -> problem.contains(EMPTY));
    }

    static BadInputException empty(String name, String said) {
        return new BadInputException(name + EMPTY + ", with no data" + says(said));
    }

    static String says(String text) {
        var line = Words.oneLine(text.strip());
        return line.isEmpty()
                ? ""
                : "; it says '" + (line.length() > SHOWN ? line.substring(0, SHOWN) + "..." : line) + "'";
    }
}
