package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.Violation.Kind;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.internal.unit.Converter;
import io.leeway.system.internal.unit.Storage;

/** Words the setpoints that ask a unit, a site or a tap changer for what it cannot do in any step. */
record Ratings(Violations found) {
    void ofHub(Hub hub, HubSetpoint told) {
        for (var power : told.units()) {
            var words = power.unit().words();
            var unit = hub.unit(power.unit()).orElse(null);
            double inputMw = power.inputMw();
            atMost(hub.id(), words, inputMw, unit == null ? 0 : unit.mostMw(), "MW");
            double mostRejectedMw = 0;
            if (unit instanceof Converter converter) {
                atLeast(hub.id(), words, inputMw, converter.minMw());
                mostRejectedMw = converter.mostRejectedMw(inputMw);
            }
            atMost(hub.id(), "heat rejection", power.heatRejectedMw(), mostRejectedMw, "MW");
            // Next to an inverter's rating, a watt of rounding is worth far more reactive power than is tolerated.
            double activeMw =
                    unit instanceof Storage ? Math.max(0, Math.abs(inputMw) - Violations.TOLERANCE / 10) : inputMw;
            atMost(
                    hub.id(),
                    words + "'s reactive power",
                    power.mvar(),
                    unit == null ? 0 : unit.mostMvar(activeMw),
                    "Mvar");
        }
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
