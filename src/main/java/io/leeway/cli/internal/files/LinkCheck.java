package io.leeway.cli.internal.files;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.leeway.daemon.internal.FailureText;
import io.leeway.format.internal.Durations;
import io.leeway.link.internal.file.LinkFile;
import io.leeway.link.internal.modbus.ModbusSpec;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.MeterValue;
import io.leeway.link.internal.point.SetpointValue;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Shows how a valid link file was understood. It calls no device and no provider. */
final class LinkCheck {
    private LinkCheck() {}

    static void print(Path file, LinkFile link, boolean json, PrintWriter out, PrintWriter err) {
        link.notes().forEach(err::println);
        link.lacking().forEach(lack -> err.println(lack + "; the link does not start without it"));
        var mqtt = link.mqtt();
        if (json) {
            out.println(JsonNodeFactory.instance
                    .objectNode()
                    .put("system", link.system().id())
                    .put("sources", link.sources().size())
                    .put("devices", link.devices().size())
                    .put("mqtt", mqtt != null));
            return;
        }
        var lines = new ArrayList<>(List.of(
                file + ": a valid link file for the system " + link.system().id()));
        link.sources()
                .forEach(source ->
                        lines.add("Source " + source.id() + ", read every " + Durations.print(source.every())));
        for (var device : link.devices()) {
            lines.add("Device " + device.id() + " at " + device.endpoint() + ", served every "
                    + Durations.print(device.pace().every()));
            if (device.layout() instanceof ModbusSpec.RegisterMap map) {
                Stream.ofNullable(map.heartbeat()).forEach(point -> lines.add("  " + point + " gets the heartbeat"));
                map.writes().forEach(write -> lines.add(written(write.point(), write.value())));
                map.reads()
                        .forEach(read -> lines.add(
                                read(read.point(), read.value(), read.point().scale())));
            } else if (device.layout() instanceof ModbusSpec.SunSpec inverter) {
                lines.add("  SunSpec gives the power and the state of site "
                        + inverter.site().id());
                Stream.of(inverter.cap(), inverter.mvarPerMw())
                        .filter(Objects::nonNull)
                        .forEach(value -> lines.add(written("SunSpec", value)));
            }
        }
        if (mqtt != null) {
            lines.add("MQTT at " + mqtt.host() + ":" + mqtt.port() + (mqtt.tls() ? " with TLS" : "")
                    + ", under the prefix " + mqtt.prefix());
            mqtt.writes().forEach(write -> lines.add(written(write.topic(), write.value())));
            mqtt.reads().forEach(read -> lines.add(read(read.topic(), read.value(), read.scale())));
        }
        lines.stream().map(FailureText::oneLine).forEach(out::println);
    }

    private static String written(Object place, SetpointValue value) {
        var fallback = value.fallback();
        return "  " + place + " gets " + value.label() + ": " + value.bounds()
                + (fallback == null ? ", with no fallback" : ", and " + Bounds.print(fallback) + " as its fallback");
    }

    private static String read(Object place, MeterValue value, double scale) {
        return "  " + place + " gives " + value.words() + (value.counter() ? ", as a running count" : "")
                + (scale == 1 ? "" : ", in steps of " + Bounds.print(scale));
    }
}
