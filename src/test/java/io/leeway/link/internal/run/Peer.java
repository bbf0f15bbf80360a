package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.leeway.demo.EmbeddedBroker;
import io.leeway.format.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

/** A server of someone else's making, as a process on loopback. */
abstract class Peer implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(1);

    final int port = EmbeddedBroker.freePort();
    final Path folder;

    private Process process;

    Peer(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, "peer");
    }

    abstract ProcessBuilder command();

    static ConditionFactory soon() {
        return await().atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .pollInSameThread();
    }

    static void replace(Path file, String text) {
        try {
            Files.move(Files.writeString(file.resolveSibling(".next"), text), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void start() throws IOException {
        process = command()
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("output").toFile()))
                .start();
        soon().ignoreExceptionsInstanceOf(IOException.class).until(() -> {
            assertThat(process.isAlive()).as(this::output).isTrue();
            try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                return socket.isConnected();
            }
        });
    }

    String output() {
        return Samples.text(folder.resolve("output"));
    }

    boolean alive() {
        return process != null && process.isAlive();
    }

    /** Sends SIGKILL and waits. */
    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }
}
