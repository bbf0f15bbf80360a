package io.leeway.link.internal.run;

import io.leeway.link.internal.base.Digests;
import io.leeway.link.internal.drive.Device;
import io.leeway.link.internal.drive.Driver;
import io.leeway.link.internal.drive.Turn;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.modbus.MappedDevice;
import io.leeway.link.internal.modbus.ModbusLine;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.modbus.SiteInverters;
import io.leeway.link.internal.modbus.SunSpecDevice;
import io.leeway.link.internal.mqtt.MqttDevice;
import io.leeway.link.internal.mqtt.MqttSpec;
import io.leeway.link.internal.state.Uplink;
import io.leeway.system.Site;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Makes the driver of each device of a link file. */
final class Drivers {
    private Drivers() {}

    /** By the devices' ids. */
    static Map<String, Driver> of(LinkFile file, String linkId, Uplink uplink, Driver.Shared shared) {
        var log = shared.context().log;
        var drivers = new LinkedHashMap<String, Driver>();
        var sharedLines = new HashMap<String, ModbusLine>();
        var sites = new HashMap<Site, SiteInverters>();
        for (var spec : file.devices()) {
            var own = new ModbusLine(spec.endpoint(), spec.pace().timeout());
            var line = spec.endpoint().shared()
                    ? sharedLines.computeIfAbsent(spec.endpoint().address(), any -> own)
                    : own;
            Device device = spec.layout() instanceof ModbusSpec.SunSpec inverter
                    ? new SunSpecDevice(
                            spec,
                            inverter,
                            line,
                            sites.computeIfAbsent(inverter.site(), SiteInverters::new),
                            shared.metering())
                    : new MappedDevice(spec, (ModbusSpec.RegisterMap) spec.layout(), line, shared.metering());
            var lock = Path.of(
                    System.getProperty("java.io.tmpdir"),
                    "leeway-device-" + Digests.name(spec.endpoint().identity()) + ".lock");
            drivers.put(
                    spec.id(),
                    new Driver(
                            spec.id(), device, spec.pace(), new Turn(spec.pace().every(), lock, log), shared));
        }
        var mqtt = file.mqtt();
        if (mqtt != null) {
            var broker = new MqttDevice(mqtt, linkId, shared.metering(), uplink, shared.context());
            drivers.put(
                    MqttSpec.ID,
                    new Driver(
                            MqttSpec.ID,
                            broker,
                            mqtt.pace(),
                            new Turn(mqtt.pace().every(), null, log),
                            shared));
        }
        return drivers;
    }
}
