package io.leeway.link.internal.file;

import io.leeway.format.input.internal.message.ValueField;
import io.leeway.link.internal.modbus.ModbusPoint;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.system.EnergySystem;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is valid in a register map, but seldom meant. One of each kind is named for a device. */
final class LikelyMistakes {
    private static final int FIRST_IN_MANUALS = 40_001;
    private static final int LAST_IN_MANUALS = 49_999;

    private LikelyMistakes() {}

    static List<String> of(ModbusSpec device, EnergySystem system) {
        if (!(device.layout() instanceof ModbusSpec.RegisterMap map)) {
            return List.of();
        }
        var points = Stream.concat(
                        map.writes().stream().map(ModbusSpec.Written::point),
                        map.reads().stream().map(ModbusSpec.Metered::point))
                .sorted(Comparator.comparing(ModbusPoint::table).thenComparing(ModbusPoint::address))
                .toList();
        var overlap = IntStream.range(1, points.size())
                .filter(at -> points.get(at).overlaps(points.get(at - 1))
                        && points.get(at).address() != points.get(at - 1).address())
                .mapToObj(at -> points.get(at - 1) + " and " + points.get(at) + " overlap");
        var numbered = points.stream()
                .filter(point -> point.table() == ModbusPoint.Table.REGISTER
                        && point.address() >= FIRST_IN_MANUALS
                        && point.address() <= LAST_IN_MANUALS)
                .map(point -> "addresses are those on the wire, so what a manual calls " + point.address()
                        + " usually is register: " + (point.address() - FIRST_IN_MANUALS));
        var unsigned = map.reads().stream()
                .filter(read -> read.point().range().least() == 0
                        && !read.value().counter()
                        && goesBothWays(read.value(), system))
                .map(read -> read.value().words() + " can be negative, which the type of " + read.point() + " cannot");
        return Stream.of(overlap, numbered, unsigned)
                .flatMap(kind -> kind.limit(1))
                .map(note -> "device " + device.id() + ": " + note)
                .toList();
    }

    private static boolean goesBothWays(MeterValue value, EnergySystem system) {
        var subject = value.subject();
        return value.field() == ValueField.OBSERVED_IMPORT
                || (value.field() == ValueField.UNIT_POWER
                        && system.stores().keySet().stream()
                                .anyMatch(store -> store.hub().equals(subject.id())
                                        && store.unit().name().equals(subject.part())));
    }
}
