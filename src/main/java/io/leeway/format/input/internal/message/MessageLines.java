package io.leeway.format.input.internal.message;

import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.Problems;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A file of JSON messages: one a line, or spread over lines, or in one list. */
public final class MessageLines {
    private final EnergySystem system;
    private final MessageCheck check;
    private final Problems problems;
    private final List<InputMessage> messages = new ArrayList<>();
    private final Set<String> otherSystems = new TreeSet<>();

    /** With the first line that each is about. */
    private final Map<String, Integer> notes = new LinkedHashMap<>();

    private MessageLines(TextFile file, EnergySystem system) {
        this.system = system;
        this.check = new MessageCheck(system);
        this.problems = new Problems(file.name());
    }

    public static List<InputMessage> read(TextFile file, EnergySystem system, Consumer<String> notes) {
        var lines = new MessageLines(file, system);
        lines.parse(file.text());
        var others = lines.otherSystems.stream().limit(5).map(Words::quote).collect(Collectors.joining(", "));
        if (!others.isEmpty() && lines.messages.isEmpty()) {
            lines.problems.add(0, "its messages are for the system " + others + ", not " + Words.quote(system.id()));
        } else if (!others.isEmpty()) {
            notes.accept(file.name() + ": passed over the messages for " + others);
        }
        lines.problems.throwIfAny();
        lines.notes.entrySet().stream()
                .limit(Problems.MOST)
                .forEach(note -> notes.accept(file.name() + ":" + note.getValue() + ": " + note.getKey()));
        return lines.messages;
    }

    private void parse(String text) {
        var firstLine = text.stripLeading().lines().findFirst().orElse("").strip();
        if (!firstLine.startsWith("{") || !firstLine.endsWith("}")) {
            parse(text, 0);
            return;
        }
        // One a line, so a broken line need not hide the problems after it.
        var lines = text.lines().iterator();
        for (int before = 0; lines.hasNext(); before++) {
            parse(lines.next(), before);
        }
    }

    private void parse(String text, int linesBefore) {
        try {
            JsonTree.forEach(text, node -> take(node, linesBefore + node.line()));
        } catch (SyntaxException e) {
            problems.addForRow(linesBefore + e.line(), e.reason());
        }
    }

    private void take(Node node, int line) {
        try {
            var reader = new MessageReader(
                    node, null, id -> Optional.of(system).filter(own -> own.id().equals(id)));
            var message = reader.message();
            if (message.system().equals(system.id())) {
                check.check(message);
                messages.add(message);
                reader.notes().forEach(note -> notes.putIfAbsent(note, line));
            } else {
                otherSystems.add(message.system());
            }
        } catch (BadInputException e) {
            problems.addForRow(line, String.valueOf(e.getMessage()));
        }
    }
}
