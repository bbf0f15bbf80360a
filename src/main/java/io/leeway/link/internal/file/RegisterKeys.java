package io.leeway.link.internal.file;

import io.leeway.format.document.Words;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.modbus.ModbusPoint;
import io.leeway.link.internal.modbus.ModbusPoint.Table;
import io.leeway.link.internal.modbus.ModbusPoint.WordOrder;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.modbus.RegisterType;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the register map of one device. */
final class RegisterKeys {
    private static final List<String> TABLES =
            Stream.of(Table.values()).map(Words::camelCase).toList();

    private final WordOrder usualOrder;
    private final List<ModbusPoint> written = new ArrayList<>();

    private RegisterKeys(Section device) {
        usualOrder = device.choice("wordOrder", WordOrder.HIGH_FIRST);
    }

    static ModbusSpec.RegisterMap read(Section device, SetpointKeys setpoints, MeterKeys meters) {
        var map = new RegisterKeys(device);
        var heartbeat = device.optional("heartbeat", map::heartbeat);
        var writes = device.sections("write", LinkFile.MOST_POINTS).stream()
                .flatMap(keys -> map.written(keys, setpoints.read(keys, device.has("heartbeat"))).stream())
                .toList();
        var reads = device.sections("read", LinkFile.MOST_POINTS).stream()
                .flatMap(keys -> map.metered(keys, meters.read(keys)).stream())
                .toList();
        if (!device.has("write") && device.has("heartbeat")) {
            device.problem("heartbeat", "a heartbeat says that setpoints stand, but nothing is written to this device");
        } else if (!device.has("write") && !device.has("read")) {
            device.problem("", "it needs write, read or sunspec");
        }
        return new ModbusSpec.RegisterMap(heartbeat, writes, reads, device.flag("readBack", true));
    }

    private ModbusPoint heartbeat(Section keys) {
        keys.require("register");
        var point = ModbusPoint.register(keys.whole("register", 0, 0, ModbusPoint.ADDRESSES - 1), RegisterType.UINT16);
        if (!keys.isFaulty("register")) {
            written.add(point);
        }
        return point;
    }

    private Optional<ModbusSpec.Written> written(Section keys, Optional<SetpointValue> setpoint) {
        return point(keys, null).flatMap(point -> {
            var table = Words.camelCase(point.table());
            if (point.table() != Table.REGISTER && point.table() != Table.COIL) {
                keys.problem(table, "Modbus cannot write to an " + table + "; give register or coil");
            }
            written.stream()
                    .filter(point::overlaps)
                    .findFirst()
                    .ifPresent(other -> keys.problem(
                            table,
                            point + " overlaps what is written to " + other
                                    + (other.type().words > 1 ? " to " + (other.end() - 1) : "")));
            written.add(point);
            setpoint.ifPresent(value -> requireRoom(keys, value, point));
            return setpoint.map(value -> new ModbusSpec.Written(value, point));
        });
    }

    private static void requireRoom(Section keys, SetpointValue value, ModbusPoint point) {
        var bounds = value.bounds();
        var table = Words.camelCase(point.table());
        if (point.table().bits() && !value.isSwitch()) {
            keys.problem(table, "a coil is on or off, so it takes running or follows, not " + value.name());
        } else if (!point.range().contains(bounds.least()) || !point.range().contains(bounds.most())) {
            keys.problem(
                    table,
                    value.label() + " takes " + bounds + ", but " + point + " holds only " + point.range()
                            + "; give another type or scale, or min and max");
        } else if (point.type().whole()
                && bounds.most() > bounds.least()
                && Math.abs(point.scale()) > (bounds.most() - bounds.least()) / (value.isWhole() ? 1 : 10)) {
            keys.problem(
                    table,
                    value.label() + " takes " + bounds + ", but " + point + " counts in steps of "
                            + Bounds.print(Math.abs(point.scale()))
                            + "; give a smaller unit or scale, or type: float32");
        }
    }

    private Optional<ModbusSpec.Metered> metered(Section keys, Optional<MeterValue> meter) {
        var missing = keys.optionalNumber("missing");
        var point = point(keys, keys.has("bit") ? keys.whole("bit", 0, 0, Long.SIZE - 1) : null);
        return point.flatMap(at -> meter.map(value -> new ModbusSpec.Metered(value, at, missing)));
    }

    private Optional<ModbusPoint> point(Section keys, @Nullable Integer bit) {
        var type = keys.choice("type", RegisterType.UINT16);
        var order = keys.choice("wordOrder", usualOrder);
        double scale = scale(keys);
        if (bit != null && (!type.whole() || bit >= Short.SIZE * type.words)) {
            keys.problem("bit", "a " + Words.camelCase(type) + " has no bit " + bit);
        }
        return KeyChoice.oneOf(keys, TABLES).flatMap(key -> {
            var table = List.of(Table.values()).get(TABLES.indexOf(key));
            if (table.bits()) {
                Stream.of("type", "wordOrder", "scale", "bit")
                        .filter(keys::has)
                        .forEach(other -> keys.problem(other, other + " is for registers, not for a " + key));
            }
            int address = keys.whole(key, 0, 0, ModbusPoint.ADDRESSES - type.words);
            return Optional.of(new ModbusPoint(table, address, type, order, scale, bit))
                    .filter(any -> Stream.of(key, "type", "scale").noneMatch(keys::isFaulty));
        });
    }

    static double scale(Section keys) {
        double scale = keys.number("scale", 1);
        if (!(Math.abs(scale) >= 1e-12 && Math.abs(scale) <= 1e12)) {
            keys.problem(
                    "scale",
                    "scale is what one count is worth, and must be from 1e-12 to 1e12, or the same below zero");
        }
        return scale;
    }
}
