package io.leeway.link.internal.modbus;

import io.leeway.link.internal.drive.Device;
import io.leeway.link.internal.drive.DeviceException;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.Instruction;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What a mapped device and a SunSpec inverter share: reading in blocks, and writing with a read-back. */
abstract sealed class ModbusDevice implements Device permits MappedDevice, SunSpecDevice {
    private final ModbusLine line;
    private final int unit;
    private long connection;

    /** What a point is to hold. {@code words} may go on into the registers after it, which are then written with it. */
    record Setting(String label, ModbusPoint point, List<Integer> words) {
        static Setting of(String label, ModbusPoint point, int... words) {
            return new Setting(label, point, IntStream.of(words).boxed().toList());
        }

        int[] array() {
            return words.stream().mapToInt(word -> word).toArray();
        }

        @Override
        public String toString() {
            return point + " = " + Bounds.print(point.scaled(1).decode(array())) + " (" + label + ")";
        }
    }

    ModbusDevice(ModbusLine line, int unit) {
        this.line = line;
        this.unit = unit;
        line.join();
    }

    /** In the order in which they are to be written. */
    abstract List<Setting> settings(Instruction instruction) throws DeviceException, InterruptedException;

    @Override
    public boolean connect() throws DeviceException, InterruptedException {
        long before = connection;
        connection = line.connect();
        return connection != before;
    }

    @Override
    public boolean connected() {
        return line.connected();
    }

    @Override
    public List<String> describe(Instruction instruction) throws DeviceException, InterruptedException {
        return settings(instruction).stream().map(Setting::toString).toList();
    }

    int[] registers(int address, int count) throws DeviceException, InterruptedException {
        return line.read(unit, ModbusPoint.Table.REGISTER, address, count);
    }

    /** Neighbours are read in one request, but never a gap, which a device may refuse. Points whose block failed are left out. */
    Map<ModbusPoint, int[]> read(Collection<ModbusPoint> points, List<String> problems) throws InterruptedException {
        var sorted = points.stream()
                .sorted(Comparator.comparing(ModbusPoint::table).thenComparing(ModbusPoint::address))
                .toList();
        var found = new HashMap<ModbusPoint, int[]>();
        for (int from = 0, until; from < sorted.size() && (from == 0 || connected()); from = until) {
            var first = sorted.get(from);
            int end = first.end();
            for (until = from + 1; until < sorted.size() && joins(first, end, sorted.get(until)); until++) {
                end = Math.max(end, sorted.get(until).end());
            }
            try {
                int[] block = line.read(unit, first.table(), first.address(), end - first.address());
                sorted.subList(from, until)
                        .forEach(point -> found.put(
                                point,
                                Arrays.copyOfRange(
                                        block, point.address() - first.address(), point.end() - first.address())));
            } catch (DeviceException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return found;
    }

    private static boolean joins(ModbusPoint first, int end, ModbusPoint next) {
        return next.table() == first.table()
                && next.address() <= end
                && next.end() - first.address() <= ModbusLine.MOST_WORDS;
    }

    /** Those that the device does not hold, with what it holds instead. */
    Map<Setting, int[]> differing(List<Setting> settings) throws DeviceException, InterruptedException {
        var problems = new ArrayList<String>();
        var held = read(settings.stream().map(Setting::point).toList(), problems);
        throwIfAny(problems);
        var differing = new LinkedHashMap<Setting, int[]>();
        for (var setting : settings) {
            int[] words = held.get(setting.point);
            if (words == null) {
                throw new DeviceException("reading " + setting.point + ": the connection was lost");
            } else if (!Arrays.equals(words, setting.array())) {
                differing.put(setting, words);
            }
        }
        return differing;
    }

    /** One that is refused does not keep the others from being written, since they may be fallbacks. */
    void put(List<Setting> settings) throws DeviceException, InterruptedException {
        var problems = new ArrayList<String>();
        for (var setting : settings) {
            try {
                if (problems.isEmpty() || connected()) {
                    line.write(unit, setting.point, setting.array());
                }
            } catch (DeviceException e) {
                problems.add(e.getMessage() + " (" + setting.label + ")");
            }
        }
        throwIfAny(problems);
    }

    void requireHeld(List<Setting> settings) throws DeviceException, InterruptedException {
        throwIfAny(differing(settings).entrySet().stream()
                .map(wrong -> "it was written " + wrong.getKey() + ", but reads back "
                        + Bounds.print(wrong.getKey().point.scaled(1).decode(wrong.getValue())))
                .toList());
    }

    static void throwIfAny(List<String> problems) throws DeviceException {
        if (!problems.isEmpty()) {
            throw new DeviceException(
                    problems.get(0) + (problems.size() > 1 ? ", and " + (problems.size() - 1) + " more" : ""));
        }
    }

    static void sample(Runnable sampling, List<String> problems) {
        try {
            sampling.run();
        } catch (BadInputException e) {
            problems.add(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        line.leave();
    }
}
