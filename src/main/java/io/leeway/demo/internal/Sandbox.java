package io.leeway.demo.internal;

import io.leeway.daemon.Configuration;
import io.leeway.daemon.DaemonSettings;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Utils;

/** A broker and a folder of systems, for a daemon that leaves nothing behind. */
public final class Sandbox implements AutoCloseable {
    private final Path folder;
    private final EmbeddedBroker broker;

    public Sandbox(int kafkaPort) throws IOException {
        folder = Files.createTempDirectory("leeway-");
        Files.createDirectory(systems());
        broker = new EmbeddedBroker(folder.resolve("kafka"), kafkaPort, Map.of());
    }

    public Path systems() {
        return folder.resolve("systems");
    }

    /** A place beside the systems. */
    public Path resolve(String name) {
        return folder.resolve(name);
    }

    /** Writes an example system under an id of its own. */
    public EnergySystem add(String example, String id) throws IOException {
        return write(id, Examples.text(example).replaceFirst("(?m)^id: .*$", "id: " + id));
    }

    public EnergySystem write(String id, String text) throws IOException {
        return SystemFile.read(Files.writeString(systems().resolve(id + ".yaml"), text));
    }

    /** Takes nothing from the environment, whose settings are meant for another Kafka. */
    public DaemonSettings settings(Map<String, String> keys) {
        var all = new HashMap<>(keys);
        all.put("systems", systems().toString());
        all.put("state", folder.resolve("state").toString());
        all.put("bootstrap", broker.bootstrap());
        return DaemonSettings.from(Configuration.only(all));
    }

    @Override
    public void close() {
        broker.close();
        try {
            Utils.delete(folder.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
