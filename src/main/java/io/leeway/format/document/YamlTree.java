package io.leeway.format.document;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * YAML to {@link Node}s, from SnakeYAML's events: no object is ever constructed from a tag.
 *
 * @deprecated Plumbing of Leeway's own.
 */
@Deprecated(since = "0.3.0")
public final class YamlTree {
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Parser parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int aliases;

    private record Anchored(Node node, long values) {}

    private YamlTree(String text) {
        var options = new LoaderOptions();
        options.setCodePointLimit(InputLimits.SYSTEM_FILE_BYTES);
        parser = new ParserImpl(new StreamReader(text), options);
    }

    public static Node parse(String text) {
        try {
            return new YamlTree(tidy(text)).document();
        } catch (MarkedYAMLException e) {
            var problem = String.valueOf(e.getProblem());
            var began = e.getContextMark() == null
                    ? ""
                    : " (" + e.getContext() + " from line "
                            + (e.getContextMark().getLine() + 1) + ")";
            throw new SyntaxException(
                    e.getProblemMark() == null ? 1 : e.getProblemMark().getLine() + 1,
                    "not valid YAML: " + Words.oneLine(plainly(problem, began)));
        } catch (ReaderException e) {
            int at = Math.max(0, text.indexOf(e.getCodePoint()));
            throw new SyntaxException(
                    1
                            + (int) text.substring(0, at)
                                    .chars()
                                    .filter(c -> c == '\n')
                                    .count(),
                    "the character U+%04X is not allowed in YAML".formatted(e.getCodePoint()));
        } catch (YAMLException | NumberFormatException e) {
            throw new SyntaxException(1, "not valid YAML: " + Words.oneLine(String.valueOf(e.getMessage())));
        }
    }

    /** Makes plain spaces of pasted no-break spaces, and of tabs that do not indent. */
    private static String tidy(String text) {
        var tidied = new StringBuilder(text.length());
        int number = 0;
        for (var line : (Iterable<String>) text.lines()::iterator) {
            number++;
            // SnakeYAML takes quadratic time over one long scalar.
            if (line.length() > InputLimits.LINE_CHARACTERS) {
                throw new SyntaxException(
                        number, "longer than the limit of " + InputLimits.LINE_CHARACTERS + " characters in a line");
            }
            var spaced = line.replace('\u00A0', ' ').stripTrailing();
            var content = spaced.stripLeading();
            tidied.append(spaced, 0, spaced.length() - content.length());
            tidied.append(content.replace('\t', ' ')).append('\n');
        }
        return tidied.toString();
    }

    private Node document() {
        Node found = new Node.Empty(1);
        parser.getEvent();
        while (parser.getEvent().is(Event.ID.DocumentStart)) {
            var node = value(1);
            if (found instanceof Node.Empty) {
                found = node;
            } else if (!(node instanceof Node.Empty)) {
                throw new SyntaxException(node.line(), "a second YAML document begins here; a file holds one system");
            }
            parser.getEvent();
        }
        return found;
    }

    private Node value(int depth) {
        var event = (NodeEvent) parser.getEvent();
        int line = event.getStartMark().getLine() + 1;
        if (event instanceof AliasEvent) {
            return alias(event.getAnchor(), line, depth);
        }
        long before = values;
        TreeLimits.check(line, depth, ++values);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            boolean empty = scalar.isPlain() && NULLS.contains(scalar.getValue());
            node = empty ? new Node.Empty(line) : new Node.Scalar(line, Words.composed(scalar.getValue()));
        } else {
            node = event.is(Event.ID.SequenceStart) ? sequence(line, depth) : mapping(line, depth);
            parser.getEvent();
        }
        if (event.getAnchor() != null) {
            anchors.put(event.getAnchor(), new Anchored(node, values - before));
        }
        return node;
    }

    private Node alias(String name, int line, int depth) {
        var anchored = anchors.get(name);
        if (anchored == null) {
            throw new SyntaxException(line, Words.noSuch("earlier anchor", name, anchors.keySet()));
        }
        if (++aliases > InputLimits.YAML_ALIASES) {
            throw new SyntaxException(line, "more than the limit of " + InputLimits.YAML_ALIASES + " aliases");
        }
        values += anchored.values();
        TreeLimits.check(line, depth, values);
        return anchored.node();
    }

    private Node sequence(int line, int depth) {
        var items = new ArrayList<Node>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        return new Node.Sequence(line, items);
    }

    private Node mapping(int line, int depth) {
        var mapping = Node.Mapping.empty(line);
        var merged = new ArrayList<Node>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            var key = value(depth + 1);
            if (!(key instanceof Node.Scalar name)) {
                throw new SyntaxException(key.line(), "a key must be a word, not " + key.describe());
            }
            var value = value(depth + 1);
            if (name.text().equals("<<")) {
                merged.addAll(value instanceof Node.Sequence several ? several.items() : List.of(value));
            } else {
                mapping.add(new Node.Entry(key.line(), name.text(), value));
            }
        }
        for (var source : merged) {
            if (!(source instanceof Node.Mapping defaults)) {
                throw new SyntaxException(line, "<< merges a set of keys, not " + source.describe());
            }
            defaults.entries().forEach(mapping.entries()::putIfAbsent);
        }
        return mapping;
    }

    private static String plainly(String problem, String began) {
        if (problem.contains("(TAB)")) {
            return "indent with spaces, not tabs";
        }
        boolean misaligned = problem.matches("expected <block end>, but found '(\\?|-|<block \\w+ start>)'");
        return (misaligned ? "this line is not indented like those that it belongs with" : problem) + began;
    }
}
