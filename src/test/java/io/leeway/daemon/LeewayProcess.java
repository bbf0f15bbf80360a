package io.leeway.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.operation.Hours;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged program as a process of its own, for tests that run after {@code mvn package}. */
public final class LeewayProcess implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path out;
    private final Path err;
    private final int port;

    /** The output is kept in the folder. The port is the one after {@code --port}, if there is one. */
    public LeewayProcess(Path launcher, Path folder, Map<String, String> environment, List<String> arguments)
            throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        port = arguments.contains("--port") ? Integer.parseInt(arguments.get(arguments.indexOf("--port") + 1)) : 0;
        var builder = new ProcessBuilder(
                        Stream.concat(Stream.of(launcher.toAbsolutePath().toString()), arguments.stream())
                                .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
        builder.environment().putAll(environment);
        process = builder.start();
    }

    public static LeewayProcess start(Path folder, Map<String, String> environment, List<String> arguments)
            throws IOException {
        return start(folder, environment, List.of(), arguments);
    }

    /** The wrapper, if there is one, must end by becoming the launcher. {@code LEEWAY_APP} may name another build. */
    static LeewayProcess start(
            Path folder, Map<String, String> environment, List<String> wrapper, List<String> arguments)
            throws IOException {
        var all = new HashMap<>(environment);
        all.putIfAbsent(
                "LEEWAY_APP", Path.of("target/quarkus-app").toAbsolutePath().toString());
        var command = new ArrayList<>(wrapper);
        command.add(Path.of("src/dist/bin/leeway").toAbsolutePath().toString());
        command.addAll(arguments);
        return new LeewayProcess(Path.of("/usr/bin/env"), folder, all, command);
    }

    public static LeewayProcess start(Path folder, String... arguments) throws IOException {
        return start(folder, Map.of(), List.of(arguments));
    }

    /** The process runs on the real clock, so a test that compares exact figures must not straddle the turn of an hour. */
    public static void awaitRoomInTheHour(Duration needed) throws InterruptedException {
        var left = Duration.between(Instant.now(), Hours.after(Hours.startOf(Instant.now()), 1));
        Thread.sleep(left.compareTo(needed) < 0 ? left.toMillis() + 1000 : 0);
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    public static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    public HttpResponse<String> request(String method, String path, String... headers)
            throws IOException, InterruptedException {
        return send(HttpRequest.newBuilder().method(method, HttpRequest.BodyPublishers.noBody()), path, headers);
    }

    /** The body is JSON in single quotes, and is called JSON unless the headers say otherwise. */
    public HttpResponse<String> post(String path, String body, String... headers)
            throws IOException, InterruptedException {
        return send(
                HttpRequest.newBuilder()
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body.replace('\'', '"'))),
                path,
                headers);
    }

    private HttpResponse<String> send(HttpRequest.Builder request, String path, String... headers)
            throws IOException, InterruptedException {
        for (int index = 0; index < headers.length; index += 2) {
            request.setHeader(headers[index], headers[index + 1]);
        }
        return HTTP.send(
                request.uri(URI.create(url(path))).timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
    }

    public HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        return request("GET", path, headers);
    }

    public JsonNode json(String path) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(get(path).body());
    }

    public LeewayProcess awaitStatus(String path, int status) {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .failFast(() -> assertThat(process.isAlive()).as(err()).isTrue())
                .untilAsserted(() -> assertThat(get(path).statusCode())
                        .as(path + "\n" + err())
                        .isEqualTo(status));
        return this;
    }

    public LeewayProcess awaitReady() {
        return awaitStatus("/q/health/ready", 200);
    }

    /** The sum of the samples whose name and labels start with this. */
    public double metric(String start) throws IOException, InterruptedException {
        return get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    public int exitCode() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("has ended")
                .isTrue();
        return process.exitValue();
    }

    boolean alive() {
        return process.isAlive();
    }

    /** Why it is not ready, if it is not, and the end of its log. */
    String diagnosis() {
        try {
            var log = err();
            return "The instance at " + url("") + " says "
                    + get("/q/health/ready").body() + " and has logged:\n"
                    + log.substring(Math.max(0, log.length() - 4000));
        } catch (IOException | InterruptedException e) {
            return "The instance at " + url("") + " does not answer: " + e;
        }
    }

    /** STOP freezes the process, and CONT lets it go on. */
    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Sends SIGTERM and waits. */
    public int stop() throws InterruptedException {
        process.destroy();
        return exitCode();
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    /** Sends SIGKILL and waits. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
