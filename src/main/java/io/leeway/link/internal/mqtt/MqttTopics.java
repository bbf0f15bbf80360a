package io.leeway.link.internal.mqtt;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.leeway.format.document.Words;
import io.leeway.link.internal.point.Bounds;
import io.leeway.link.internal.point.Instruction;
import io.leeway.link.internal.point.PlantItem.Kind;
import io.leeway.link.internal.point.SetpointValues;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The topics of one system, and what is retained on them. */
public final class MqttTopics {
    private final MqttSpec spec;
    private final String root;
    private final Map<Kind, List<String>> items = new EnumMap<>(Kind.class);

    MqttTopics(MqttSpec spec, EnergySystem system) {
        this.spec = spec;
        root = spec.prefix() + "/" + level(system.id()) + "/";
        items.put(Kind.HUBS, system.hubs().stream().map(Hub::id).toList());
        items.put(
                Kind.HEAT_LINKS,
                system.hubs().stream()
                        .flatMap(hub -> hub.links().stream())
                        .map(link -> link.id().name())
                        .toList());
        items.put(Kind.SITES, system.sites().stream().map(Site::id).toList());
        items.put(
                Kind.TAP_CHANGERS,
                List.copyOf(SetpointValues.ofTapChangers(system.electricity()).keySet()));
        items.put(
                Kind.GAS_SOURCES,
                system.gas().sources().stream().map(GasNetwork.Source::id).toList());
        items.put(
                Kind.COMPRESSORS,
                system.gas().compressors().stream()
                        .map(GasNetwork.Compressor::id)
                        .toList());
    }

    /** Tells the topics that have a meaning of their own. Others under the same prefix are free. */
    public static Predicate<String> own(String prefix, String system) {
        var kinds = Stream.of(Kind.values()).map(Words::camelCase).collect(Collectors.joining("|"));
        return Pattern.compile(Pattern.quote(prefix + "/" + level(system) + "/") + "(status|heartbeat|input|rejected|("
                        + kinds + ")/[^/]*)")
                .asMatchPredicate();
    }

    /** An id is one level of a topic, whatever it holds. */
    private static String level(String id) {
        return id.replace("%", "%25").replace("/", "%2F").replace("+", "%2B").replace("#", "%23");
    }

    String status() {
        return root + "status";
    }

    String heartbeat() {
        return root + "heartbeat";
    }

    String input() {
        return root + "input";
    }

    String rejected() {
        return root + "rejected";
    }

    /** The payloads by topic. An empty one removes what is retained. */
    Map<String, String> retained(Instruction instruction) {
        var payloads = new LinkedHashMap<String, String>();
        items.forEach((kind, ids) -> ids.forEach(
                id -> payloads.put(root + Words.camelCase(kind) + "/" + level(id), part(instruction, kind, id))));
        for (var write : spec.writes()) {
            var value = instruction.of(write.value());
            payloads.put(write.topic(), value.isPresent() ? Bounds.print(value.getAsDouble()) : "");
        }
        return payloads;
    }

    private static String part(Instruction instruction, Kind kind, String id) {
        var step = instruction.step();
        if (step != null && instruction.part(kind, id).orElse(null) instanceof ObjectNode part) {
            return part.deepCopy()
                    .put("start", step.start().toString())
                    .put("end", step.end().toString())
                    .put("revision", step.revision())
                    .put("status", step.status())
                    .toString();
        }
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("status", "fallback")
                .put("reason", step == null ? instruction.reason() : "the setpoints do not speak of it")
                .toString();
    }
}
