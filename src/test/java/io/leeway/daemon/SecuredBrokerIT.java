package io.leeway.daemon;

import static io.leeway.operation.SmallSystem.forecast;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.daemon.internal.kafka.TopicSetup;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.input.MessageJson;
import io.leeway.operation.Hours;
import io.leeway.operation.MessageType;
import io.leeway.operation.SmallSystem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS, SASL and exactly the ACLs that docs/security.md lists, with the page behind a login. */
class SecuredBrokerIT {
    private static final String SECRET = "s3cret-of-leeway";
    private static final String PAGE_SECRET = "pa$$ ${w}ord,ü";
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    @TempDir
    static Path shared;

    private static EmbeddedBroker broker;
    private static Path certificate;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker() throws Exception {
        KafkaLogs.silence();
        var keys = shared.resolve("broker.p12");
        certificate = shared.resolve("broker.pem");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        broker = new EmbeddedBroker(
                shared.resolve("kafka"),
                EmbeddedBroker.freePort(),
                Map.of(
                        "listener.security.protocol.map", "CLIENT:SASL_SSL,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "listener.name.client.plain.sasl.jaas.config",
                                PLAIN + "user_admin=\"admin\" user_leeway=\"" + SECRET + "\";",
                        "ssl.keystore.location", keys.toString(),
                        "ssl.keystore.password", "changeit",
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:admin;User:ANONYMOUS"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static void keytool(Path keys, String... arguments) throws Exception {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                keys.toString(),
                "-storepass",
                "changeit"));
        command.addAll(List.of(arguments));
        var process = new ProcessBuilder(command).redirectErrorStream(true).start();
        var said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(said).isZero();
    }

    private static Map<String, String> keys(String user, String password) {
        return Map.of(
                "kafka.security.protocol", "SASL_SSL",
                "kafka.sasl.mechanism", "PLAIN",
                "kafka.sasl.jaas.config", PLAIN + "username=\"" + user + "\" password=\"" + password + "\";",
                "kafka.ssl.truststore.type", "PEM",
                "kafka.ssl.truststore.location", certificate.toString());
    }

    private static Map<String, String> environment(String password) {
        var variables = new HashMap<String, String>();
        keys("leeway", password)
                .forEach((key, value) ->
                        variables.put("LEEWAY_" + key.toUpperCase(Locale.ROOT).replace('.', '_'), value));
        return variables;
    }

    private static String[] login(String password) {
        return new String[] {"Authorization", LeewayProcess.basic("ann.lee", password)};
    }

    private static void grant(Deployment site) throws Exception {
        var topics = site.kafka.topics();
        var acls = new ArrayList<AclBinding>();
        topics.inputs().forEach(topic -> acls.add(acl(ResourceType.TOPIC, topic, AclOperation.READ)));
        for (var topic : List.of(topics.rejected(), topics.routed(), topics.status(), topics.changelog())) {
            acls.add(acl(ResourceType.TOPIC, topic, AclOperation.READ));
            acls.add(acl(ResourceType.TOPIC, topic, AclOperation.WRITE));
        }
        acls.add(acl(ResourceType.TOPIC, topics.setpoints(), AclOperation.WRITE));
        acls.add(acl(ResourceType.TOPIC, topics.risk(), AclOperation.WRITE));
        acls.add(acl(ResourceType.GROUP, topics.applicationId(), AclOperation.READ));
        acls.add(acl(ResourceType.TRANSACTIONAL_ID, topics.applicationId() + "-", AclOperation.WRITE));
        try (var admin = TopicSetup.admin(site.kafka)) {
            admin.createAcls(acls).all().get();
        }
    }

    private static AclBinding acl(ResourceType type, String name, AclOperation operation) {
        var pattern = type == ResourceType.TRANSACTIONAL_ID ? PatternType.PREFIXED : PatternType.LITERAL;
        return new AclBinding(
                new ResourcePattern(type, name, pattern),
                new AccessControlEntry("User:leeway", "*", operation, AclPermissionType.ALLOW));
    }

    @Test
    void theDaemonNamesTheTopicsItMayNotCreateThenSchedulesAndNeverShowsASecret() throws Exception {
        try (var site = new Deployment(folder, broker.bootstrap(), keys("admin", "admin"))) {
            site.addSystem("a");
            grant(site);
            var config = Files.writeString(folder.resolve("leeway.properties"), "leeway.http.password=" + PAGE_SECRET);
            var environment = environment(SECRET);
            environment.putAll(Map.of(
                    "LEEWAY_HTTP_USER",
                    "ann.lee",
                    "LEEWAY_CONFIG",
                    config.toString(),
                    "LEEWAY_ALLOW_WRITES",
                    "true",
                    "LEEWAY_HTTP_WRITERS",
                    "bob:" + SECRET,
                    "LEEWAY_LOG_FORMAT",
                    "json",
                    "QUARKUS_LOG_CATEGORY__ORG_APACHE_KAFKA__LEVEL",
                    "INFO"));
            var daemon = site.run("one", environment);
            await().atMost(Output.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(
                            () -> assertThat(daemon.get("/q/health/ready").body())
                                    .contains("could not be created")
                                    .contains(site.kafka.topics().all()));

            site.createTopics();
            // The daemon may not read this limit, and must find it out.
            site.set(site.kafka.topics().rejected(), "max.message.bytes", "100000");
            site.send(MessageType.PRICE, "x".repeat(120_000));
            var next = Hours.after(Hours.startOf(Instant.now()), 1);
            site.send(forecast("a", Instant.now(), next, 5));
            site.send(MessageType.PRICE, "{oops");
            site.output.awaitStatus("a", next, "ok");
            await().atMost(Output.PATIENCE)
                    .until(() -> site.output.rejected().stream()
                            .anyMatch(each -> each.json().get("truncated").asBoolean()));
            daemon.awaitReady();

            // A quote needs no more rights, and an order names the one that it lacks.
            var writer = new String[] {"Authorization", LeewayProcess.basic("bob", SECRET)};
            var outage = "{'site':'farm','available':0.5,'hours':2}";
            var refused = daemon.post("/api/v1/systems/a/orders", outage, writer);
            assertThat(refused.statusCode()).as(refused.body()).isEqualTo(503);
            assertThat(refused.body())
                    .contains(
                            "needs the right to write to " + site.kafka.topics().input(MessageType.ASSET));
            assertThat(daemon.post("/api/v1/systems/a/quotes", outage, writer).body())
                    .contains("\"cost\":");

            var shown = new StringBuilder(refused.body());
            for (var path :
                    List.of("/", "/api/v1/systems", "/api/v1/systems/a/schedule", "/api/v1/rejections", "/q/openapi")) {
                assertThat(daemon.get(path).statusCode()).as(path).isEqualTo(401);
                assertThat(daemon.get(path, login("wrong")).statusCode())
                        .as(path)
                        .isEqualTo(401);
                var answer = daemon.get(path, login(PAGE_SECRET));
                assertThat(answer.statusCode()).as(path).isEqualTo(200);
                shown.append(answer.body());
            }
            for (var path : List.of("/q/health/live", "/q/health/ready", "/q/metrics")) {
                assertThat(daemon.get(path).statusCode()).as(path).isEqualTo(200);
                shown.append(daemon.get(path).body());
            }
            daemon.stop();
            assertThat(shown + daemon.out() + daemon.err())
                    .contains("sasl.jaas.config = [hidden]", site.kafka.topics().changelog() + " cannot be checked")
                    .doesNotContain(SECRET, PAGE_SECRET);
            for (var line : daemon.err().lines().toList()) {
                assertThat(new ObjectMapper().readTree(line).has("level"))
                        .as(line)
                        .isTrue();
            }
        }
    }

    @Test
    void aWrongPasswordIsToldWithoutBeingRepeated() throws Exception {
        var system = Files.writeString(folder.resolve("a.yaml"), SmallSystem.text("a"));
        var messages = Files.writeString(
                folder.resolve("a.jsonl"), MessageJson.write(forecast("a", Instant.EPOCH, Instant.EPOCH, 5)));

        try (var feed = LeewayProcess.start(
                folder,
                environment("mistyped"),
                List.of("feed", system.toString(), messages.toString(), "--bootstrap", broker.bootstrap()))) {
            assertThat(feed.exitCode()).isEqualTo(2);
            assertThat(feed.err())
                    .contains("Authentication failed")
                    .doesNotContain("mistyped", "\tat ")
                    .hasLineCount(1);
        }
    }

    @Test
    void aLinkNeedsOnlyToReadTheSetpointsAndWriteTheInputs() throws Exception {
        try (var site = new Deployment(folder, broker.bootstrap(), keys("admin", "admin")).createTopics();
                var admin = TopicSetup.admin(site.kafka)) {
            var topics = site.kafka.topics();
            admin.createAcls(Stream.concat(
                                    Stream.of(acl(ResourceType.TOPIC, topics.setpoints(), AclOperation.READ)),
                                    topics.inputs().stream()
                                            .map(topic -> acl(ResourceType.TOPIC, topic, AclOperation.WRITE)))
                            .toList())
                    .all()
                    .get();
            Files.writeString(
                    Files.createDirectory(folder.resolve("inbox")).resolve("prices.csv"),
                    "start,import\n" + Hours.startOf(Instant.now()) + ",77\n");
            Files.writeString(
                    folder.resolve("link.yaml"),
                    "system: " + site.addSystem("a") + "\nsources: [{id: drop, folder: inbox, every: 1s}]");

            try (var link = LeewayProcess.start(
                    folder,
                    environment(SECRET),
                    List.of(
                            "link",
                            "link.yaml",
                            "--bootstrap",
                            broker.bootstrap(),
                            "--topic-prefix",
                            topics.prefix(),
                            "--state",
                            "state",
                            "--port",
                            String.valueOf(EmbeddedBroker.freePort())))) {
                link.awaitReady();
                await().atMost(Output.PATIENCE).until(() -> link.metric("leeway_link_messages_sent_total") == 1);

                assertThat(new String(site.read(topics.input(MessageType.PRICE)).get("a"), StandardCharsets.UTF_8))
                        .contains("\"import\":77");
                assertThat(link.awaitStatus("/q/health", 200).err())
                        .as("a link that writes nothing misses no setpoints")
                        .doesNotContain(SECRET, "fallback");
            }
        }
    }
}
