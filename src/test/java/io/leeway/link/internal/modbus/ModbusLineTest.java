package io.leeway.link.internal.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.link.internal.drive.DeviceException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ModbusLineTest {
    /** Many inverters take one connection, so one that is left open would shut the link out. */
    @Test
    void aConnectionThatComesTooLateIsClosed() throws Exception {
        try (var server = new ServerSocket(0, 500, InetAddress.getLoopbackAddress())) {
            var endpoint = new Endpoint("127.0.0.1", server.getLocalPort(), 1, false);
            for (int micros = 1; micros < 20_000; micros += 1 + micros / 10) {
                var line = new ModbusLine(endpoint, Duration.ofNanos(1000L * micros));
                line.join();
                assertThatThrownBy(() -> {
                            line.connect();
                            line.read(1, ModbusPoint.Table.REGISTER, 0, 1);
                        })
                        .isInstanceOf(DeviceException.class);
                line.leave();
            }

            var patient = new ModbusLine(endpoint, Duration.ofMinutes(1));
            patient.join();
            patient.connect();
            patient.leave();

            server.setSoTimeout(500);
            int accepted = 0;
            for (var socket = next(server); socket != null; socket = next(server), accepted++) {
                try (var open = socket) {
                    open.setSoTimeout(30_000);
                    assertThat(open.getInputStream().readAllBytes().length)
                            .as("at most one request, and then the end")
                            .isIn(0, 12);
                }
            }
            assertThat(accepted).isPositive();
        }
    }

    private static Socket next(ServerSocket server) throws IOException {
        try {
            return server.accept();
        } catch (SocketTimeoutException e) {
            return null;
        }
    }
}
