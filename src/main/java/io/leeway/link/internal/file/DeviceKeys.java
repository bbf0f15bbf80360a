package io.leeway.link.internal.file;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.internal.Section;
import io.leeway.link.internal.drive.Pace;
import io.leeway.link.internal.modbus.Endpoint;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.mqtt.MqttSpec;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import io.leeway.link.internal.point.SetpointValues;
import io.leeway.operation.MessageType;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the entries of {@code devices}. */
final class DeviceKeys {
    private static final Pattern HOST =
            Pattern.compile("[\\w.-]{1,253}|\\[?[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*]?");

    private final EnergySystem system;
    private final SetpointKeys setpoints;
    private final MeterKeys meters;
    private final Map<String, String> writers = new HashMap<>();

    DeviceKeys(EnergySystem system, SetpointKeys setpoints, MeterKeys meters) {
        this.system = system;
        this.setpoints = setpoints;
        this.meters = meters;
    }

    Optional<ModbusSpec> read(String id, Section keys) {
        if (id.equals(MqttSpec.ID)) {
            keys.problem("id", "mqtt is what logs and metrics call the broker; give this device another id");
        }
        keys.require("modbus");
        var endpoint = endpoint(keys.section("modbus"));
        var pace = PaceKeys.read(keys, Duration.ZERO);
        Optional<ModbusSpec.Layout> layout =
                keys.has("sunspec") ? inverter(keys, pace) : Optional.of(RegisterKeys.read(keys, setpoints, meters));
        if (layout.filter(ModbusSpec.Layout::isWritten).isPresent()) {
            var other = writers.putIfAbsent(endpoint.identity(), id);
            if (other != null && keys.has("modbus")) {
                keys.problem(
                        "modbus",
                        endpoint + " is written as the device " + Words.quote(other)
                                + " too; give one device all its registers");
            }
        }
        return layout.map(found -> new ModbusSpec(id, endpoint, pace, found));
    }

    private static Endpoint endpoint(Section keys) {
        var host = keys.text("host");
        if (!HOST.matcher(host).matches()) {
            keys.problem(
                    "host",
                    "host must be a name or an address, with the port under its own key, not " + Words.quote(host));
        }
        return new Endpoint(
                host,
                keys.whole("port", 502, 1, Endpoint.LAST_PORT),
                keys.whole("unit", 1, 0, 255),
                keys.flag("shared", false));
    }

    private Optional<ModbusSpec.Layout> inverter(Section device, Pace pace) {
        Stream.of("heartbeat", "write", "read")
                .filter(device::has)
                .forEach(key -> device.problem(key, "a sunspec device finds its own registers, and takes no " + key));
        var keys = device.section("sunspec");
        boolean written = keys.flag("write", true);
        var revertAfter =
                keys.duration("revertAfter", Duration.ofMinutes(5), pace.every().multipliedBy(5), Duration.ofHours(12));
        var overExcited = keys.choice("overExcited", ModbusSpec.Sign.UNKNOWN);
        var fallbackKey = keys.either("fallbackPercent", "fallbackKw");
        keys.has(fallbackKey);
        return KeyChoice.named(keys, "site", system.sites(), Site::id).map(site -> {
            meters.count(MeterValue.of(Subject.wind(MessageType.WIND_OBSERVATION, site.id()), ValueField.POWER));
            var values = written ? SetpointValues.of(site) : Map.<String, SetpointValue>of();
            var cap = values.get("capMw");
            var stated = values.get(fallbackKey.replace("fallback", "cap"));
            if (cap != null && stated != null) {
                var fallback = SetpointKeys.withFallback(keys, fallbackKey, stated, false)
                        .fallback();
                cap = cap.withFallback(fallback == null ? null : fallback / stated.factor());
            }
            var reactive = values.get("mvarPerMw");
            return new ModbusSpec.SunSpec(
                    site, cap, reactive == null ? null : reactive.withFallback(0.0), revertAfter, overExcited);
        });
    }
}
