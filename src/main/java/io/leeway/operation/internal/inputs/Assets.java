package io.leeway.operation.internal.inputs;

import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.Names;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitKind;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What an asset message is about, and what it may say of that. */
public final class Assets {
    /** All that can be said of one unit of a hub or another. */
    private static final List<String> OF_UNITS = List.of(
            "available",
            "cop",
            "storedMwh",
            "storedPercent",
            "observedMw",
            "mode",
            "fixedMw",
            "reactiveAvailable",
            "takesSetpoints");

    private Assets() {}

    public static boolean inHub(AssetUnit asset) {
        return asset == AssetUnit.NAMED || kindOf(asset).isPresent();
    }

    public static Optional<UnitKind> kindOf(AssetUnit asset) {
        return Stream.of(UnitKind.values())
                .filter(kind -> kind.name().equals(asset.name()))
                .findFirst();
    }

    /** The {@code unit} of its message. */
    public static String unitName(InputMessage.Asset asset) {
        return kindOf(asset.unit()).map(kind -> kind.key).orElseGet(() -> Objects.requireNonNull(asset.name()));
    }

    /** The unit with this id, in any letter case, or else the hub's only one of the kind that this is the name of. */
    public static Optional<Unit> unitOf(Hub hub, String name) {
        var folded = Names.fold(name);
        return hub.units().stream()
                .filter(unit -> Names.fold(unit.id().name()).equals(folded))
                .findFirst()
                .or(() -> Optional.of(hub.units().stream()
                                .filter(unit -> Names.fold(unit.kind().key).equals(folded))
                                .toList())
                        .filter(ofKind -> ofKind.size() == 1)
                        .map(ofKind -> ofKind.get(0)));
    }

    /** Of a checked message about a hub's unit. */
    public static Unit unitOf(EnergySystem system, InputMessage.Asset asset) {
        return system.hubs().stream()
                .filter(hub -> hub.id().equals(asset.id()))
                .flatMap(hub -> unitOf(hub, unitName(asset)).stream())
                .findFirst()
                .orElseThrow();
    }

    /** Whether the value announces an order or an outage. */
    public static boolean restricts(InputMessage.AssetValue value) {
        return Stream.of(
                        value.available(),
                        value.mode(),
                        value.fixedMw(),
                        value.reactiveAvailable(),
                        value.importMaxMw(),
                        value.exportMaxMw(),
                        value.takesSetpoints())
                .anyMatch(Objects::nonNull);
    }

    /** The keys of its values that may apply. Which of them do for a hub's unit, only the system can say. */
    public static List<String> fieldsOf(AssetUnit asset) {
        return switch (asset) {
            case WIND -> List.of("available", "mode", "fixedMw", "reactiveAvailable", "takesSetpoints");
            case TAP_CHANGER -> List.of("available", "tapPosition", "takesSetpoints");
            case LINE, LIMITER -> List.of("available");
            case GRID -> List.of("importMaxMw", "exportMaxMw");
            default -> OF_UNITS;
        };
    }

    public static List<String> fieldsOf(UnitKind kind) {
        return OF_UNITS.stream()
                .filter(field -> switch (field) {
                    case "cop" -> kind == UnitKind.HEAT_PUMP;
                    case "storedMwh", "storedPercent" -> kind.stores();
                    case "reactiveAvailable" -> kind.feedsIn();
                    default -> true;
                })
                .toList();
    }
}
