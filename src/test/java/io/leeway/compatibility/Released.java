package io.leeway.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lists of what version 0.2.0 offers, which hold all that 0.1.0 did. They were written by {@link #main}, run in a checkout of that version with its
 * classes on the class path, and are made again only for a new release.
 */
final class Released {
    private Released() {}

    static List<String> list(String name) throws IOException {
        return Files.readAllLines(CommandSurface.SAMPLES.resolve(name + ".txt"));
    }

    /** The lines of a released list that are no longer offered. */
    static List<String> gone(String name, Set<String> offered) throws IOException {
        // A field that was always null or empty in the samples was listed without its type.
        var untyped = offered.stream()
                .map(line -> line.replaceFirst(": (number|string|boolean)$", ""))
                .collect(Collectors.toSet());
        return list(name).stream()
                .filter(line -> !offered.contains(line)
                        && !untyped.contains(line)
                        && !line.startsWith(JavaSurface.TO_IMPLEMENT))
                .toList();
    }

    /** The methods that a caller's implementation of a released interface would now lack. */
    static List<String> newlyAbstract(Set<String> offered) throws IOException {
        var released = Set.copyOf(list("java"));
        return offered.stream()
                .filter(line -> line.startsWith(JavaSurface.TO_IMPLEMENT) && !released.contains(line))
                .filter(line -> released.contains(line.split(" ", -1)[1] + " interface"))
                .toList();
    }

    /** Every property's name in the schemas of the messages, the system file and the chart. */
    static Set<String> schemaFields() throws IOException {
        var lines = new TreeSet<String>();
        try (var schemas = Files.list(Path.of("docs/schemas"))) {
            for (var file : Stream.concat(schemas, Stream.of(Path.of("helm/leeway/values.schema.json")))
                    .toList()) {
                for (JsonNode properties : withProperties(new ObjectMapper().readTree(file.toFile()))
                        .toList()) {
                    properties.fieldNames().forEachRemaining(name -> lines.add(file.getFileName() + " " + name));
                }
            }
        }
        return lines;
    }

    private static Stream<JsonNode> withProperties(JsonNode node) {
        return Stream.concat(
                Stream.ofNullable(node.get("properties")), node.valueStream().flatMap(Released::withProperties));
    }

    public static void main(String[] arguments) throws Exception {
        var scratch = Files.createTempDirectory("leeway-lists");
        var lists = Map.of(
                "java",
                JavaSurface.of(JavaSurface.publicTypes()),
                "flags",
                CommandSurface.flags(CommandSurface.commandLine().getCommandSpec()),
                "output",
                CommandSurface.outputFields(scratch),
                "columns",
                CommandSurface.csvColumns(scratch),
                "keys",
                DaemonSurface.keys(scratch),
                "routes",
                DaemonSurface.routes(),
                "metrics",
                DaemonSurface.metrics(scratch),
                "schemas",
                schemaFields());
        for (var list : lists.entrySet()) {
            Files.write(CommandSurface.SAMPLES.resolve(list.getKey() + ".txt"), list.getValue());
        }
    }
}
