package io.leeway.study;

import io.leeway.dispatch.ControlSaving;
import io.leeway.operation.HourSchedule;
import io.leeway.physics.Expectations;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** As much of one step's schedule as its scoring needs, so that a year of them can be held. */
record Statement(
        Scorecard.Hour stated,
        Setpoints setpoints,
        List<LimitRisk> limits,
        Expectations expected,
        List<String> reasons,
        List<ControlSaving> savings) {
    static Statement of(HourSchedule schedule, EnergySystem system) {
        var risk = schedule.plan().assessment();
        var wind = schedule.wind();
        double forecastMw = wind.sites().stream()
                .limit(system.wind().sites().size())
                .mapToDouble(Policy::forecastMw)
                .sum();
        var stated = new Scorecard.Hour(
                schedule.start(),
                schedule.status(),
                forecastMw,
                wind.totalMw(),
                risk.expected().cost(),
                risk.anyLimitProbability(),
                wind.calibration(),
                null);
        return new Statement(
                stated,
                schedule.plan().setpoints(),
                risk.limits(),
                risk.expected(),
                schedule.reasons(),
                schedule.plan().savings());
    }

    Instant start() {
        return stated.start();
    }

    /** With other caps, of whose cost and risk nothing was stated. */
    Statement underCaps(List<Setpoints.WindCap> caps) {
        var planned = setpoints.sites();
        var sites = IntStream.range(0, caps.size())
                .mapToObj(site -> planned.get(site).withLimitMw(caps.get(site).limitMw()))
                .toList();
        var unstated = new Scorecard.Hour(
                stated.start(),
                stated.status(),
                stated.forecastMw(),
                stated.windMw(),
                Double.NaN,
                0,
                stated.calibration(),
                null);
        return new Statement(unstated, setpoints.withSites(sites), List.of(), expected, reasons, List.of());
    }
}
