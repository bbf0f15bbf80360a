package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.demo.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The login of the packaged daemon, which needs no broker to serve its routes. */
class LoginIT {
    private static final String LOGIN = "Authorization: " + LeewayProcess.basic("ann", "secret");
    private static final List<String> GUARDED = List.of(
            "/",
            "/index.html",
            "/page/main.js",
            "/webjars/echarts/5.3.1/dist/echarts.min.js",
            "/api/v1/systems",
            "/api/v1/systems/a/schedule",
            "/q/openapi",
            "/q/openapi.json",
            "/q/openapi.yaml");

    @TempDir
    Path folder;

    private static Stream<String> spellings(String path) {
        return Stream.concat(
                Stream.of(
                                "",
                                "/",
                                "/.",
                                "/q/health/../..",
                                "/q/health/%2e%2e/%2e%2e",
                                "/q/health%2F..%2F..",
                                "/q/health%5C..%5C..",
                                "/q/metrics;/../..",
                                "/q/metrics%3B/../..")
                        .map(before -> before + path),
                Stream.of(
                        path + ";x",
                        path + "%3Bx",
                        path + "/",
                        "/" + path.substring(1).replace("/", "%2F"),
                        path.replace("a", "%61")));
    }

    /** An HTTP client would tidy the path. */
    private static int status(LeewayProcess daemon, String path, String... headers) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(daemon.url("/")).getPort())) {
            var lines = Stream.concat(
                    Stream.of("GET " + path + " HTTP/1.1", "Host: localhost", "Connection: close"), Stream.of(headers));
            socket.getOutputStream()
                    .write(lines.collect(Collectors.joining("\r\n", "", "\r\n\r\n"))
                            .getBytes(StandardCharsets.UTF_8));
            return Integer.parseInt(
                    new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9));
        }
    }

    /** Quarkus's rule on paths is switched off, as a spelling that it did not know would leave it. */
    @Test
    void nothingButProbesAndMetricsIsServedWithoutItWhateverTheRuleOnPathsSays() throws Exception {
        var config = Files.writeString(folder.resolve("leeway.properties"), """
                leeway.http.user=ann
                leeway.http.password=secret
                quarkus.http.auth.permission.pages.policy=permit
                """);
        try (var site = new Deployment(folder, "127.0.0.1:" + EmbeddedBroker.freePort(), Map.of())) {
            site.addSystem("a");
            var daemon =
                    site.run("one", Map.of("LEEWAY_CONFIG", config.toString())).awaitStatus("/q/health/live", 200);

            for (var path : GUARDED) {
                assertThat(status(daemon, path, LOGIN)).as(path).isEqualTo(200);
                assertThat(status(daemon, path, LOGIN.substring(0, LOGIN.length() - 4) + "AAAA"))
                        .as(path)
                        .isEqualTo(401);
                assertThat(daemon.get(path).headers().firstValue("WWW-Authenticate"))
                        .as(path)
                        .isPresent();
                for (var spelling : spellings(path).toList()) {
                    assertThat(status(daemon, spelling)).as(spelling).isIn(400, 401, 404);
                }
            }
            assertThat(status(daemon, "/q/metrics")).isEqualTo(200);
            assertThat(daemon.err()).doesNotContain("ERROR");
        }
    }
}
