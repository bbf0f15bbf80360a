package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import io.leeway.operation.Works;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Orders and messages through the API of the packaged daemon. */
class WritingIT {
    private static final String SYSTEM = "/api/v1/systems/works";
    private static final String ORDER = "{'hub':'hub','unit':'chp','mode':'off','hours':1}";
    private static final String WRITER = LeewayProcess.basic("ann", "pa$$ ${w}ord:ü");
    private static final Map<String, String> LOGINS =
            Map.of("LEEWAY_HTTP_WRITERS", "ann:pa$$ ${w}ord:ü,bob:b", "LC_ALL", "C.UTF-8");
    private static final List<String> WRITES = List.of(
            "/api/v1/login", "/api/v1/messages", SYSTEM + "/orders", SYSTEM + "/quotes", SYSTEM + "/acknowledgements");

    @TempDir
    Path folder;

    private static Map<String, String> switchedOn(String... more) {
        var environment = new HashMap<>(LOGINS);
        environment.put("LEEWAY_ALLOW_WRITES", "true");
        IntStream.range(0, more.length / 2).forEach(pair -> environment.put(more[2 * pair], more[2 * pair + 1]));
        return environment;
    }

    private static JsonNode sent(LeewayProcess daemon, String path, String body, int status) throws Exception {
        var answer = daemon.post(path, body, "Authorization", WRITER);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        return new ObjectMapper().readTree(answer.body());
    }

    @Test
    void nothingIsWrittenUnlessItIsSwitchedOnAndComesFromAWriterOfTheSameOrigin() throws Exception {
        try (var site = new Deployment(folder).createTopics()) {
            site.write("works.yaml", Works.text("", ""));
            var off = site.run("off", LOGINS).awaitStatus("/q/health/live", 200);
            for (var path : WRITES) {
                assertThat(off.post(path, ORDER, "Authorization", WRITER).statusCode())
                        .as(path)
                        .isEqualTo(405);
            }
            assertThat(off.request("POST", "/api/v1/systems").statusCode()).isEqualTo(405);
            assertThat(off.json(SYSTEM + "/now").get("writable").asBoolean()).isFalse();
            off.close();

            var daemon = site.run("on", switchedOn("LEEWAY_HTTP_USER", "eve", "LEEWAY_HTTP_PASSWORD", "e"))
                    .awaitStatus("/q/health/live", 200);
            var bob = LeewayProcess.basic("bob", "b");
            var refusals = Map.of(
                    List.of("Accept", "*/*"), 401,
                    List.of("Authorization", LeewayProcess.basic("bob", "wrong")), 401,
                    List.of("Authorization", LeewayProcess.basic("eve", "e")), 403,
                    List.of("Authorization", bob, "Origin", "http://127.0.0.1:1"), 403,
                    List.of("Authorization", bob, "Origin", "null"), 403,
                    List.of("Authorization", bob, "Sec-Fetch-Site", "same-site"), 403,
                    List.of("Authorization", bob, "Content-Type", "text/plain"), 415);
            for (var path : WRITES) {
                for (var refusal : refusals.entrySet()) {
                    assertThat(daemon.post(path, ORDER, refusal.getKey().toArray(String[]::new))
                                    .statusCode())
                            .as(path + refusal.getKey())
                            .isEqualTo(refusal.getValue());
                }
            }
            assertThat(statusOfALongRequest(daemon)).contains(" 413 ");
            assertThat(sent(daemon, SYSTEM + "/orders", ORDER.replace("chp", "chq"), 400)
                            .get("error")
                            .asText())
                    .contains("chq");
            sent(daemon, "/api/v1/systems/other/orders", ORDER, 404);
            sent(daemon, SYSTEM + "/acknowledgements", "{'alarm':7}", 404);
            await().atMost(Output.PATIENCE)
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> daemon.post("/api/v1/login", "{}", "Authorization", bob, "Origin", daemon.url(""))
                                    .statusCode()
                            == 429);

            assertThat(sent(daemon, "/api/v1/login", "{}", 200).get("user").asText())
                    .isEqualTo("ann");
            assertThat(daemon.get(SYSTEM + "/now", "Authorization", WRITER).statusCode())
                    .isEqualTo(200);
            for (var topic : Stream.concat(
                            site.kafka.topics().inputs().stream(),
                            Stream.of(site.kafka.topics().routed()))
                    .toList()) {
                assertThat(site.read(topic)).as(topic).isEmpty();
            }
            assertThat(daemon.err()).doesNotContain("ERROR", "pa$$");
        }
    }

    /** Only its head is sent, since the daemon may hang up on a body. */
    private static String statusOfALongRequest(LeewayProcess daemon) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(daemon.url("/")).getPort())) {
            socket.getOutputStream()
                    .write(
                            "POST /api/v1/messages HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n"
                                    .formatted(WRITER, 256 * 1024 + 1)
                                    .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readNBytes(13), StandardCharsets.UTF_8);
        }
    }

    @Test
    void whatIsTakenGoesThroughTheInputTopicsAndItsLogOutlastsAKillAndTheStateFolder() throws Exception {
        try (var site = new Deployment(folder).createTopics()) {
            site.write("works.yaml", Works.text("", ""));
            var first = site.run("one", switchedOn());
            soon(() -> assertThat(first.json(SYSTEM + "/now").at("/step/units").findValuesAsText("setpointMw"))
                    .contains("4.0"));

            // The order covers an hour and the rest of a quarter, at 80 an hour.
            assertThat(sent(first, SYSTEM + "/quotes", ORDER, 200).get("cost").asDouble())
                    .isBetween(79.0, 100.0);
            assertThat(site.read(site.kafka.topics().input(MessageType.ASSET))).isEmpty();

            var order = sent(first, SYSTEM + "/orders", ORDER, 202).get("message");
            assertThat(new ObjectMapper()
                            .readTree(site.read(site.kafka.topics().input(MessageType.ASSET))
                                    .get("works")))
                    .isEqualTo(order);
            assertThat(Schemas.faults("asset", order)).isEmpty();
            soon(() -> assertThat(first.json(SYSTEM + "/now").findValuesAsText("reason"))
                    .contains("It is ordered off (ann)."));

            var hour = Hours.startOf(Instant.now());
            var taken = sent(
                    first,
                    "/api/v1/messages",
                    "{'type':'price','system':'works','values':[{'start':'%s','end':'%s','import':77,'importFees':1}]}"
                            .formatted(hour, Hours.after(hour, 9)),
                    202);
            assertThat(taken.get("notes").toString()).contains("importFees");
            site.output.awaitRisk(
                    "works",
                    Hours.after(hour, 2),
                    risk -> risk.json().at("/prices/import").asDouble() == 77);

            site.send(Works.chp(Instant.now(), hour, 16, 0.0, null, null, null));
            soon(() -> assertThat(first.json(SYSTEM + "/now").get("alarms")).hasSize(1));
            sent(
                    first,
                    SYSTEM + "/acknowledgements",
                    "{'alarm':" + first.json(SYSTEM + "/now").at("/alarms/0/id") + "}",
                    202);
            soon(() -> assertThat(first.json(SYSTEM + "/now")
                            .at("/alarms/0/acknowledgedBy")
                            .asText())
                    .isEqualTo("ann"));
            assertThat(first.metric("leeway_trips")).isEqualTo(1);
            first.close();

            var second = site.run("two", Map.of());
            site.send(Works.chp(Instant.now(), hour, 16, 1.0, null, null, null));
            soon(() -> assertThat(second.json(SYSTEM + "/events")
                            .get("events")
                            .valueStream()
                            .filter(event -> !event.get("kind").asText().equals("status"))
                            .map(event -> event.get("kind").asText() + " "
                                    + event.get("by").asText()))
                    .containsExactly(
                            "cleared null",
                            "outage null",
                            "acknowledged ann",
                            "alarm null",
                            "outage null",
                            "order ann"));
            assertThat(second.json(SYSTEM + "/now").at("/restrictions/0/by").asText())
                    .isEqualTo("ann");
            assertThat(site.output.rejected()).isEmpty();
        }
    }

    private static void soon(ThrowingRunnable check) {
        await().atMost(Output.PATIENCE).ignoreExceptions().untilAsserted(check);
    }
}
