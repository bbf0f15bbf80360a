package io.leeway.link.internal.point;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.format.document.Words;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What devices are to be told at one moment.
 *
 * @param step present only while it is followed
 * @param reason why no setpoints are followed
 */
public record Instruction(
        Mode mode, @Nullable PlannedStep step, String reason, Map<PlantItem.Kind, Map<String, JsonNode>> parts) {
    public enum Mode {
        FOLLOWING,
        FALLBACK,
        /** Nothing is written. */
        ADVISORY,
        /** Nothing is written until Kafka has had a moment to answer. */
        STARTING
    }

    public static Instruction without(Mode mode, String reason) {
        return new Instruction(mode, null, reason, Map.of());
    }

    public static Instruction following(PlannedStep step) {
        var message = step.message();
        var parts = new EnumMap<PlantItem.Kind, Map<String, JsonNode>>(PlantItem.Kind.class);
        for (var kind : PlantItem.Kind.values()) {
            var byId = new LinkedHashMap<String, JsonNode>();
            kind.lists.forEach(list -> message.path(list)
                    .forEach(part ->
                            byId.put(part.path(part.has("id") ? "id" : "bus").asText(), part)));
            parts.put(kind, byId);
        }
        return new Instruction(Mode.FOLLOWING, step, "", parts);
    }

    public Optional<JsonNode> part(PlantItem.Kind kind, String id) {
        return Optional.ofNullable(parts.getOrDefault(kind, Map.of()).get(id));
    }

    /** As the plan has it, if it does. */
    public OptionalDouble planned(SetpointValue value) {
        return part(value.item().kind(), value.item().id()).map(value::in).orElse(OptionalDouble.empty());
    }

    /** What to write, always within its bounds. Empty to leave what is there. */
    public OptionalDouble of(SetpointValue value) {
        var fallback = value.fallback();
        var wanted = mode == Mode.FALLBACK && fallback != null ? OptionalDouble.of(fallback) : planned(value);
        return wanted.isEmpty() ? wanted : OptionalDouble.of(value.bounds().nearest(wanted.getAsDouble()));
    }

    /** Whether it asks for the same as the other. Quicker than comparing whole messages. */
    public boolean sameAs(@Nullable Instruction other) {
        return other != null && mode == other.mode && Objects.equals(step, other.step);
    }

    public String words() {
        return step == null
                ? Words.camelCase(mode) + ", because " + reason
                : "revision " + step.revision() + " of the step from " + step.start();
    }
}
