package io.leeway.link.internal.point;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.system.internal.unit.UnitId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a setpoints message speaks of.
 *
 * @param unit of the hub that {@code id} names, if it is about one
 * @param asset what an asset message calls it; absent for the gas network, which has none
 */
public record PlantItem(
        Kind kind,
        String id,
        @Nullable UnitId unit,
        @Nullable Subject asset) {
    /** Each with the lists of the message that hold it. */
    public enum Kind {
        HUBS("hubs"),
        HEAT_LINKS("heatLinks"),
        SITES("wind", "solar"),
        TAP_CHANGERS("grids", "transformers"),
        GAS_SOURCES("gasSources"),
        COMPRESSORS("compressors");

        @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
        final List<String> lists;

        Kind(String... lists) {
            this.lists = List.of(lists);
        }
    }

    public String label() {
        return unit == null ? id : id + " " + unit.name();
    }
}
