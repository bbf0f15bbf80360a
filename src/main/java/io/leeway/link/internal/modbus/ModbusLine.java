package io.leeway.link.internal.modbus;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.client.ModbusTcpClient;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.tcp.client.NettyTcpClientTransport;
import io.leeway.format.internal.Durations;
import io.leeway.link.internal.drive.DeviceException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One TCP connection, with one request at a time. It is dropped at the first request that gets no answer, so that a late one can
 * never pass for the answer to another, and no write waits in a queue.
 */
public final class ModbusLine {
    static final int MOST_WORDS = 120;

    private final Endpoint endpoint;
    private final Duration timeout;
    private @Nullable ModbusTcpClient client;
    private CompletableFuture<Boolean> dropped = new CompletableFuture<>();
    private long connections;
    private int users;

    public ModbusLine(Endpoint endpoint, Duration timeout) {
        this.endpoint = endpoint;
        this.timeout = timeout;
    }

    /** Returns the number of the connection. */
    synchronized long connect() throws DeviceException, InterruptedException {
        if (!connected()) {
            close();
            var address = resolved();
            var end = new CompletableFuture<Boolean>();
            dropped = end;
            var transport = NettyTcpClientTransport.create(config -> config.setHostname(address)
                    .setPort(endpoint.port())
                    .setConnectTimeout(timeout)

                    // The library leaves a connection open that is made after it was given up, and many devices take
                    // only one.
                    .setPipelineCustomizer(pipeline -> {
                        var unused =
                                end.thenApply(any -> pipeline.channel().close().isDone());
                    })
                    .setConnectPersistent(false)
                    .setReconnectLazy(true));
            client = ModbusTcpClient.create(transport, config -> config.setRequestTimeout(timeout.multipliedBy(2)));
            var unused = await("cannot connect to " + endpoint.address(), client.connectAsync());
            connections++;
        }
        return connections;
    }

    /** Here, since a slow name server would hold up the thread that all connections share. */
    private String resolved() throws DeviceException {
        try {
            return InetAddress.getByName(endpoint.host()).getHostAddress();
        } catch (UnknownHostException e) {
            throw new DeviceException("the host " + endpoint.host() + " is not known", e);
        }
    }

    synchronized boolean connected() {
        return client != null && client.isConnected();
    }

    synchronized int[] read(int unit, ModbusPoint.Table table, int address, int count)
            throws DeviceException, InterruptedException {
        var what = "reading "
                + new ModbusPoint(table, address, RegisterType.UINT16, ModbusPoint.WordOrder.HIGH_FIRST, 1, null)
                + (count > 1 ? " to " + (address + count - 1) : "");
        var open = open(what);
        byte[] bytes = switch (table) {
            case REGISTER ->
                await(what, open.readHoldingRegistersAsync(unit, new ReadHoldingRegistersRequest(address, count)))
                        .registers();
            case INPUT_REGISTER ->
                await(what, open.readInputRegistersAsync(unit, new ReadInputRegistersRequest(address, count)))
                        .registers();
            case COIL ->
                await(what, open.readCoilsAsync(unit, new ReadCoilsRequest(address, count)))
                        .coils();
            case DISCRETE_INPUT ->
                await(what, open.readDiscreteInputsAsync(unit, new ReadDiscreteInputsRequest(address, count)))
                        .inputs();
        };
        if (bytes.length != (table.bits() ? (count + Byte.SIZE - 1) / Byte.SIZE : Short.BYTES * count)) {
            throw new DeviceException(what + ": the answer has " + bytes.length + " bytes");
        }
        var words = ByteBuffer.wrap(bytes);
        return IntStream.range(0, count)
                .map(at -> table.bits()
                        ? (bytes[at / Byte.SIZE] >> (at % Byte.SIZE)) & 1
                        : words.getChar(Short.BYTES * at))
                .toArray();
    }

    synchronized void write(int unit, ModbusPoint point, int[] words) throws DeviceException, InterruptedException {
        var what = "writing " + point;
        if (point.table().bits()) {
            var unused = await(
                    what,
                    open(what).writeSingleCoilAsync(unit, new WriteSingleCoilRequest(point.address(), words[0] != 0)));
            return;
        }
        try {
            if (words.length == 1) {
                var unused = await(
                        what,
                        open(what)
                                .writeSingleRegisterAsync(
                                        unit, new WriteSingleRegisterRequest(point.address(), words[0])));
                return;
            }
        } catch (DeviceException e) {
            // Some devices know only the function for several registers.
            if (!(e.getCause() instanceof ModbusResponseException refusal
                    && refusal.getExceptionCode() == ExceptionCode.ILLEGAL_FUNCTION.getCode())) {
                throw e;
            }
        }
        var bytes = ByteBuffer.allocate(Short.BYTES * words.length);
        IntStream.of(words).forEach(word -> bytes.putChar((char) word));
        var unused = await(
                what,
                open(what)
                        .writeMultipleRegistersAsync(
                                unit, new WriteMultipleRegistersRequest(point.address(), words.length, bytes.array())));
    }

    private ModbusTcpClient open(String what) throws DeviceException {
        if (client == null || !client.isConnected()) {
            throw new DeviceException(what + ": the connection was lost");
        }
        return client;
    }

    private <T> T await(String what, CompletionStage<T> answer) throws DeviceException, InterruptedException {
        try {
            return answer.toCompletableFuture().get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            close();
            throw new DeviceException(what + ": no answer within " + Durations.print(timeout), e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ModbusResponseException refusal) {
                var name = ExceptionCode.from(refusal.getExceptionCode())
                        .map(code -> code.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                        .orElse("not a standard one");
                throw new DeviceException(
                        what + ": refused with exception " + refusal.getExceptionCode() + " (" + name + ")", refusal);
            }
            close();
            throw new DeviceException(what + ": " + why(e), e);
        }
    }

    private static String why(ExecutionException failure) {
        return failure.getCause() instanceof BufferUnderflowException
                ? "the answer is cut short"
                : DeviceException.words(failure);
    }

    synchronized void join() {
        users++;
    }

    /** Others that share the line may still be writing their fallbacks. */
    synchronized void leave() {
        if (--users == 0) {
            close();
        }
    }

    private void close() {
        if (client != null) {
            var unused = client.disconnectAsync();
            dropped.complete(true);
            client = null;
        }
    }
}
