package io.leeway.link.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.link.internal.base.Vitals;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a device answers, its round ends with a reason or with success, and never in another way. */
class GarbledDeviceTest {
    private static final int[] SUNSPEC_WORDS = {
        0, 1, 2, 24, 50, 65, 103, 113, 121, 123, 153, 701, 702, 704, 0x8000, 0xFFFE, 0xFFFF
    };

    @TempDir
    Path folder;

    private final Random random = new Random(27);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sunspec: {site: meadow, fallbackPercent: 10, overExcited: positive}",
                "write: [{site: ridge, value: capKw, register: 1, fallback: 0}], read: [{site: ridge, value: observedKw, register: 2, type: float32}, {site: ridge, value: available, coil: 0}]"
            })
    void garbledAnswers(String layout) throws Exception {
        try (var server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                var link = new Bench(
                        folder,
                        "devices: [{id: d, timeout: 50ms, modbus: {host: 127.0.0.1, port: " + server.getLocalPort()
                                + "}, " + layout + "}]")) {
            new Thread(() -> serve(server)).start();
            link.hears(0, 1, 0.1);
            var reasons = new HashSet<String>();
            for (int round = 0; round < 200; round++) {
                reasons.add(Vitals.kind(link.roundAt(round / 10.0).problems()));
            }

            assertThat(reasons).hasSizeGreaterThan(3).noneMatch(reason -> reason.contains("Exception"));
        }
    }

    private void serve(ServerSocket server) {
        while (!server.isClosed()) {
            try (var socket = server.accept()) {
                var in = new DataInputStream(socket.getInputStream());
                while (true) {
                    int header = in.readInt();
                    socket.getOutputStream()
                            .write(answer(header, ByteBuffer.wrap(in.readNBytes(in.readUnsignedShort()))));
                }
            } catch (IOException e) {
                // The link hangs up on what it cannot read.
            }
        }
    }

    private byte[] answer(int header, ByteBuffer request) {
        var body = ByteBuffer.allocate(300).put(request.get(0)).put(request.get(1));
        if (request.get(1) > 4) {
            body.putInt(request.getInt(2));
        } else if (request.getChar(2) == 40_000) {
            body.put((byte) 4).put("SunS".getBytes(StandardCharsets.US_ASCII));
        } else {
            int count = request.getChar(4);
            body.put((byte) (2 * count));
            IntStream.range(0, count)
                    .forEach(at -> body.putChar((char) SUNSPEC_WORDS[random.nextInt(SUNSPEC_WORDS.length)]));
        }
        byte[] frame = ByteBuffer.allocate(6 + body.position())
                .putInt(header)
                .putShort((short) body.position())
                .put(body.flip())
                .array();
        if (random.nextInt(12) == 0) {
            frame[random.nextInt(frame.length)] = (byte) random.nextInt(256);
        }
        return frame;
    }
}
