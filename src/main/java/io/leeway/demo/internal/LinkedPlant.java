package io.leeway.demo.internal;

import io.leeway.daemon.KafkaSettings;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.link.internal.base.LinkLog;
import io.leeway.link.internal.base.Routes;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.run.LinkService;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An example's plant as a simulated Modbus device, behind a real link. Each listens on any free port. */
public final class LinkedPlant implements AutoCloseable {
    private final LinkFile file;
    private final KafkaSettings kafka;
    private final Path state;
    private final LinkLog log;
    private final SimulatedControllers plant;
    private final Routes panel = new Routes(EmbeddedBroker.HOST, 0, "");
    private final Routes health = new Routes(EmbeddedBroker.HOST, 0, "");
    private @Nullable LinkService link;

    public LinkedPlant(String id, SimulatedSite site, Sandbox sandbox, KafkaSettings kafka, PrintWriter out)
            throws IOException, InterruptedException {
        var text = Examples.text("links/" + id)
                .replaceFirst("(?m)^system: .*$", "system: systems/" + id + ".yaml")
                .replaceFirst("port: \\d+", "port: " + EmbeddedBroker.freePort());
        file = LinkFile.load(Files.writeString(sandbox.resolve("link.yaml"), text), Map.of());
        this.kafka = kafka;
        state = sandbox.resolve("link");
        log = new LinkLog(out, false, Clock.tickMillis(ZoneOffset.UTC));
        plant = new SimulatedControllers(file, site, log);
        PlantPanel.serve(plant, panel);
    }

    /** Does nothing once it runs. */
    public synchronized void startLink() {
        if (link == null) {
            link = new LinkService(file, kafka, state, health, log, null);
        }
    }

    public String panelUrl() {
        return panel.url();
    }

    public String linkUrl() {
        return health.url();
    }

    @Override
    public synchronized void close() {
        if (link != null) {
            link.close();
        }
        health.close();
        panel.close();
        plant.close();
    }
}
