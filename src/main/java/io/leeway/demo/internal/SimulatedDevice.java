package io.leeway.demo.internal;

import io.leeway.link.internal.modbus.ModbusPoint;
import io.leeway.link.internal.modbus.ModbusSpec;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The registers of one device of a link file, with the watchdog that a real controller should have. */
final class SimulatedDevice {
    private static final int BEATS_MISSED = 10;

    final ModbusSpec spec;
    final ModbusSpec.RegisterMap map;

    private final RegisterServer server;
    private final Map<ModbusPoint, Double> countsMwh = new HashMap<>();
    private double beat;
    private Instant beatAt = Instant.MIN;
    private boolean watchdogFed;

    SimulatedDevice(ModbusSpec spec, ModbusSpec.RegisterMap map, RegisterServer server) {
        this.spec = spec;
        this.map = map;
        this.server = server;
    }

    double holds(ModbusPoint point) {
        return point.decode(server.get(spec.endpoint().unit(), point));
    }

    void watch(Instant now) {
        var heartbeat = map.heartbeat();
        if (heartbeat != null && holds(heartbeat) != beat) {
            beat = holds(heartbeat);
            beatAt = now;
        }
        watchdogFed = heartbeat == null
                || now.isBefore(beatAt.plus(spec.pace().every().multipliedBy(BEATS_MISSED)));
    }

    boolean watchdogFed() {
        return watchdogFed;
    }

    /** What it acts on, in the unit of a setpoints message. */
    double told(ModbusSpec.Written write) {
        var value = write.value();
        var fallback = value.fallback();
        return value.bounds().nearest(watchdogFed || fallback == null ? holds(write.point()) : fallback)
                / value.factor();
    }

    /** @param hours for which the value has held */
    void show(ModbusSpec.Metered read, double value, double hours) {
        var meter = read.value();
        double shown = meter.counter() ? countsMwh.merge(read.point(), value * hours, Double::sum) : value;
        server.set(spec.endpoint().unit(), read.point(), (meter.inverted() ? 1 - shown : shown) / meter.factor());
    }
}
