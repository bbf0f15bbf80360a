package io.leeway.operation.internal.supervision;

import io.leeway.operation.Hours;
import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.operation.internal.inputs.ValueSeries;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.operation.internal.steps.StoreLevels;
import io.leeway.system.Store;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import java.time.Instant;
import java.util.Optional;

/**
 * How far a store's readings of the last day have left the levels that its setpoints would have given.
 *
 * @param lostMwh all that it fell short by, less what it has been planned to gain since
 * @param latestMwh by which its latest reading is above its planned level
 */
record StoreDrift(HubUnit name, double toleranceMwh, double lostMwh, double latestMwh, Instant readAt) {
    private static final int HOURS = 24;

    /** Empty if it has no reading that setpoints led up to. */
    static Optional<StoreDrift> of(Evidence evidence, HubUnit name, Store store, Instant now) {
        StoreDrift drift = null;
        double beforeMwh = Double.NaN;
        for (var read : evidence.inputs()
                .believed(FedQuantity.UNIT_LEVEL.of(name))
                .between(Hours.after(now, -HOURS), now.plus(ValueSeries.SLOT))) {
            var time = read.start();
            if (!StandingSetpoints.toldThroughout(evidence.standing(), time.minusSeconds(1), time)
                    .isEmpty()) {
                double toldMwh = StoreLevels.asTold(name, store, time, evidence.inputs(), evidence.standing());
                double gainMwh = toldMwh > beforeMwh ? toldMwh - beforeMwh : 0;
                double lostMwh = Math.max(0, (drift == null ? 0 : drift.lostMwh) - gainMwh) + toldMwh - read.value();
                drift = new StoreDrift(
                        name,
                        evidence.rules().levelToleranceShare() * store.capacityMwh(),
                        Math.max(0, lostMwh),
                        read.value() - toldMwh,
                        time);
            }
            beforeMwh = read.value();
        }
        return Optional.ofNullable(drift);
    }

    boolean farBelow() {
        return lostMwh > toleranceMwh;
    }

    Optional<Finding> finding() {
        if (!farBelow() && latestMwh <= toleranceMwh) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Finding.Kind.STORE_LEVEL,
                name.label(),
                readAt,
                name.hub() + ": the " + name.unit().words() + " is " + SetAside.figure(farBelow() ? lostMwh : latestMwh)
                        + (farBelow()
                                ? " MWh below its planned level, and is to make that up"
                                : " MWh above its planned level")));
    }
}
