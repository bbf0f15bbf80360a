package io.leeway.operation.internal.desk;

import io.leeway.operation.InputMessage;
import io.leeway.operation.Messages;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import org.jspecify.annotations.Nullable;

/**
 * Something that takes an order or has an outage, named as an asset message names it.
 *
 * @param key {@code hub}, {@code site}, {@code line}, {@code limiter}, {@code tapChanger} or {@code grid}
 * @param unit present for a hub
 */
public record Part(String key, String id, @Nullable String unit) {
    public static Part of(HubUnit unit) {
        return new Part("hub", unit.hub(), unit.unit().name());
    }

    public static Part site(String id) {
        return new Part("site", id, null);
    }

    public static Part grid(String bus) {
        return new Part("grid", bus, null);
    }

    /** Of a checked message. */
    public static Part of(InputMessage.Asset asset, EnergySystem system) {
        return Assets.inHub(asset.unit())
                ? of(Assets.unitOf(system, asset).id().at(asset.id()))
                : asset.unit() == InputMessage.AssetUnit.WIND
                        ? site(asset.id())
                        : new Part(Messages.unitName(asset.unit()), asset.id(), null);
    }

    /** For a unit, a site or a tap changer, it is also the subject of its findings. */
    public String label() {
        return switch (key) {
            case "hub" -> id + " " + unit;
            case "grid" -> "grid connection " + id;
            case "line", "limiter" -> key + " " + id;
            case "tapChanger" -> id + " " + key;
            default -> id;
        };
    }
}
