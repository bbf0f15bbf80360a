package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.security.auth.callback.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.security.oauthbearer.OAuthBearerValidatorCallback;
import org.apache.kafka.common.security.oauthbearer.internals.unsecured.OAuthBearerUnsecuredJws;
import org.apache.kafka.common.security.oauthbearer.internals.unsecured.OAuthBearerUnsecuredValidatorCallbackHandler;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged daemon as clouds run it: with tokens, a login plug-in, any codec and a temporary folder mounted noexec. */
class ManagedKafkaIT {
    private static final String OAUTH = "org.apache.kafka.common.security.oauthbearer.";

    @TempDir
    Path folder;

    private final Instant later = Hours.after(Hours.startOf(Instant.now()), 2);

    @Test
    void aTokenEndpointThatIsDownAtTheStartIsWaitedForAndAPlugInLogsIn() throws Exception {
        KafkaLogs.silence();
        var up = new AtomicBoolean();
        var refusals = new AtomicInteger();
        var endpoint = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        endpoint.createContext("/token", request -> {
            var answer = ("{\"access_token\":\"" + unsignedToken() + "\"}").getBytes(StandardCharsets.UTF_8);
            refusals.addAndGet(up.get() ? 0 : 1);
            request.sendResponseHeaders(up.get() ? 200 : 503, answer.length);
            request.getResponseBody().write(answer);
            request.close();
        });
        endpoint.start();
        var unsignedLogin = OAUTH + "OAuthBearerLoginModule required unsecuredLoginStringClaim_sub=\"test\";";
        try (var broker = new EmbeddedBroker(
                        folder.resolve("kafka"),
                        EmbeddedBroker.freePort(),
                        Map.of(
                                "listener.security.protocol.map",
                                "CLIENT:SASL_PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
                                "sasl.enabled.mechanisms",
                                "OAUTHBEARER",
                                "listener.name.client.oauthbearer.sasl.server.callback.handler.class",
                                AnySignature.class.getName(),
                                "listener.name.client.oauthbearer.sasl.jaas.config",
                                unsignedLogin));
                var site = new Deployment(
                                folder,
                                broker.bootstrap(),
                                Map.of(
                                        "kafka.security.protocol",
                                        "SASL_PLAINTEXT",
                                        "kafka.sasl.mechanism",
                                        "OAUTHBEARER",
                                        "kafka.sasl.jaas.config",
                                        unsignedLogin))
                        .createTopics()) {
            site.addSystem("a");
            var daemon = site.run(
                    "one",
                    Map.of(
                            "LEEWAY_PLUGINS", plugIn().toString(),
                            "LEEWAY_KAFKA_SECURITY_PROTOCOL", "SASL_PLAINTEXT",
                            "LEEWAY_KAFKA_SASL_MECHANISM", "OAUTHBEARER",
                            "LEEWAY_KAFKA_SASL_JAAS_CONFIG",
                                    "cloud.Login required clientId=\"leeway\" clientSecret=\"only-for-this-test\";",
                            "LEEWAY_KAFKA_SASL_LOGIN_CALLBACK_HANDLER_CLASS", "cloud.Login$Tokens",
                            "LEEWAY_KAFKA_SASL_LOGIN_RETRY_BACKOFF_MAX_MS", "200",
                            "LEEWAY_KAFKA_SASL_OAUTHBEARER_TOKEN_ENDPOINT_URL",
                                    "http://127.0.0.1:" + endpoint.getAddress().getPort() + "/token"));
            daemon.awaitStatus("/q/health/live", 200);
            await().atMost(Output.PATIENCE)
                    .until(() -> daemon.get("/q/health/ready").body().contains("cannot use Kafka"));
            assertThat(refusals).hasPositiveValue();

            up.set(true);
            site.send(forecast("a", Instant.now(), later, 5));

            site.output.awaitStatus("a", later, "ok");
            assertThat(daemon.awaitReady().err()).doesNotContain("only-for-this-test");
        } finally {
            endpoint.stop(0);
        }
    }

    /** Lets the test's broker take the mock endpoint's tokens, which are not really signed. */
    public static final class AnySignature extends OAuthBearerUnsecuredValidatorCallbackHandler {
        @Override
        public void handle(Callback[] callbacks) {
            if (callbacks[0] instanceof OAuthBearerValidatorCallback token) {
                token.token(new OAuthBearerUnsecuredJws(token.tokenValue().replaceFirst("[^.]+$", ""), "sub", "scope"));
            }
        }
    }

    private static String unsignedToken() {
        long now = Instant.now().getEpochSecond();
        return Stream.of(
                        "{\"alg\":\"none\"}",
                        "{\"sub\":\"leeway\",\"iat\":" + (now - 1) + ",\"exp\":" + (now + 3600) + "}")
                .map(part ->
                        Base64.getUrlEncoder().withoutPadding().encodeToString(part.getBytes(StandardCharsets.UTF_8))
                                + ".")
                .collect(Collectors.joining("", "", "none"));
    }

    /** A folder with one jar, whose classes the daemon has from nowhere else. */
    private Path plugIn() throws IOException {
        var source = Files.writeString(folder.resolve("Login.java"), """
                package cloud;
                import org.apache.kafka.common.security.oauthbearer.*;
                public class Login extends OAuthBearerLoginModule {
                    public static class Tokens extends OAuthBearerLoginCallbackHandler {}
                }
                """);
        var classes = folder.resolve("classes").toString();
        var plugins = Files.createDirectory(folder.resolve("plugins"));
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, "-proc:none", "-d", classes, source.toString()))
                .isZero();
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "cf",
                                plugins.resolve("login.jar").toString(),
                                "-C",
                                classes,
                                "."))
                .isZero();
        return plugins;
    }

    @Test
    void everyCodecIsReadThoughNothingMayRunFromTheTemporaryFolder() throws Exception {
        var temporary = Files.createDirectory(folder.resolve("tmp"));
        // The mount is seen by that one process, and ends with it.
        var noexec = List.of(
                "unshare",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o noexec none \"$0\" && exec \"$@\"",
                temporary.toString());
        var environment = Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
        try (var trial = LeewayProcess.start(folder, environment, noexec, List.of("--version"))) {
            assumeTrue(trial.exitCode() == 0, "skipped: no mount namespace can be made: " + trial.err());
        }
        try (var site = new Deployment(folder).createTopics()) {
            site.addSystem("a");
            var daemon = site.run("one", environment, noexec);
            for (var codec : CompressionType.values()) {
                double speedMs = 3 + codec.id;
                try (var producer = new KafkaProducer<>(
                        site.kafka.clientConfig(Map.of("compression.type", codec.name)),
                        new StringSerializer(),
                        new StringSerializer())) {
                    producer.send(new ProducerRecord<>(
                                    site.kafka.topics().input(MessageType.WIND_FORECAST),
                                    "\0\0\0\0\1" + MessageJson.write(forecast("a", Instant.now(), later, speedMs))))
                            .get();
                }
                site.output.awaitRisk(
                        "a",
                        later,
                        risk -> Math.abs(risk.json()
                                                .at("/windSites/0/forecastMw")
                                                .asDouble()
                                        - 0.6 * (speedMs - 2))
                                < 1e-3);
            }
            assertThat(daemon.awaitReady().metric("leeway_stream_failures_total"))
                    .isZero();
            assertThat(daemon.err()).doesNotContain("WARN");

            var nowhere = site.run("tmp/state", environment, noexec);
            assertThat(nowhere.exitCode()).isEqualTo(2);
            assertThat(nowhere.err()).contains("noexec", "--state").hasLineCount(1);
        }
    }
}
