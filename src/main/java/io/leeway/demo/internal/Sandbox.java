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
import org.jspecify.annotations.Nullable;

/** A broker and a folder of systems for a daemon. It leaves nothing behind, unless it is given a folder to keep. */
public final class Sandbox implements AutoCloseable {
    private final Path folder;
    private final boolean kept;
    private final EmbeddedBroker broker;

    public Sandbox(int kafkaPort) throws IOException {
        this(kafkaPort, null);
    }

    /** It goes on with what an earlier one left in the folder. */
    public Sandbox(int kafkaPort, @Nullable Path keptIn) throws IOException {
        kept = keptIn != null;
        folder = keptIn != null ? keptIn : Files.createTempDirectory("leeway-");
        Files.createDirectories(systems());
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
            if (!kept) {
                Utils.delete(folder.toFile());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
