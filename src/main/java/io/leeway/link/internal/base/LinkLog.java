package io.leeway.link.internal.base;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.leeway.daemon.internal.FailureText;
import java.io.PrintWriter;
import java.time.Clock;
import java.time.temporal.ChronoUnit;

/** One line for each event, in the daemon's two forms. A link runs without Quarkus, and so without its logging. */
public record LinkLog(PrintWriter out, boolean json, Clock clock) {
    public void info(String text) {
        line("INFO", text);
    }

    public void warn(String text) {
        line("WARN", text);
    }

    private void line(String level, String text) {
        var time = clock.instant().truncatedTo(ChronoUnit.SECONDS).toString();
        out.println(
                json
                        ? JsonNodeFactory.instance
                                .objectNode()
                                .put("timestamp", time)
                                .put("level", level)
                                .put("message", text)
                        : time + " " + level + "  " + FailureText.oneLine(text));
        out.flush();
    }
}
