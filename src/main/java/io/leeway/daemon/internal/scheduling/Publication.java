package io.leeway.daemon.internal.scheduling;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.daemon.internal.kafka.RecordLimit;
import io.leeway.daemon.status.PublishedHour;
import io.leeway.format.ScheduleJson;
import io.leeway.operation.HourSchedule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One revision as the three records that publish it, each of which fits Kafka's limit. */
final class Publication {
    /** Lists that only inform, and that grow with the network. Setpoints themselves are never cut. */
    private static final List<String> MAY_BE_CUT = List.of(
            "reasons",
            "notes",
            "limits",
            "violations",
            "bindingLimits",
            "gasNodes",
            "gasPipes",
            "marginalPrices",
            "ratings");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    final HourSchedule schedule;
    final byte[] setpoints;
    final byte[] risk;
    final byte[] status;

    /** Throws a {@link RecordLimit.ExceededException} unless each fits with so many bytes to spare. */
    Publication(HourSchedule schedule, RecordLimit limit, int spare) {
        this.schedule = schedule;
        setpoints = limit.require(
                "the setpoints message",
                shortened(ScheduleJson.setpoints(schedule), limit.valueBytes() - spare),
                spare);
        risk = limit.require(
                "the risk message", shortened(ScheduleJson.risk(schedule), limit.valueBytes() - spare), spare);
        status = limit.pack(
                "the status of a step",
                PublishedHour.encode(
                        schedule.start(),
                        new String(setpoints, StandardCharsets.UTF_8),
                        new String(risk, StandardCharsets.UTF_8)),
                spare);
    }

    /** Halves the longest list until the message fits, and says in {@code omitted} how many entries each has lost. */
    private static byte[] shortened(String message, int mostBytes) {
        byte[] bytes = message.getBytes(StandardCharsets.UTF_8);
        if (bytes.length <= mostBytes) {
            return bytes;
        }
        try {
            var tree = (ObjectNode) JSON.readTree(bytes);
            if (dropRepeatedUnits(tree)) {
                bytes = JSON.writeValueAsBytes(tree);
                if (bytes.length <= mostBytes) {
                    return bytes;
                }
            }
            // Both messages must also fit one record of the status topic.

            while (bytes.length > mostBytes / 2) {
                var longest = MAY_BE_CUT.stream()
                        .filter(name -> tree.path(name).size() > 1)
                        .max(Comparator.comparingInt(
                                name -> tree.get(name).toString().length()));
                if (longest.isEmpty()) {
                    break;
                }
                var list = (ArrayNode) tree.get(longest.get());
                int dropped = list.size() / 2;
                IntStream.range(0, dropped).forEach(entry -> list.remove(list.size() - 1));
                var omitted = tree.withObjectProperty("omitted");
                omitted.put(longest.get(), omitted.path(longest.get()).asInt() + dropped);
                bytes = JSON.writeValueAsBytes(tree);
            }
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Units that are named after their kinds are in their hub's own fields too. Returns whether there were any. */
    private static boolean dropRepeatedUnits(ObjectNode message) {
        int dropped = 0;
        for (var list : List.of("hubs", "stores")) {
            for (var hub : message.path(list)) {
                var units = hub.path("units");
                if (!units.isEmpty()
                        && units.valueStream().allMatch(unit -> unit.get("id").equals(unit.get("kind")))) {
                    dropped += ((ObjectNode) hub).remove("units").size();
                }
            }
        }
        if (dropped > 0) {
            message.withObjectProperty("omitted").put("units", dropped);
        }
        return dropped > 0;
    }
}
