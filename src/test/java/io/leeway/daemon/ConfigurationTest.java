package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.system.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigurationTest {
    @TempDir
    Path folder;

    private static DaemonSettings settings(Map<String, String> flags, Map<String, String> environment) {
        return DaemonSettings.from(new Configuration(flags, new Properties(), environment));
    }

    @Test
    void aFlagBeatsAVariableWhichBeatsTheFile() throws IOException {
        var file = Files.writeString(
                folder.resolve("leeway.properties"),
                "\uFEFFleeway.systems=s\r\nleeway.horizon=6\r\nleeway.port=1\r\nleeway.solve-deadline = 2m \r\nleeway.kafka.client.rack=east\r\n");

        var settings = settings(
                Map.of("port", "3"),
                Map.of(
                        "LEEWAY_CONFIG",
                        file.toString(),
                        "LEEWAY_PORT",
                        "2",
                        "LEEWAY_HORIZON",
                        "12",
                        "LEEWAY_BOOTSTRAP",
                        "127.0.0.1:1",
                        "LEEWAY_KAFKA_REQUEST_TIMEOUT_MS",
                        "9000"));

        assertThat(settings.http().port()).isEqualTo(3);
        assertThat(settings.horizonHours()).isEqualTo(12);
        assertThat(settings.solveDeadline()).hasMinutes(2);
        assertThat(settings.kafka().client()).isEqualTo(Map.of("client.rack", "east", "request.timeout.ms", "9000"));
    }

    @Test
    void theDefaultsAreLoopbackAndTheContractsTopicsWhateverKubernetesInjects() {
        var settings = settings(
                Map.of("systems", "s", "bootstrap", "127.0.0.1:1"), Map.of("LEEWAY_PORT", "tcp://127.0.0.1:80"));

        assertThat(settings.http()).isEqualTo(new HttpSettings("127.0.0.1", 8080, null, false, Map.of()));
        assertThat(settings.horizonHours()).isEqualTo(24);
        assertThat(settings.kafka().topics().all())
                .containsExactly(
                        "leeway.wind-forecasts",
                        "leeway.wind-observations",
                        "leeway.loads",
                        "leeway.prices",
                        "leeway.assets",
                        "leeway.setpoints",
                        "leeway.risk",
                        "leeway.rejected",
                        "leeway.routed",
                        "leeway.status",
                        "leeway-state-changelog");
    }

    private static HttpSettings withWriters(String allowed, String writers) {
        return settings(
                        Map.of(
                                "systems",
                                "s",
                                "bootstrap",
                                "127.0.0.1:1",
                                "allow-writes",
                                allowed,
                                "http.user",
                                "eve",
                                "http.password",
                                "x"),
                        Map.of("LEEWAY_HTTP_WRITERS", writers))
                .http();
    }

    @Test
    void writingNeedsBothItsSwitchAndALogin() {
        assertThat(withWriters("false", "ann:hunter2").writers().any()).isFalse();
        var http = withWriters("true", "ann:hunter2, bob@plant:a:b\r\ncat:c\n");
        assertThat(http.writers().passwords()).isEqualTo(Map.of("ann", "hunter2", "bob@plant", "a:b", "cat", "c"));
        assertThat(http.toString() + http.writers()).doesNotContain("hunter2");

        Map.of(
                        " ",
                        "--allow-writes needs a login",
                        "ann:a,hunter2",
                        "entry 2",
                        "a b:hunter2",
                        "entry 1",
                        "ann:hunter2,ann:b",
                        "ann twice",
                        "eve:hunter2",
                        "who only reads")
                .forEach((writers, cause) -> assertThatThrownBy(() -> withWriters("true", writers))
                        .hasMessageContaining(cause)
                        .hasMessageNotContaining("hunter2"));
    }

    @Test
    void everyWrongValueIsListedAtOnce() throws IOException {
        var file = Files.writeString(folder.resolve("leeway.properties"), "leeway.horizn=6");
        var flags = Map.of(
                "config",
                file.toString(),
                "bootstrap",
                "kafka",
                "horizon",
                "0",
                "stale-after",
                "soon",
                "http.user",
                "ann");

        assertThatThrownBy(() -> settings(flags, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(
                        "leeway.horizon",
                        "--systems is needed",
                        "HOST:PORT",
                        "from 1 to 168",
                        "stale-after is \"soon\"",
                        "needs both");
    }

    @Test
    void secretsAppearNeitherInErrorsNorInTheSettingsText() {
        var flags = new HashMap<>(Map.of(
                "systems",
                "s",
                "bootstrap",
                "127.0.0.1:1",
                "http.user",
                "ann",
                "http.password",
                "hunter2",
                "kafka.security.protocol",
                "SASL_PLAINTEXT",
                "kafka.sasl.mechanism",
                "PLAIN"));
        var module = "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"a\" ";

        flags.put("kafka.sasl.jaas.config", module + "password=\"hunter2\";");
        assertThat(settings(flags, Map.of()).toString()).doesNotContain("hunter2");
        flags.put("kafka.sasl.jaas.config", module + "password=my hunter2;");
        assertThatThrownBy(() -> settings(flags, Map.of()))
                .hasMessageContaining("sasl.jaas.config")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aDollarSignIsNoExpressionAndAVariableWithDashesInItsKeyIsFound() {
        var settings = settings(
                Map.of("systems", "s", "bootstrap", "127.0.0.1:1"),
                Map.of("LEEWAY_HTTP_USER", "ann", "LEEWAY_HTTP_PASSWORD", "a${b}$$\\,c", "LEEWAY_SOLVER_THREADS", "7"));

        assertThat(settings.http().login().password()).isEqualTo("a${b}$$\\,c");
        assertThat(settings.solverThreads()).isEqualTo(7);
    }

    @Test
    void solversFollowTheHeapWhereCoresAreMany() {
        assertThat(DaemonSettings.usualSolvers(96, 1200L << 20)).isEqualTo(4);
        assertThat(DaemonSettings.usualSolvers(3, 16L << 30)).isEqualTo(3);
        assertThat(DaemonSettings.usualSolvers(1, 100L << 20)).isEqualTo(2);
    }

    @Test
    void aLoginModuleThatIsNotThereAndAFolderOfPlugInsThatIsNotAreNamed() {
        var flags = Map.of(
                "systems",
                "s",
                "bootstrap",
                "127.0.0.1:1",
                "plugins",
                "absent",
                "kafka.security.protocol",
                "SASL_PLAINTEXT",
                "kafka.sasl.mechanism",
                "OTHER",
                "kafka.sasl.jaas.config",
                "com.example.Login required;");

        assertThatThrownBy(() -> settings(flags, Map.of()))
                .hasMessageContainingAll("absent: --plugins takes a folder", "login module", "was not found");
    }

    @Test
    void aMissingTrustStoreIsNamedBeforeAnythingStarts() {
        var flags = Map.of(
                "systems",
                "s",
                "bootstrap",
                "127.0.0.1:1",
                "kafka.security.protocol",
                "SSL",
                "kafka.ssl.truststore.location",
                "absent.p12");

        assertThatThrownBy(() -> settings(flags, Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("absent.p12");
    }
}
