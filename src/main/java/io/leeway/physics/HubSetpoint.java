package io.leeway.physics;

import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.UnitId;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One hub's setpoints. Store powers are positive when charging, and reactive powers when fed in. Each figure that is named
 * after a kind of unit is the sum over that kind, and zero if the hub has none.
 *
 * @param units for Leeway's own use. Those that are told nothing are left out, so that equal setpoints are equal records
 */
public record HubSetpoint(String id, List<UnitSetpoint> units) {
    public HubSetpoint {
        units = units.stream()
                .filter(told -> !told.idle())
                .sorted(Comparator.comparing(UnitSetpoint::unit))
                .toList();
    }

    public HubSetpoint(
            String id,
            double chpGasMw,
            double heatPumpPowerMw,
            double boilerGasMw,
            double heatStoreMw,
            double batteryMw,
            double powerToGasMw,
            double heatRejectedMw,
            double chpMvar,
            double batteryMvar) {
        this(
                id,
                List.of(
                        new UnitSetpoint(UnitId.of(UnitKind.CHP), chpGasMw, heatRejectedMw, chpMvar),
                        UnitSetpoint.of(UnitId.of(UnitKind.HEAT_PUMP), heatPumpPowerMw),
                        UnitSetpoint.of(UnitId.of(UnitKind.BOILER), boilerGasMw),
                        UnitSetpoint.of(UnitId.of(UnitKind.HEAT_STORE), heatStoreMw),
                        new UnitSetpoint(UnitId.of(UnitKind.BATTERY), batteryMw, 0, batteryMvar),
                        UnitSetpoint.of(UnitId.of(UnitKind.POWER_TO_GAS), powerToGasMw)));
    }

    /** With no reactive power. */
    public HubSetpoint(
            String id,
            double chpGasMw,
            double heatPumpPowerMw,
            double boilerGasMw,
            double heatStoreMw,
            double batteryMw,
            double powerToGasMw,
            double heatRejectedMw) {
        this(id, chpGasMw, heatPumpPowerMw, boilerGasMw, heatStoreMw, batteryMw, powerToGasMw, heatRejectedMw, 0, 0);
    }

    public UnitSetpoint of(UnitId unit) {
        for (var told : units) {
            if (told.unit().equals(unit)) {
                return told;
            }
        }
        return UnitSetpoint.of(unit, 0);
    }

    /** With this in the place of what its unit was told. */
    public HubSetpoint with(UnitSetpoint changed) {
        return new HubSetpoint(
                id,
                Stream.concat(units.stream().filter(told -> !told.unit().equals(changed.unit())), Stream.of(changed))
                        .toList());
    }

    public HubSetpoint withReactive(double chpMvar, double batteryMvar) {
        return with(of(UnitId.of(UnitKind.CHP)).withMvar(chpMvar))
                .with(of(UnitId.of(UnitKind.BATTERY)).withMvar(batteryMvar));
    }

    public double inputMw(UnitKind kind) {
        return plus(0, told -> told.unit().kind() == kind ? told.inputMw() : 0);
    }

    public double mvar(UnitKind kind) {
        return plus(0, told -> told.unit().kind() == kind ? told.mvar() : 0);
    }

    /** Reactive power that all its units feed in. */
    public double mvar() {
        return plus(0, UnitSetpoint::mvar);
    }

    public double heatRejectedMw() {
        return plus(0, UnitSetpoint::heatRejectedMw);
    }

    public double chpGasMw() {
        return inputMw(UnitKind.CHP);
    }

    public double heatPumpPowerMw() {
        return inputMw(UnitKind.HEAT_PUMP);
    }

    public double boilerGasMw() {
        return inputMw(UnitKind.BOILER);
    }

    public double heatStoreMw() {
        return inputMw(UnitKind.HEAT_STORE);
    }

    public double batteryMw() {
        return inputMw(UnitKind.BATTERY);
    }

    public double powerToGasMw() {
        return inputMw(UnitKind.POWER_TO_GAS);
    }

    public double chpMvar() {
        return mvar(UnitKind.CHP);
    }

    public double batteryMvar() {
        return mvar(UnitKind.BATTERY);
    }

    /** Reactive power that the hub takes from the feeder, its own load included. */
    public double reactiveDrawMvar(Hub hub) {
        return plus(hub.load().reactiveMvar(), told -> -told.mvar());
    }

    /** Active power that the hub takes from the feeder, its own load included. */
    public double electricityDrawMw(Hub hub) {
        return takenMw(hub, hub.load().electricityMw(), Carrier.ELECTRICITY) - madeMw(hub, Carrier.ELECTRICITY);
    }

    /** Gas that the hub takes from its node; negative when it makes more than it burns. */
    public double gasDrawMw(Hub hub) {
        return takenMw(hub, 0, Carrier.GAS) - madeMw(hub, Carrier.GAS);
    }

    /** Heat that the hub's own units leave for its demand, after what it sends to other hubs. */
    public double heatDeliveredMw(Hub hub) {
        return madeMw(hub, Carrier.HEAT) - takenMw(hub, 0, Carrier.HEAT);
    }

    /** What the stores' wear costs for each hour at these setpoints. */
    public double wearPerHour(Hub hub) {
        return hub.total(unit -> unit.kind().stores() ? unit.costPerHour(of(unit.id())) : 0);
    }

    /** The heat that the hub's units of one kind make and do not throw away. */
    public double heatMw(Hub hub, UnitKind kind) {
        return hub.total(unit -> unit.kind() == kind ? unit.madeMw(Carrier.HEAT, of(unit.id())) : 0);
    }

    public double chpHeatMw(Hub hub) {
        return heatMw(hub, UnitKind.CHP);
    }

    public double heatPumpHeatMw(Hub hub) {
        return heatMw(hub, UnitKind.HEAT_PUMP);
    }

    public double boilerHeatMw(Hub hub) {
        return heatMw(hub, UnitKind.BOILER);
    }

    /** A unit that the hub lacks takes what its kind does. */
    private double takenMw(Hub hub, double loadMw, Carrier carrier) {
        return plus(
                loadMw,
                told -> told.unit().kind().input == carrier && !burnsOwnFuel(hub, told.unit()) ? told.inputMw() : 0);
    }

    private static boolean burnsOwnFuel(Hub hub, UnitId id) {
        return id.kind().input == Carrier.GAS
                && hub.unit(id).filter(unit -> unit.input() != Carrier.GAS).isPresent();
    }

    private double madeMw(Hub hub, Carrier carrier) {
        return hub.total(unit -> unit.madeMw(carrier, of(unit.id())));
    }

    private double plus(double first, ToDoubleFunction<UnitSetpoint> each) {
        double sum = first;
        for (var told : units) {
            sum += each.applyAsDouble(told);
        }
        return sum;
    }
}
