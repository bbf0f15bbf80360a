package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.link.internal.drive.DriverState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MqttTest {
    private static final String PRICE =
            "{\"type\":\"price\",\"system\":\"located\",\"issuedAt\":\"2026-01-15T12:00:00Z\",\"values\":[{\"start\":\"2026-01-15T13:00:00Z\",\"import\":%s}]}";

    @TempDir
    Path folder;

    @AutoClose
    private Mosquitto broker;

    private Bench link(String name, String scheme, String keys) throws IOException {
        return new Bench(
                folder.resolve(name),
                "mqtt: {url: '" + scheme + "://127.0.0.1:" + broker.port + "', every: 100ms, timeout: 20s, " + keys
                        + "}");
    }

    private JsonNode retained(String topic) throws IOException {
        return new ObjectMapper().readTree(broker.retained("leeway/located/" + topic));
    }

    @Test
    void retainsTheStepUnderWayAndThenTheFallback() throws Exception {
        broker = new Mosquitto(folder, false);
        try (var link = link(
                "a", "tcp", "write: [{hub: school, unit: heatPump, value: inputKw, topic: pump/set, fallback: 50}]")) {
            link.hears(0, 4, 0.25).hears(15, 1, 0.1).until(DriverState.FOLLOWING);

            assertThat(retained("hubs/school").toString())
                    .isEqualTo(
                            "{'id':'school','units':[{'id':'heatPump','inputMw':0.25}],'start':'2026-01-15T12:00:00Z','end':'2026-01-15T12:15:00Z','revision':4,'status':'ok'}"
                                    .replace('\'', '"'));
            assertThat(retained("sites/ridge").path("capMw").asDouble()).isEqualTo(2.9999);
            assertThat(broker.retained("pump/set")).isEqualTo("250");
            assertThat(broker.retained("leeway/located/status")).isEqualTo("online");
            assertThat(broker.client("mosquitto_sub", "-t", "pump/set", "-C", "1", "-F", "%E")
                            .strip())
                    .as("seconds until it expires")
                    .asInt()
                    .isBetween(1, 901);

            broker.close();
            link.until(DriverState.FAILING);
            broker.start();
            link.now = Bench.at(15);
            link.until(DriverState.FOLLOWING);
            assertThat(broker.retained("pump/set")).isEqualTo("100");

            link.roundAt(30);
            assertThat(retained("hubs/school").path("status").asText()).isEqualTo("fallback");
            assertThat(broker.retained("pump/set")).isEqualTo("50");
        }
        Peer.soon().until(() -> broker.retained("leeway/located/status"), "offline"::equals);
    }

    @Test
    void takesMessagesAndNumbersAlsoFromWhileItWasAway() throws Exception {
        broker = new Mosquitto(folder, false);
        var keys =
                "read: [{site: ridge, value: observedKw, topic: farm/power}, {hub: works, unit: engine, value: available, topic: engine/fault, invert: true}]";
        try (var link = link("a", "tcp", keys).round()) {
            broker.publish("farm/power", " 1500.0\n");
            broker.publish("engine/fault", "ON");
            broker.publish("leeway/located/input", PRICE.formatted("\"dear\""));
            broker.publish("leeway/located/input", PRICE.formatted(80));

            Peer.soon().untilAsserted(() -> assertThat(link.taken("import")).containsExactly("60 80"));
            assertThat(link.count("mqtt.rejected")).isOne();
            assertThat(link.round().taken("available")).containsExactly("0/135 0");
            assertThat(link.roundAt(15).taken("powerMw")).containsExactly("0/15 1.5");

            broker.publish("farm/power", "unavailable");
            Peer.soon()
                    .untilAsserted(() -> assertThat(link.round().problems())
                            .contains("farm/power", "'unavailable'", "reads no number"));
        }
        broker.publish("leeway/located/input", PRICE.formatted(90));
        try (var link = link("a", "tcp", keys).round()) {
            Peer.soon().untilAsserted(() -> assertThat(link.taken("import")).contains("60 90"));
        }
    }

    @Test
    void ofTwoLinksOneStandsBy() throws Exception {
        broker = new Mosquitto(folder, false);
        try (var first = link("a", "tcp", "").hears(0, 1, 0.1).until(DriverState.FOLLOWING);
                var second = link("b", "tcp", "").hears(0, 2, 0.2)) {
            Peer.soon()
                    .until(() -> first.round().drivers.get("mqtt").state() == DriverState.FOLLOWING
                            && second.round().problems().contains("another link drives it"));

            assertThat(retained("hubs/school").path("revision").asInt()).isOne();

            second.drivers.get("mqtt").finish();
            assertThat(broker.retained("leeway/located/status"))
                    .as("only the link that drives says that it has gone")
                    .isEqualTo("online");
        }
    }

    @Test
    void logsInOverTlsAndTrustsNoStranger() throws Exception {
        broker = new Mosquitto(folder, true);
        var login = "user: leeway, password: {env: KEY}";
        try (var link = link("a", "ssl", "ca: " + broker.file("broker.pem") + ", " + login)) {
            link.hears(0, 1, 0.1).until(DriverState.FOLLOWING);
            assertThat(retained("hubs/school").path("status").asText()).isEqualTo("ok");
        }
        var refusals = Map.of(
                login,
                "certification path",
                "ca: " + broker.certify("other", "127.0.0.1") + ", " + login,
                "cannot connect",
                "ca: " + broker.file("broker.pem") + ", user: guest, password: {env: KEY}",
                "NOT_AUTHORIZED");
        for (var refusal : refusals.entrySet()) {
            try (var link = link("b", "ssl", refusal.getKey()).round()) {
                assertThat(link.problems()).contains(refusal.getValue());
                assertThat(link.log() + link.file).doesNotContain(MockProvider.KEY);
            }
        }
        broker.close();
        var ca = broker.certify("broker", "127.0.0.2");
        broker.start();
        try (var link = link("c", "ssl", "ca: " + ca + ", " + login).round()) {
            assertThat(link.problems())
                    .as("a certificate for another host")
                    .contains("No subject alternative names matching");
        }
    }
}
