package io.leeway.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;

/** One run of the command line in this process. */
record Run(int exitCode, String out, String err) {

    static Run of(Object... args) {
        var out = new StringWriter();
        var err = new StringWriter();
        var words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exitCode = Main.commandLine(words)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(words);
        return new Run(exitCode, out.toString(), err.toString());
    }

    /** The JSON lines of one type. */
    List<JsonNode> messages(String type) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class).<JsonNode>readValues(out).readAll().stream()
                        .filter(message -> message.path("type").asText().equals(type))
                        .toList();
    }
}
