package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.verify.Collapse;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.WindFleet;
import io.leeway.system.WindSite;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Plans hours that lie so far beyond what the network carries that the power flow's slopes mislead the solver. It plans
 * a milder problem in their place, and replays the answer on the real one.
 */
record CollapseFallback(List<HourProblem> hours, Set<String> running, Function<List<HourProblem>, Schedule> planner) {
    private static final double CEILING_STEP = 4;
    private static final double LEAST_CEILING_MW = 0.01;

    /** Hours that need no rescue get the planner's own answer. */
    Schedule plan() {
        try {
            var plain = planner.apply(hours);
            return collapses(plain) ? underCeiling().orElse(plain) : plain;
        } catch (SolverFailure failure) {
            return underCeiling()
                    .or(() -> withoutImpedance().filter(CollapseFallback::collapses))
                    .orElseThrow(() -> failure);
        }
    }

    /** Farms that dwarf their network need caps anyway, so the search may as well start below a ceiling. */
    private Optional<Schedule> underCeiling() {
        double ratedMw = hours.stream()
                .flatMap(hour -> hour.system().wind().sites().stream())
                .filter(WindSite::curtailable)
                .mapToDouble(WindSite::ratedMw)
                .max()
                .orElse(0);
        var windless = ratedMw > 0 ? under(0).filter(this::dwarfed) : Optional.<Schedule>empty();
        if (windless.isEmpty()) {
            return windless;
        }
        for (double ceilingMw = ratedMw / CEILING_STEP; ceilingMw > LEAST_CEILING_MW; ceilingMw /= CEILING_STEP) {
            var schedule = under(Rounding.toWatt(ceilingMw));
            if (schedule.isPresent()) {
                return schedule;
            }
        }
        return windless;
    }

    /** Whether wind at the first ceiling already breaks a limit. If not, a ceiling would only hide a fault at a cost. */
    private boolean dwarfed(Schedule windless) {
        return IntStream.range(0, hours.size()).anyMatch(hour -> {
            var system = hours.get(hour).system();
            var held = windless.hours().get(hour).setpoints();
            var free = held.wind().stream()
                    .map(cap -> new Setpoints.WindCap(cap.id(), null))
                    .toList();
            var wind = WindSamples.certain(system.wind().sites().stream()
                    .mapToDouble(site -> site.ratedMw() / CEILING_STEP)
                    .toArray());
            return Replay.assess(system, new Setpoints(held.hubs(), free, held.gasSources()), wind)
                            .anyLimitProbability()
                    > 0;
        });
    }

    private Optional<Schedule> under(double ceilingMw) {
        return attempt(hours.stream().map(hour -> clipped(hour, ceilingMw)).toList(), ceilingMw)
                .filter(schedule -> !collapses(schedule));
    }

    private Optional<Schedule> withoutImpedance() {
        return attempt(
                hours.stream()
                        .map(hour -> new HourProblem(Collapse.withoutImpedance(hour.system()), hour.wind()))
                        .toList(),
                Double.POSITIVE_INFINITY);
    }

    private Optional<Schedule> attempt(List<HourProblem> milder, double ceilingMw) {
        try {
            return Optional.of(replay(planner.apply(milder), ceilingMw));
        } catch (SolverFailure failure) {
            return Optional.empty();
        }
    }

    private Schedule replay(Schedule milder, double ceilingMw) {
        var builder = new PlanBuilder(hours.stream().map(HourProblem::system).toList(), running);
        var plans = new ArrayList<HourPlan>();
        for (var hour : hours) {
            var plan = milder.hours().get(plans.size());
            var setpoints = capped(plan.setpoints(), hour.system().wind(), ceilingMw);
            var outcomes = new Replay(hour.system()).run(setpoints, hour.wind());
            plans.add(builder.next(setpoints, outcomes, plan.prices(), plan.report())
                    .withSpread(plan.spread()));
        }
        return new Schedule(plans, milder.program());
    }

    private static HourProblem clipped(HourProblem hour, double ceilingMw) {
        var fleet = hour.system().wind();
        var sites = new ArrayList<WindSite>();
        var available = new double[fleet.sites().size()][];
        for (var site : fleet.sites()) {
            double most = exceeds(site, ceilingMw) ? ceilingMw : Double.POSITIVE_INFINITY;
            available[sites.size()] = Arrays.stream(hour.wind().site(sites.size()))
                    .map(power -> Math.min(power, most))
                    .toArray();
            sites.add(site.withRatedMw(Math.min(site.ratedMw(), most)));
        }
        return new HourProblem(
                hour.system().withWind(new WindFleet(sites, fleet.correlation(), fleet.learning())),
                new WindSamples(available));
    }

    private static Setpoints capped(Setpoints setpoints, WindFleet fleet, double ceilingMw) {
        var caps = IntStream.range(0, fleet.sites().size()).mapToObj(site -> {
            var cap = setpoints.wind().get(site);
            return exceeds(fleet.sites().get(site), ceilingMw)
                    ? new Setpoints.WindCap(cap.id(), Math.min(cap.limitMw(), ceilingMw))
                    : cap;
        });
        return new Setpoints(setpoints.hubs(), caps.toList(), setpoints.gasSources());
    }

    private static boolean exceeds(WindSite site, double ceilingMw) {
        return site.curtailable() && site.ratedMw() > ceilingMw;
    }

    private static boolean collapses(Schedule schedule) {
        return schedule.hours().stream().anyMatch(Collapse::in);
    }
}
