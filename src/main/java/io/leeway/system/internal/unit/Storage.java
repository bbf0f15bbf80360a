package io.leeway.system.internal.unit;

import io.leeway.system.Store;
import lombok.With;

/** A store of its kind's carrier. Its power is positive when it charges. */
public record Storage(UnitId id, @With Store store) implements Unit {
    /** Named after its kind. */
    public static Storage of(UnitKind kind, Store store) {
        return new Storage(UnitId.of(kind), store);
    }

    @Override
    public double leastMw() {
        return -store.maxPowerMw();
    }

    @Override
    public double mostMw() {
        return store.maxPowerMw();
    }

    @Override
    public double mostGivenMw(Carrier carrier) {
        return mostTakenMw(carrier);
    }

    @Override
    public double madeMw(Carrier carrier, UnitSetpoint told) {
        return 0;
    }

    @Override
    public double costPerHour(UnitSetpoint told) {
        return store.wearPerMwh() * Math.max(0, -told.inputMw());
    }

    @Override
    public boolean hasReactiveSetpoint() {
        return kind().feedsIn() && store.inverterMva() != null;
    }

    @Override
    public boolean controlsVoltage() {
        return hasReactiveSetpoint();
    }

    @Override
    public double mostMvar(double inputMw) {
        Double inverterMva = kind().feedsIn() ? store.inverterMva() : null;
        return inverterMva == null ? 0 : Math.sqrt(Math.max(0, inverterMva * inverterMva - inputMw * inputMw));
    }

    @Override
    public boolean couplesSteps() {
        return true;
    }

    @Override
    public Storage derated(double share) {
        var inverterMva = store.inverterMva();
        return withStore(store.withMaxPowerMw(store.maxPowerMw() * share)
                .withInverterMva(inverterMva == null ? null : inverterMva * share));
    }

    /** A smaller inverter would limit active power too, so any loss of range takes all of it. */
    @Override
    public Storage withReactiveShare(double share) {
        return share < 1 ? withStore(store.withInverterMva(0.0)) : this;
    }

    /** It keeps the hours that it takes to fill. */
    @Override
    public Storage sized(double factor) {
        return withStore(new Store(
                factor * store.capacityMwh(),
                factor * store.maxPowerMw(),
                store.chargeEfficiency(),
                store.dischargeEfficiency(),
                store.lossPerHour(),
                factor * store.initialMwh(),
                store.finalMwh() == null ? null : factor * store.finalMwh(),
                store.inverterMva() == null ? null : factor * store.inverterMva(),
                store.wearPerMwh(),
                factor * store.minMwh()));
    }
}
