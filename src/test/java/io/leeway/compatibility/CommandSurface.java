package io.leeway.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The commands with their flags, and the fields that they print. */
final class CommandSurface {
    static final Path SAMPLES = Path.of("src/test/resources/released");

    private CommandSurface() {}

    static CommandLine commandLine() throws ReflectiveOperationException {
        Method factory = Main.class.getDeclaredMethod("commandLine", String[].class);
        factory.setAccessible(true);
        return (CommandLine) factory.invoke(null, (Object) new String[0]);
    }

    static Set<String> flags(CommandSpec command) {
        var lines = new TreeSet<String>();
        var name = command.qualifiedName();
        lines.add(name);
        for (var option : command.options()) {
            Stream.of(option.names())
                    .forEach(flag ->
                            lines.add(name + " " + flag + (option.arity().min() > 0 ? " VALUE" : "")));
            if (option.negatable()) {
                lines.add(name + " " + option.longestName() + " can be negated");
            }
        }
        command.positionalParameters()
                .forEach(parameter ->
                        lines.add(name + " argument " + parameter.index().min()));
        command.subcommands().values().forEach(sub -> lines.addAll(flags(sub.getCommandSpec())));
        return lines;
    }

    /** Runs each command that prints JSON or CSV on the released samples. */
    static Set<String> outputFields(Path scratch) throws IOException, ReflectiveOperationException {
        var stores = SAMPLES.resolve("six-hub-stores.yaml").toString();
        var small = SAMPLES.resolve("small.yaml").toString();
        var history = run("generate", small, "--days", "38");
        var wind = Files.writeString(scratch.resolve("wind.csv"), history).toString();
        var cold = Files.writeString(scratch.resolve("cold.csv"), "start,hub,heatMw\n2026-01-05T12:00Z,hub,30\n")
                .toString();
        var lines = new TreeSet<String>();
        Stream.of(history.lines().findFirst().orElseThrow().split(","))
                .forEach(column -> lines.add("generate " + column));
        var lastDay = lastDay(history);
        lines.addAll(jsonFields("solve", run("solve", stores, "--at", "2026-01-05T12:00Z", "--json")));
        lines.addAll(jsonFields(
                "solve", run("solve", small, wind, "--at", lastDay.toString(), "--alpha", "0.01", "--json")));
        lines.addAll(jsonFields(
                "solve", run("solve", small, cold, "--at", "2026-01-05T12:00Z", "--method", "scenario", "--json")));
        lines.addAll(jsonFields("check", run("check", stores, "--json")));
        lines.addAll(jsonFields("check", run("check", "src/test/resources/formats/village.m", "--json")));
        lines.addAll(jsonFields(
                "backtest",
                run(
                        "backtest",
                        small,
                        wind,
                        "--from",
                        lastDay.toString(),
                        "--to",
                        lastDay.plusHours(4).toString(),
                        "--json",
                        "--baselines")));
        lines.addAll(jsonFields("study hubs", run("study", "hubs", small, "--json")));
        for (var study : List.of("alpha", "correlation", "exactness")) {
            lines.addAll(jsonFields(
                    "study " + study, run("study", study, stores, "--levels", "0.05", "--scenarios", "8", "--json")));
        }
        return lines;
    }

    /** The columns of every table that a report writes as CSV, each with its place, since a reader may go by either. */
    static Set<String> csvColumns(Path scratch) throws IOException, ReflectiveOperationException {
        var stores = SAMPLES.resolve("six-hub-stores.yaml").toString();
        var small = SAMPLES.resolve("small.yaml").toString();
        var history = run("generate", small, "--days", "38");
        var wind = Files.writeString(scratch.resolve("wind.csv"), history).toString();
        var from = lastDay(history);
        var period = List.of(
                small,
                wind,
                "--from",
                from.toString(),
                "--to",
                from.plusHours(4).toString());
        var levels = List.of(stores, "--levels", "0.05", "--scenarios", "8");
        var reports = Map.of(
                "backtest --baselines",
                period,
                "study size --of farm --sizes 6,7",
                period,
                "study hubs",
                List.of(small),
                "study alpha",
                levels,
                "study correlation",
                levels,
                "study exactness",
                levels);
        var lines = new TreeSet<String>();
        for (var report : reports.entrySet()) {
            var folder = Files.createTempDirectory(scratch, "csv");
            var command = List.of(report.getKey().split(" "));
            run(Stream.of(
                            command,
                            report.getValue(),
                            List.of("--csv", folder.resolve("report.csv").toString()))
                    .flatMap(List::stream)
                    .toArray(String[]::new));
            try (var files = Files.list(folder)) {
                for (var file : files.toList()) {
                    var columns = List.of(Files.readAllLines(file).get(0).split(","));
                    columns.forEach(column -> lines.add("%s %s %d %s"
                            .formatted(
                                    report.getKey().split(" --", 2)[0],
                                    file.getFileName(),
                                    columns.indexOf(column) + 1,
                                    column)));
                }
            }
        }
        return lines;
    }

    private static OffsetDateTime lastDay(String history) {
        return OffsetDateTime.parse(
                        history.lines().reduce((a, b) -> b).orElseThrow().replaceAll(".*?(\\d{4}-[^,]+).*", "$1"))
                .minusDays(2);
    }

    /** The path and the type of every value in these JSON lines. */
    static Set<String> jsonFields(String command, String jsonLines) throws IOException {
        var lines = new TreeSet<String>();
        for (JsonNode line : new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(jsonLines)
                .readAll()) {
            addFields(command + " " + line.path("type").asText(), line, lines);
        }
        return lines;
    }

    private static void addFields(String path, JsonNode node, Set<String> lines) {
        lines.add(path);
        if (node.isObject()) {
            node.properties().forEach(field -> addFields(path + "/" + field.getKey(), field.getValue(), lines));
        } else if (node.isArray()) {
            node.forEach(item -> addFields(path + "[]", item, lines));
        } else if (!node.isNull()) {
            lines.remove(path);
            lines.add(path + ": " + node.getNodeType().name().toLowerCase(Locale.ROOT));
        }
    }

    private static String run(String... arguments) throws ReflectiveOperationException {
        var out = new StringWriter();
        var err = new StringWriter();
        if (commandLine()
                        .setOut(new PrintWriter(out, true))
                        .setErr(new PrintWriter(err, true))
                        .execute(arguments)
                > 1) {
            throw new IllegalStateException(String.join(" ", arguments) + ": " + err);
        }
        return out.toString();
    }
}
