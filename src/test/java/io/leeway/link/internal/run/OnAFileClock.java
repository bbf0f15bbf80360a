package io.leeway.link.internal.run;

import io.leeway.daemon.Configuration;
import io.leeway.daemon.Daemon;
import io.leeway.daemon.DaemonSettings;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import io.leeway.link.internal.base.LibraryLogs;
import io.leeway.link.internal.base.LinkContext;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.file.LinkFile;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;

/** The main class of a broker, a daemon or a link whose clock a test sets, in seconds, through a file. */
public final class OnAFileClock {
    private OnAFileClock() {}

    /** The arguments are the part, the folder and the broker's port. */
    public static void main(String... args) throws Exception {
        LibraryLogs.silence();
        var folder = Path.of(args[1]);
        var clock = Bench.clock(() -> Instant.ofEpochSecond(Long.parseLong(Samples.text(folder.resolve("clock")))));
        var settings = settings(folder, Integer.parseInt(args[2]));
        switch (args[0]) {
            case "broker" -> {
                var unused = new EmbeddedBroker(folder.resolve("broker"), Integer.parseInt(args[2]), Map.of());
            }
            case "daemon" -> new Daemon(settings, clock).start(new SimpleMeterRegistry());
            default -> {
                var file = LinkFile.load(folder.resolve("link.yaml"), Map.of());
                var log = new LinkLog(new PrintWriter(System.out, true, StandardCharsets.UTF_8), false, clock);
                new Link(
                                file,
                                settings.kafka(),
                                folder.resolve("link"),
                                new LinkContext(file.system(), log, new SimpleMeterRegistry(), null))
                        .start();
            }
        }
        // So that it does not outlive a test that is killed.
        System.in.read();
        Runtime.getRuntime().halt(0);
    }

    static DaemonSettings settings(Path folder, int port) {
        return DaemonSettings.from(Configuration.only(Map.of(
                "bootstrap",
                EmbeddedBroker.HOST + ":" + port,
                "systems",
                folder.resolve("systems").toString(),
                "state",
                folder.resolve("daemon").toString(),
                "partitions",
                "1",
                "horizon",
                "1",
                "instance-id",
                "one")));
    }
}
