package io.leeway.demo.internal;

import io.leeway.format.document.Decimals;
import io.leeway.link.internal.base.Routes;
import io.leeway.link.internal.modbus.ModbusPoint;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of the simulated plant, which shows its registers and trips its units. */
public final class PlantPanel {
    private static final Pattern ACTION = Pattern.compile("/(trip|repair)/(.+)");
    private static final String PAGE = """
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">%s
            <title>Simulated plant</title><link rel="icon" href="data:,">
            <style>body {font: 15px system-ui} iframe {display: block; width: 100%%; height: 75vh; border: 0}
            form {display: inline-block; margin: 0 .4em .4em 0} .tripped {background: #b3261e; color: white}
            td, th {padding: .1em 1em .1em 0; text-align: left} td:last-child, th:last-child {text-align: right}</style>
            %s
            """;

    private final SimulatedControllers plant;

    private PlantPanel(SimulatedControllers plant) {
        this.plant = plant;
    }

    public static void serve(SimulatedControllers plant, Routes routes) {
        routes.serve(new PlantPanel(plant)::answer);
    }

    private Routes.Reply answer(String method, URI address) {
        var action = ACTION.matcher(String.valueOf(address.getPath()));
        if (method.equals("GET") && "/".equals(address.getPath())) {
            // Only the frame reloads, so that a button is never replaced under a click.
            return page(
                    "",
                    "<h1>Simulated plant</h1>" + buttons()
                            + "<iframe title=\"Registers\" src=\"/registers\"></iframe>");
        } else if (method.equals("GET") && "/registers".equals(address.getPath())) {
            return page("1", plant.devices().stream().map(PlantPanel::registers).collect(Collectors.joining()));
        } else if (!method.equals("POST") || !action.matches() || !plant.trips().containsKey(action.group(2))) {
            return Routes.Reply.text(
                    404,
                    "POST to /trip/NAME or /repair/NAME, with one of "
                            + String.join(", ", plant.trips().keySet()));
        }
        boolean trips = action.group(1).equals("trip");
        plant.trip(action.group(2), trips);
        var done = action.group(2) + (trips ? " has tripped." : " is repaired.");
        return "page".equals(address.getQuery()) ? page("0; url=/", text(done)) : Routes.Reply.text(200, done);
    }

    private static Routes.Reply page(String refresh, String body) {
        var head = refresh.isEmpty() ? "" : "<meta http-equiv=\"refresh\" content=\"" + refresh + "\">";
        return new Routes.Reply(200, "text/html; charset=utf-8", PAGE.formatted(head, body));
    }

    private String buttons() {
        return plant.trips().entrySet().stream()
                .map(part -> "<form method=\"post\" action=\"/%s/%s?page\"><button%s %s</button></form>"
                        .formatted(
                                part.getValue() ? "repair" : "trip",
                                        URLEncoder.encode(part.getKey(), StandardCharsets.UTF_8)
                                                .replace("+", "%20"),
                                part.getValue() ? " class=\"tripped\">Repair" : ">Trip", text(part.getKey())))
                .collect(Collectors.joining());
    }

    private static String registers(SimulatedDevice device) {
        var rows = Stream.of(
                Stream.ofNullable(device.map.heartbeat())
                        .map(point -> row(
                                device,
                                point,
                                device.watchdogFed()
                                        ? "heartbeat"
                                        : "heartbeat, which has stopped, so the fallbacks apply")),
                device.map.writes().stream()
                        .map(write -> row(
                                device, write.point(), "told: " + write.value().label())),
                device.map.reads().stream()
                        .map(read -> row(
                                device, read.point(), "metered: " + read.value().words())));
        return "<h2>" + text(device.spec.id() + " at " + device.spec.endpoint())
                + "</h2><table><tr><th>Address<th>Meaning<th>Value"
                + rows.flatMap(each -> each).collect(Collectors.joining()) + "</table>";
    }

    private static String row(SimulatedDevice device, ModbusPoint point, String meaning) {
        return "<tr><td>" + point + "<td>" + text(meaning) + "<td>"
                + Decimals.print(Decimals.significant(device.holds(point), 5));
    }

    private static String text(String plain) {
        return plain.replace("&", "&amp;").replace("<", "&lt;");
    }
}
