package io.leeway.operation;

import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.internal.steps.StepOrders.Limits;
import io.leeway.system.BadInputException;
import io.leeway.system.Store;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the values of an asset message against the unit that it names. */
final class AssetCheck {
    /** A meter may read a little over a rating; far over it, the unit is wrong. */
    static final double MOST_OF_RATED_POWER = 1.5;

    private static final double MOST_OF_CAPACITY = 1.05;

    private final AssetUnit unit;
    private final Object fitted;
    private final String place;

    /** The positions that a tap changer has. */
    record TapRange(int lowest, int highest) {}

    AssetCheck(Asset asset, Object fitted) {
        this.fitted = fitted;
        unit = asset.unit();
        place = unit == AssetUnit.WIND ? asset.id() : "the " + Messages.unitName(unit) + " of " + asset.id();
    }

    void check(AssetValue value) {
        var takes = switch (unit) {
            case CHP -> List.of("available", "observedMw", "mode", "fixedMw", "reactiveAvailable");
            case HEAT_PUMP -> List.of("available", "cop", "mode", "fixedMw");
            case BOILER, POWER_TO_GAS -> List.of("available", "mode", "fixedMw");
            case HEAT_STORE -> List.of("available", "storedMwh", "observedMw", "mode", "fixedMw");
            case BATTERY -> List.of("available", "storedMwh", "observedMw", "mode", "fixedMw", "reactiveAvailable");
            case WIND -> List.of("available", "reactiveAvailable");
            case TAP_CHANGER -> List.of("available", "tapPosition");
        };
        MessageCheck.allow(place, takes, "cop", value.cop());
        MessageCheck.allow(place, takes, "storedMwh", value.storedMwh());
        MessageCheck.allow(place, takes, "observedMw", value.observedMw());
        MessageCheck.allow(place, takes, "mode", value.mode());
        MessageCheck.allow(place, takes, "fixedMw", value.fixedMw());
        MessageCheck.allow(place, takes, "reactiveAvailable", value.reactiveAvailable());
        MessageCheck.allow(place, takes, "tapPosition", value.tapPosition());
        var level = value.storedMwh();
        if (fitted instanceof Store store && level != null && level > MOST_OF_CAPACITY * store.capacityMwh()) {
            throw refusal(
                    "storedMwh", level, value, "is above the " + store.capacityMwh() + " MWh that " + place + " holds");
        }
        var position = value.tapPosition();
        if (fitted instanceof TapRange taps
                && position != null
                && (position != Math.rint(position) || position < taps.lowest || position > taps.highest)) {
            throw refusal(
                    "tapPosition",
                    position,
                    value,
                    "is no position of " + place + ", which has " + taps.lowest + " to " + taps.highest);
        }
        var limits = Limits.of(fitted);
        if (limits != null) {
            checkPowers(value, limits);
        }
    }

    private void checkPowers(AssetValue value, Limits limits) {
        var observed = value.observedMw();
        if (observed != null && Math.abs(observed) > MOST_OF_RATED_POWER * limits.mostMw()) {
            throw refusal(
                    "observedMw",
                    observed,
                    value,
                    "is far above the " + limits.mostMw() + " MW that " + place + " is rated for; is it in kW?");
        }
        var fixed = value.fixedMw();
        if (fixed != null && limits.nearest(fixed) != fixed) {
            throw refusal(
                    "fixedMw",
                    fixed,
                    value,
                    "is no power of " + place + ", which is off or from " + limits.leastMw() + " to " + limits.mostMw()
                            + " MW");
        }
        if (fixed != null && value.mode() != null && value.mode() != (fixed == 0 ? Mode.OFF : Mode.ON)) {
            throw refusal("fixedMw", fixed, value, "contradicts its mode");
        }
        if (fixed == null && value.mode() == Mode.ON && fitted instanceof Store) {
            throw refusal(
                    "mode", "on", value, "does not say whether " + place + " is to charge or discharge; give fixedMw");
        }
    }

    private static BadInputException refusal(String field, @Nullable Object given, AssetValue value, String why) {
        return new BadInputException(field + " " + given + " at " + value.start() + " " + why);
    }
}
