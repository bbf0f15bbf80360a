package io.leeway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void noPortIsHandedOutTwiceOrIsOneThatAnOutgoingConnectionCouldTake() throws IOException {
        var ports =
                IntStream.generate(EmbeddedBroker::freePort).limit(300).boxed().toList();

        assertThat(ports).doesNotHaveDuplicates().allMatch(port -> port < 32_768);
        try (var server = new ServerSocket(ports.get(0), 1, InetAddress.getLoopbackAddress())) {
            assertThat(server.isBound()).isTrue();
        }
    }
}
