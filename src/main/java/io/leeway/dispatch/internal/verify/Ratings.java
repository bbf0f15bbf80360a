package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.Violation.Kind;
import io.leeway.dispatch.internal.plant.HubRatings;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;

/** Words the setpoints that ask a unit, a site or a tap changer for what it cannot do in any step. */
record Ratings(Violations found) {
    void ofHub(Hub hub, HubSetpoint told) {
        var rated = HubRatings.of(hub);
        var id = hub.id();
        var chp = hub.chp();
        atMost(id, "CHP", told.chpGasMw(), chp == null ? 0 : chp.maxGasMw(), "MW");
        atMost(id, "heat pump", told.heatPumpPowerMw(), rated.heatPumpMw(), "MW");
        atMost(id, "boiler", told.boilerGasMw(), rated.boilerMw(), "MW");
        atMost(id, "power-to-gas unit", told.powerToGasMw(), rated.powerToGasMw(), "MW");
        atMost(id, Violations.HEAT_STORE, told.heatStoreMw(), rated.heatStoreMw(), "MW");
        atMost(
                id,
                Violations.BATTERY,
                told.batteryMw(),
                hub.battery() == null ? 0 : hub.battery().maxPowerMw(),
                "MW");
        atLeast(id, "CHP", told.chpGasMw(), chp == null ? 0 : chp.minGasMw());
        atLeast(id, "heat pump", told.heatPumpPowerMw(), rated.leastHeatPumpMw());
        atMost(id, "heat rejection", told.heatRejectedMw(), HubRatings.mostRejectedMw(hub, told.chpGasMw()), "MW");
        atMost(id, "CHP's reactive power", told.chpMvar(), HubRatings.mostChpMvar(hub, told.chpGasMw()), "Mvar");
        // Next to the inverter's rating, a watt of rounding is worth far more reactive power than a violation's
        // tolerance.
        double batteryMw = Math.max(0, Math.abs(told.batteryMw()) - Violations.TOLERANCE / 10);
        atMost(id, "battery's reactive power", told.batteryMvar(), HubRatings.mostBatteryMvar(hub, batteryMw), "Mvar");
    }

    void ofControls(EnergySystem system, Setpoints setpoints) {
        var sites = system.sites();
        var caps = setpoints.sites();
        for (int index = 0; index < sites.size(); index++) {
            var site = sites.get(index);
            var told = caps.get(index);
            atMost(site.id(), "site's reactive power", told.mvarPerMw(), site.mostMvarPerMw(), "Mvar per MW");
            if (!site.curtailable()) {
                found.check(
                        Kind.RATING,
                        site.id(),
                        site.ratedMw() - told.limitMw(),
                        "MW",
                        "the site takes no cap, and is capped %s below its rating");
            }
        }
        for (var grid : system.electricity().grids()) {
            int steps = grid.tapChanger() == null ? 0 : grid.tapChanger().steps();
            setpoints.grids().stream()
                    .filter(told -> told.bus().equals(grid.bus()))
                    .forEach(told -> within(grid.bus(), told.position(), -steps, steps));
        }
        for (var branch : system.electricity().branches()) {
            var taps = branch.taps();
            if (taps != null && branch.takesSetting()) {
                within(branch.id(), setpoints.settingOf(branch.id(), taps), taps.leastSetting(), taps.mostSetting());
            }
        }
    }

    private void atMost(String place, String what, double told, double most, String unit) {
        found.check(Kind.RATING, place, Math.abs(told) - most, unit, "the " + what + " is set %s above what it can do");
    }

    private void atLeast(String place, String what, double toldMw, double leastMw) {
        found.check(
                Kind.RATING,
                place,
                toldMw > 0 ? leastMw - toldMw : 0,
                "MW",
                "the " + what + " is set %s below its least power");
    }

    private void within(String place, double told, int lowest, int highest) {
        found.check(
                Kind.RATING,
                place,
                Math.max(lowest - told, told - highest),
                "steps",
                "the tap changer is set %s beyond what it can reach");
    }
}
