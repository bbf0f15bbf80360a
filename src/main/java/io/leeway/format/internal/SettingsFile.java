package io.leeway.format.internal;

import io.leeway.format.document.InputLimits;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.YamlTree;
import io.leeway.system.BadInputException;
import java.util.stream.Stream;

/** What a system file and a link file share: they are YAML or JSON, and hold keys. */
public final class SettingsFile {
    private SettingsFile() {}

    /** {@code holds} says what such a file holds, for the refusal of one that has no keys */
    public static Node.Mapping tree(TextFile file, String holds) {
        if (file.text().length() > InputLimits.SYSTEM_FILE_BYTES) {
            throw new BadInputException(
                    file.name() + ": larger than the limit of " + InputLimits.size(InputLimits.SYSTEM_FILE_BYTES));
        }
        var start = file.text().stripLeading();
        boolean json = start.startsWith("//")
                || (start.startsWith("{") && start.substring(1).stripLeading().startsWith("\""));
        try {
            var tree = json ? JsonTree.parse(file.text()) : YamlTree.parse(file.text());
            if (tree instanceof Node.Mapping mapping) {
                return mapping;
            }
            throw new SyntaxException(tree.line(), holds + ", but this holds " + tree.describe());
        } catch (SyntaxException e) {
            throw e.in(file.name());
        }
    }

    public static boolean isLink(Node.Mapping keys) {
        return keys.get("electricity") == null
                && Stream.of("system", "sources", "devices", "mqtt").anyMatch(keys.entries()::containsKey);
    }
}
