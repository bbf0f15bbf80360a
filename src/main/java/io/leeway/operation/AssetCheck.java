package io.leeway.operation;

import io.leeway.operation.InputMessage.Asset;
import io.leeway.operation.InputMessage.AssetValue;
import io.leeway.operation.InputMessage.Mode;
import io.leeway.operation.internal.inputs.Assets;
import io.leeway.system.BadInputException;
import io.leeway.system.Branch;
import io.leeway.system.Site;
import io.leeway.system.internal.Limiter;
import io.leeway.system.internal.unit.Storage;
import io.leeway.system.internal.unit.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the values of an asset message against the unit that it names. */
final class AssetCheck {
    /** A meter may read a little over a rating; far over it, the unit is wrong. */
    static final double MOST_OF_RATED_POWER = 1.5;

    private static final double MOST_OF_CAPACITY = 1.05;

    private final List<String> takes;
    private final Object fitted;
    private final String place;

    /** The positions that a tap changer has. */
    record TapRange(int lowest, int highest) {}

    AssetCheck(Asset asset, Object fitted) {
        this.fitted = fitted;
        takes = fitted instanceof Unit unit ? Assets.fieldsOf(unit.kind()) : Assets.fieldsOf(asset.unit());
        place = switch (asset.unit()) {
            case WIND, LINE -> asset.id();
            case LIMITER -> "the limiter " + asset.id();
            case GRID -> "the grid connection at " + asset.id();
            default -> "the " + (fitted instanceof Unit unit ? unit.id().name() : "tapChanger") + " of " + asset.id();
        };
    }

    void check(AssetValue value) {
        MessageCheck.allow(place, takes, "available", value.available());
        MessageCheck.allow(place, takes, "storedPercent", value.storedPercent());
        MessageCheck.allow(place, takes, "importMaxMw", value.importMaxMw());
        MessageCheck.allow(place, takes, "exportMaxMw", value.exportMaxMw());
        MessageCheck.allow(place, takes, "cop", value.cop());
        MessageCheck.allow(place, takes, "storedMwh", value.storedMwh());
        MessageCheck.allow(place, takes, "observedMw", value.observedMw());
        MessageCheck.allow(place, takes, "mode", value.mode());
        MessageCheck.allow(place, takes, "fixedMw", value.fixedMw());
        MessageCheck.allow(place, takes, "reactiveAvailable", value.reactiveAvailable());
        MessageCheck.allow(place, takes, "tapPosition", value.tapPosition());
        MessageCheck.allow(place, takes, "takesSetpoints", value.takesSetpoints());
        var level = value.storedMwh();
        if (fitted instanceof Storage storage
                && level != null
                && level > MOST_OF_CAPACITY * storage.store().capacityMwh()) {
            throw refusal(
                    "storedMwh",
                    level,
                    value,
                    "is above the " + storage.store().capacityMwh() + " MWh that " + place + " holds");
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
        if (fitted instanceof Unit rated) {
            checkPowers(value, rated);
        } else if (fitted instanceof Site site) {
            checkCap(value, site);
        } else if (fitted instanceof Branch line && line.rating() == null) {
            refuseShare(value, "is a share of a rating, and " + place + " has none");
        } else if (fitted instanceof Limiter) {
            refuseShare(value, "is a share, but " + place + " either works or does not");
        }
    }

    private static void refuseShare(AssetValue value, String why) {
        var share = value.available();
        if (share != null && share > 0 && share < 1) {
            throw refusal("available", share, value, why + "; only 0 and 1 apply");
        }
    }

    private void checkCap(AssetValue value, Site site) {
        var fixed = value.fixedMw();
        if (value.mode() == Mode.ON) {
            throw refusal("mode", "on", value, "does not apply to a site, which takes off, auto or fixedMw");
        } else if (!site.curtailable() && (fixed != null || value.mode() == Mode.OFF)) {
            throw refusal(
                    "the order",
                    "of " + (fixed == null ? 0 : fixed) + " MW",
                    value,
                    "cannot be followed, since " + place + " is not curtailable");
        } else if (fixed != null && (fixed < 0 || fixed > MOST_OF_RATED_POWER * site.ratedMw())) {
            throw refusal(
                    "fixedMw",
                    fixed,
                    value,
                    "is no cap of " + place + ", which is rated for " + site.ratedMw() + " MW"
                            + (fixed < 0 ? "" : "; is it in kW?"));
        } else if (fixed != null && value.mode() != null && (fixed > 0 || value.mode() != Mode.OFF)) {
            throw refusal("fixedMw", fixed, value, "contradicts its mode");
        }
    }

    private void checkPowers(AssetValue value, Unit rated) {
        var observed = value.observedMw();
        if (observed != null && Math.abs(observed) > MOST_OF_RATED_POWER * rated.mostMw()) {
            throw refusal(
                    "observedMw",
                    observed,
                    value,
                    "is far above the " + rated.mostMw() + " MW that " + place + " is rated for; is it in kW?");
        }
        var fixed = value.fixedMw();
        if (fixed != null && rated.nearestMw(fixed) != fixed) {
            throw refusal(
                    "fixedMw",
                    fixed,
                    value,
                    "is no power of " + place + ", which is off or from " + rated.leastMw() + " to " + rated.mostMw()
                            + " MW");
        }
        if (fixed != null && value.mode() != null && value.mode() != (fixed == 0 ? Mode.OFF : Mode.ON)) {
            throw refusal("fixedMw", fixed, value, "contradicts its mode");
        }
        if (fixed == null && value.mode() == Mode.ON && fitted instanceof Storage) {
            throw refusal(
                    "mode", "on", value, "does not say whether " + place + " is to charge or discharge; give fixedMw");
        }
    }

    private static BadInputException refusal(String field, @Nullable Object given, AssetValue value, String why) {
        return new BadInputException(field + " " + given + " at " + value.start() + " " + why);
    }
}
