package io.leeway.link.internal.modbus;

import com.digitalpetri.modbus.ExceptionCode;
import com.digitalpetri.modbus.exceptions.ModbusResponseException;
import io.leeway.link.internal.drive.DeviceException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where an inverter keeps each of its models. Offsets count from a model's id register, as the SunSpec definitions do. */
final class SunSpecModels {
    static final int UNIMPLEMENTED = 0xFFFF;
    static final int UNIMPLEMENTED_SIGNED = 0x8000;

    private static final int[] BASES = {40_000, 0, 50_000};
    private static final int[] MARKER = {0x5375, 0x6E53};
    private static final int HEADER = 2;
    private static final int MOST_MODELS = 200;
    private static final int LARGEST_EXPONENT = 10;

    /** The id and the least length of each model that is used. */
    private static final Map<Integer, Integer> LENGTHS = Map.ofEntries(
            Map.entry(101, 50),
            Map.entry(102, 50),
            Map.entry(103, 50),
            Map.entry(111, 60),
            Map.entry(112, 60),
            Map.entry(113, 60),
            Map.entry(120, 26),
            Map.entry(121, 30),
            Map.entry(123, 24),
            Map.entry(701, 121),
            Map.entry(702, 50),
            Map.entry(704, 65));

    interface Registers {
        int[] read(int address, int count) throws DeviceException, InterruptedException;
    }

    record Model(int id, int address) {}

    private final Map<Integer, Model> models = new HashMap<>();

    SunSpecModels(Registers device) throws DeviceException, InterruptedException {
        int address = base(device) + MARKER.length;
        for (int count = 0; count < MOST_MODELS && address + HEADER <= ModbusPoint.ADDRESSES; count++) {
            int[] header = orNothing(device, address, HEADER);
            if (header.length == 0 || header[0] == UNIMPLEMENTED || header[0] == 0) {
                break;
            }
            int end = address + HEADER + header[1];
            if (header[1] >= LENGTHS.getOrDefault(header[0], Integer.MAX_VALUE) && end <= ModbusPoint.ADDRESSES) {
                models.putIfAbsent(header[0], new Model(header[0], address));
            }
            address = end;
        }
    }

    private static int base(Registers device) throws DeviceException, InterruptedException {
        for (int base : BASES) {
            if (Arrays.equals(orNothing(device, base, MARKER.length), MARKER)) {
                return base;
            }
        }
        throw new DeviceException("it is no SunSpec device: none of the registers 40000, 0 and 50000 holds 'SunS'");
    }

    /** A device may refuse an address that it does not use, and some end their list so. A busy one has not said that. */
    private static int[] orNothing(Registers device, int address, int count)
            throws DeviceException, InterruptedException {
        try {
            return device.read(address, count);
        } catch (DeviceException e) {
            if (e.getCause() instanceof ModbusResponseException refusal
                    && refusal.getExceptionCode() <= ExceptionCode.SLAVE_DEVICE_FAILURE.getCode()) {
                return new int[0];
            }
            throw e;
        }
    }

    /** The first of these that the device has. */
    Optional<Model> first(int... ids) {
        return IntStream.of(ids).mapToObj(models::get).filter(Objects::nonNull).findFirst();
    }

    /** Ten to the power of a scale factor; NaN if the device gives none. */
    static double scale(int word) {
        return Math.abs((short) word) > LARGEST_EXPONENT ? Double.NaN : Math.pow(10, (short) word);
    }
}
