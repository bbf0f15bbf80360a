package io.leeway.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.Tools;
import io.leeway.demo.EmbeddedBroker;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real Prometheus, set up as the Compose file sets it up but scraping a daemon on loopback. */
final class Monitoring implements AutoCloseable {
    static final Path ALERTS = Chart.FOLDER.resolve("files/alerts.yaml");

    private final String address;
    private final Process process;

    Monitoring(Path folder, int daemonPort) throws IOException {
        var config = Chart.document(Path.of("compose.yaml"))
                .at("/configs/prometheus/content")
                .asText()
                .replace("leeway:8080", "127.0.0.1:" + daemonPort)
                .replace("/etc/prometheus/alerts.yaml", ALERTS.toAbsolutePath().toString())
                .replace("15s", "2s");
        address = "127.0.0.1:" + EmbeddedBroker.freePort();
        process = new ProcessBuilder(
                        Tools.find("prometheus").toString(),
                        "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config),
                        "--storage.tsdb.path=" + folder.resolve("prometheus"),
                        "--web.listen-address=" + address)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
    }

    static JsonNode dashboard() throws IOException {
        return Chart.STRICT.readTree(
                Chart.FOLDER.resolve("files/dashboard.json").toFile());
    }

    JsonNode api(String path) throws IOException {
        try (var in =
                URI.create("http://" + address + "/api/v1/" + path).toURL().openStream()) {
            return Chart.STRICT.readTree(in).get("data");
        }
    }

    /** The series that a query finds, with Grafana's variables filled in. */
    JsonNode query(String query) throws IOException {
        var filled = query.replace("$job", "leeway").replace("$system", ".*").replace("$__rate_interval", "1m");
        return api("query?query=" + URLEncoder.encode(filled, StandardCharsets.UTF_8))
                .get("result");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
