package io.leeway.operation.internal.inputs;

import io.leeway.operation.InputMessage;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What an asset message is about, and what it may say of that. */
public final class Assets {
    private Assets() {}

    /** Empty for a site and a tap changer. */
    public static Optional<UnitId> unitOf(InputMessage.AssetUnit asset) {
        return Stream.of(UnitKind.values())
                .filter(kind -> kind.name().equals(asset.name()))
                .findFirst()
                .map(UnitId::of);
    }

    /** The keys of its values that apply. */
    public static List<String> fieldsOf(InputMessage.AssetUnit asset) {
        var kind = unitOf(asset).map(UnitId::kind).orElse(null);
        if (kind == null) {
            return List.of("available", asset == InputMessage.AssetUnit.WIND ? "reactiveAvailable" : "tapPosition");
        }
        var fields = new ArrayList<>(List.of("available"));
        if (kind == UnitKind.HEAT_PUMP) {
            fields.add("cop");
        }
        if (kind.stores()) {
            fields.add("storedMwh");
        }
        if (kind.stores() || kind.engine()) {
            fields.add("observedMw");
        }
        fields.addAll(List.of("mode", "fixedMw"));
        if (kind.feedsIn()) {
            fields.add("reactiveAvailable");
        }
        return fields;
    }
}
