package io.leeway.link.internal.point;

import com.fasterxml.jackson.databind.JsonNode;
import io.leeway.system.internal.unit.UnitId;
import java.util.OptionalDouble;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * One number of a setpoints message, in the unit that a device wants.
 *
 * @param name as the link file has it, such as inputKw
 * @param field the message's own name for it
 * @param factor from the message's unit to this one
 * @param fallback what is written when no setpoint stands; absent to leave what is there
 * @param inputMw what its unit can take, so that it is told to run only if it is told a power
 */
@With
public record SetpointValue(
        PlantItem item,
        String name,
        String field,
        double factor,
        Bounds bounds,
        @Nullable Double fallback,
        Bounds inputMw) {
    public static final String CAP = "capMw";
    public static final String INPUT = "inputMw";
    public static final String RUNNING = "running";
    public static final String FOLLOWS = "follows";

    /** A cap is never rounded up. */
    public boolean isCap() {
        return field.equals(CAP);
    }

    public boolean isSwitch() {
        return field.equals(RUNNING) || field.equals(FOLLOWS);
    }

    public boolean isWhole() {
        return isSwitch() || field.equals("position");
    }

    public String label() {
        return item.label() + " " + name;
    }

    /** As the plan has it, and so perhaps beyond the bounds. Empty if the plan lacks it. */
    OptionalDouble in(JsonNode part) {
        var unit = item.unit();
        if (unit != null && field.equals(FOLLOWS)) {
            return OptionalDouble.of(
                    part.path(FOLLOWS).valueStream().anyMatch(id -> id.asText().equals(unit.name())) ? 1 : 0);
        }
        var node = unit == null ? part.path(field) : ofUnit(part, unit);
        if (node.isNull() && isCap()) {
            return OptionalDouble.of(bounds.most());
        } else if (!node.isNumber() || !Double.isFinite(factor * node.asDouble())) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                field.equals(RUNNING) ? (inputMw.nearest(node.asDouble()) == 0 ? 0 : 1) : factor * node.asDouble());
    }

    private JsonNode ofUnit(JsonNode hub, UnitId unit) {
        var wanted = field.equals(RUNNING) ? INPUT : field;
        if (!hub.has("units") && unit.namedAfterKind()) {
            // Version 0.2.0 lists no units, and neither does a message that had to be shortened.
            return hub.path(
                    wanted.equals(INPUT) ? unit.kind().field : wanted.equals("mvar") ? unit.name() + "Mvar" : "");
        }
        return hub.path("units")
                .valueStream()
                .filter(each -> each.path("id").asText().equals(unit.name()))
                .findFirst()
                .map(each -> each.path(wanted))
                .orElse(hub.path(""));
    }
}
