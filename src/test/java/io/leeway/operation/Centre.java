package io.leeway.operation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.ScheduleJson;
import io.leeway.format.input.MessageJson;
import io.leeway.format.system.SystemFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A system that is given as text, fed JSON with single quotes, and read from its published messages. */
final class Centre {
    static final Instant T = Instant.parse("2026-01-05T12:00:00Z");

    private static final String PLATE = """
            id: centre
            prices: {import: 130, export: 120, gas: 40, carbonPerTonne: 50, importFee: 0, fuels: {chips: 20}}
            carbonKgPerMwh: {fuels: {chips: 100}}
            electricity:
              baseKv: 20
              grid: {bus: station}
              lines: [{id: L, from: station, to: site, rOhm: 0, xOhm: 0, limitMw: 20}]
            """;

    final Operation operation;
    private int messages;

    Centre(String text) {
        operation = new Operation(SystemFile.parse("centre.yaml", text), OperationSettings.OFFLINE);
    }

    /** These keys behind a line with no losses. */
    static Centre onPlate(String keys) {
        return new Centre(PLATE + keys);
    }

    /** One hub, works, with this heat demand and these units. */
    static Centre withUnits(double heatMw, String... units) {
        return onPlate("hubs: [{id: works, bus: site, load: {heatMw: %s}, units: [%s]}]"
                .formatted(heatMw, String.join(", ", units)));
    }

    /** One value for each hour from {@link #T}; an empty one is left out. Each message is issued after the one before. */
    Centre fed(String type, String subject, String... hours) {
        var values = IntStream.range(0, hours.length)
                .filter(hour -> !hours[hour].isEmpty())
                .mapToObj(hour -> "{'start':'%s',%s}".formatted(Hours.after(T, hour), hours[hour]))
                .collect(Collectors.joining(","));
        var json = "{'type':'%s','system':'centre',%s'issuedAt':'%s','values':[%s]}"
                .formatted(type, subject.isEmpty() ? "" : subject + ",", T.minusSeconds(7200 - messages++), values);
        operation.accept(MessageJson.read(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8), null));
        return this;
    }

    Centre unit(String id, String... hours) {
        return fed("asset", "'hub':'works','unit':'" + id + "'", hours);
    }

    List<HourSchedule> plan(int hours) {
        return operation.plan(T.minusSeconds(3600), T, hours);
    }

    HourSchedule first() {
        return plan(1).get(0);
    }

    static double cost(HourSchedule step) {
        return step.plan().assessment().expected().cost();
    }

    static JsonNode setpoints(HourSchedule step) {
        return tree(ScheduleJson.setpoints(step));
    }

    static JsonNode risk(HourSchedule step) {
        return tree(ScheduleJson.risk(step));
    }

    /** A figure of the first unit that has this id. */
    static double told(HourSchedule step, String unit, String field) {
        return setpoints(step).findValues("units").stream()
                .flatMap(JsonNode::valueStream)
                .filter(each -> each.get("id").asText().equals(unit))
                .findFirst()
                .orElseThrow()
                .get(field)
                .asDouble();
    }

    private static JsonNode tree(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
