package io.leeway.demo.internal;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import com.digitalpetri.modbus.pdu.ReadCoilsRequest;
import com.digitalpetri.modbus.pdu.ReadCoilsResponse;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsRequest;
import com.digitalpetri.modbus.pdu.ReadDiscreteInputsResponse;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadHoldingRegistersResponse;
import com.digitalpetri.modbus.pdu.ReadInputRegistersRequest;
import com.digitalpetri.modbus.pdu.ReadInputRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersRequest;
import com.digitalpetri.modbus.pdu.WriteMultipleRegistersResponse;
import com.digitalpetri.modbus.pdu.WriteSingleCoilRequest;
import com.digitalpetri.modbus.pdu.WriteSingleCoilResponse;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterRequest;
import com.digitalpetri.modbus.pdu.WriteSingleRegisterResponse;
import com.digitalpetri.modbus.server.ModbusRequestContext;
import com.digitalpetri.modbus.server.ModbusServices;
import com.digitalpetri.modbus.server.ModbusTcpServer;
import com.digitalpetri.modbus.tcp.server.NettyTcpServerTransport;
import io.leeway.daemon.internal.FailureText;
import io.leeway.demo.EmbeddedBroker;
import io.leeway.link.internal.modbus.ModbusPoint;
import io.leeway.link.internal.modbus.ModbusPoint.Table;
import io.leeway.system.BadInputException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;

/** A Modbus TCP server on loopback, in which every address of every unit holds zero until it is written. */
public final class RegisterServer implements ModbusServices, AutoCloseable {
    private static final int MOST_WORDS = 125;
    private static final int MOST_BITS = 2000;

    /** Hears of each write to a holding register, by its first word. */
    public interface Listener {
        void written(int unit, int address, int word);
    }

    private record Place(int unit, Table table, int address) {}

    private final Map<Place, Integer> words = new HashMap<>();
    private final Listener listener;
    private final ModbusTcpServer server;

    public RegisterServer(int port, Listener listener) throws InterruptedException {
        this.listener = listener;
        server = ModbusTcpServer.create(
                NettyTcpServerTransport.create(
                        config -> config.setBindAddress(EmbeddedBroker.HOST).setPort(port)),
                this);
        try {
            server.start();
        } catch (ExecutionException e) {
            throw new BadInputException(
                    "cannot listen on " + EmbeddedBroker.HOST + ":" + port + " (" + FailureText.describe(e)
                            + "); give the device another port",
                    e);
        }
    }

    public int[] get(int unit, ModbusPoint point) {
        return get(unit, point.table(), point.address(), point.type().words);
    }

    private synchronized int[] get(int unit, Table table, int address, int count) {
        return IntStream.range(address, address + count)
                .map(at -> words.getOrDefault(new Place(unit, table, at), 0))
                .toArray();
    }

    /** A bit leaves the rest of its word as it is. */
    public synchronized void set(int unit, ModbusPoint point, double value) {
        int[] fresh = point.encode(value);
        if (point.bit() != null) {
            int[] mask = point.encode(1);
            int[] before = get(unit, point);
            Arrays.setAll(fresh, word -> (fresh[word] & mask[word]) | (before[word] & ~mask[word]));
        }
        put(unit, point.table(), point.address(), fresh);
    }

    private synchronized void put(int unit, Table table, int address, int... fresh) {
        IntStream.range(0, fresh.length).forEach(at -> words.put(new Place(unit, table, address + at), fresh[at]));
    }

    private byte[] bytes(int function, int unit, Table table, int address, int count) throws ModbusResponseException {
        if (count < 1 || count > (table.bits() ? MOST_BITS : MOST_WORDS) || address + count > ModbusPoint.ADDRESSES) {
            throw new ModbusResponseException(function, ExceptionCode.ILLEGAL_DATA_ADDRESS.getCode());
        }
        int[] held = get(unit, table, address, count);
        if (table.bits()) {
            var bits = new BitSet();
            IntStream.range(0, count).forEach(at -> bits.set(at, held[at] != 0));
            return Arrays.copyOf(bits.toByteArray(), (count + Byte.SIZE - 1) / Byte.SIZE);
        }
        var bytes = ByteBuffer.allocate(Short.BYTES * count);
        IntStream.of(held).forEach(word -> bytes.putChar((char) word));
        return bytes.array();
    }

    @Override
    public ReadCoilsResponse readCoils(ModbusRequestContext context, int unit, ReadCoilsRequest request)
            throws ModbusResponseException {
        return new ReadCoilsResponse(
                bytes(request.getFunctionCode(), unit, Table.COIL, request.address(), request.quantity()));
    }

    @Override
    public ReadDiscreteInputsResponse readDiscreteInputs(
            ModbusRequestContext context, int unit, ReadDiscreteInputsRequest request) throws ModbusResponseException {
        return new ReadDiscreteInputsResponse(
                bytes(request.getFunctionCode(), unit, Table.DISCRETE_INPUT, request.address(), request.quantity()));
    }

    @Override
    public ReadHoldingRegistersResponse readHoldingRegisters(
            ModbusRequestContext context, int unit, ReadHoldingRegistersRequest request)
            throws ModbusResponseException {
        return new ReadHoldingRegistersResponse(
                bytes(request.getFunctionCode(), unit, Table.REGISTER, request.address(), request.quantity()));
    }

    @Override
    public ReadInputRegistersResponse readInputRegisters(
            ModbusRequestContext context, int unit, ReadInputRegistersRequest request) throws ModbusResponseException {
        return new ReadInputRegistersResponse(
                bytes(request.getFunctionCode(), unit, Table.INPUT_REGISTER, request.address(), request.quantity()));
    }

    @Override
    public WriteSingleCoilResponse writeSingleCoil(
            ModbusRequestContext context, int unit, WriteSingleCoilRequest request) {
        put(unit, Table.COIL, request.address(), request.value() == 0 ? 0 : 1);
        return new WriteSingleCoilResponse(request.address(), request.value());
    }

    @Override
    public WriteSingleRegisterResponse writeSingleRegister(
            ModbusRequestContext context, int unit, WriteSingleRegisterRequest request) {
        written(unit, request.address(), request.value() & 0xFFFF);
        return new WriteSingleRegisterResponse(request.address(), request.value());
    }

    @Override
    public WriteMultipleRegistersResponse writeMultipleRegisters(
            ModbusRequestContext context, int unit, WriteMultipleRegistersRequest request) {
        written(
                unit,
                request.address(),
                ByteBuffer.wrap(request.values()).asCharBuffer().chars().toArray());
        return new WriteMultipleRegistersResponse(request.address(), request.quantity());
    }

    private void written(int unit, int address, int... fresh) {
        put(unit, Table.REGISTER, address, fresh);
        IntStream.of(fresh).limit(1).forEach(word -> listener.written(unit, address, word));
    }

    @Override
    public void close() {
        try {
            server.stop();
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
