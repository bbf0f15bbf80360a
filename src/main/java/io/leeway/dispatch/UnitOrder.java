package io.leeway.dispatch;

import io.leeway.physics.HubSetpoint;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitKind;

/**
 * An operator's order that holds one unit's setpoint within a range for one step.
 *
 * @param step counted from the first that is planned
 * @param target for Leeway's own use
 * @param found whether no operator gave it, and it only says what the unit does whatever it is told
 */
public record UnitOrder(int step, HubUnit target, double leastMw, double mostMw, boolean found) {
    public UnitOrder(int step, HubUnit target, double leastMw, double mostMw) {
        this(step, target, leastMw, mostMw, false);
    }

    public UnitOrder(int step, String hub, Unit unit, double leastMw, double mostMw) {
        this(step, unit.id().at(hub), leastMw, mostMw);
    }

    /** A hub's unit that is named after its kind. */
    public enum Unit {
        CHP,
        HEAT_PUMP,
        BOILER,
        HEAT_STORE,
        BATTERY,
        POWER_TO_GAS;

        UnitId id() {
            return UnitId.of(UnitKind.valueOf(name()));
        }

        public String words() {
            return id().words();
        }

        public double powerMw(HubSetpoint setpoint) {
            return setpoint.of(id()).inputMw();
        }
    }

    public String hub() {
        return target.hub();
    }

    public Unit unit() {
        return Unit.valueOf(target.unit().kind().name());
    }

    public UnitOrder inStep(int other) {
        return new UnitOrder(other, target, leastMw, mostMw, found);
    }
}
