package io.leeway.demo.internal;

import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The example systems that are packed into the program. */
public final class Examples {
    /** Text that the demo puts after the first {@code anchor} in an example. The files themselves are what the docs measure. */
    private record Addition(String example, String anchor, String text) {}

    private static final List<Addition> IN_DEMO = List.of(
            new Addition("heat-plant", "timeZone: Europe/Copenhagen", "\nheatError: {sdShare: 0.08}"),
            new Addition(
                    "heat-plant",
                    "grid: {bus: station}",
                    "\n  limiters: [{id: feeder-guard, line: feeder, sites: [ridge]}]"),
            new Addition("heat-plant", "grid: {bus: station", ", importMaxMw: 3.2, exportMaxMw: 3.2"),
            new Addition("six-hub-sun", "id: wind5,", " voltWatt: [[1.024, 1], [1.034, 0.2]],\n      "),
            new Addition(
                    "six-hub-sun",
                    "id: sun3,",
                    " voltVar: [[0.97, 0.3], [0.99, 0], [1.01, 0], [1.03, -0.3]],\n      "));

    private Examples() {}

    /** With the erring heat, the grid's limits, the limiter and the curves that the demo shows. */
    public static String inDemo(String id) {
        var text = new StringBuilder(text(id));
        for (var addition : IN_DEMO) {
            if (addition.example.equals(id)) {
                int at = text.indexOf(addition.anchor);
                if (at < 0) {
                    throw new IllegalStateException(id + ".yaml no longer has " + addition.anchor);
                }
                text.insert(at + addition.anchor.length(), addition.text);
            }
        }
        return text.toString();
    }

    public static String text(String id) {
        try (var in = Objects.requireNonNull(Examples.class.getResourceAsStream("/examples/" + id + ".yaml"), id)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static EnergySystem read(String id) {
        return SystemFile.parse(id + ".yaml", text(id));
    }
}
