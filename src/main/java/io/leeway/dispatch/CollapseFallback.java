package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.dispatch.internal.verify.Collapse;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.Site;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Plans steps that lie so far beyond what the network carries that the power flow's slopes mislead the solver. It plans
 * a milder problem in their place, and replays the answer on the real one.
 */
record CollapseFallback(List<HourProblem> steps, PlanContext context, Function<List<HourProblem>, Schedule> planner) {
    private static final String MILDER =
            "the search could not follow the power flow this far beyond what the network carries, so it planned a milder"
                    + " problem in its place: cost and risk are true, but cheaper setpoints may exist, and there are no marginal prices";

    /** Coarse, since each ceiling costs a whole plan and the caps below it are still free. */
    private static final double CEILING_STEP = 4;

    private static final double LEAST_CEILING_MW = 0.01;

    /** Steps that need no rescue get the planner's own answer. */
    Schedule plan() {
        try {
            var plain = planner.apply(steps);
            return collapses(plain) ? underCeiling().orElse(plain) : plain;
        } catch (SolverFailure failure) {
            return underCeiling()
                    .or(() -> withoutImpedance().filter(CollapseFallback::collapses))
                    .orElseThrow(() -> failure);
        }
    }

    /** Farms that dwarf their network need caps anyway, so the search may as well start below a ceiling. */
    private Optional<Schedule> underCeiling() {
        double ratedMw = steps.stream()
                .flatMap(step -> step.system().sites().stream())
                .filter(Site::curtailable)
                .mapToDouble(Site::ratedMw)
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
        return IntStream.range(0, steps.size()).anyMatch(step -> {
            var system = steps.get(step).system();
            var held = windless.steps().get(step).setpoints();
            var free = held.sites().stream()
                    .map(site -> site.withLimitMw(Double.POSITIVE_INFINITY))
                    .toList();
            var wind = WindSamples.certain(system.sites().stream()
                    .mapToDouble(site -> site.ratedMw() / CEILING_STEP)
                    .toArray());
            return Replay.assess(system, held.withSites(free), wind).anyLimitProbability() > 0;
        });
    }

    private Optional<Schedule> under(double ceilingMw) {
        return attempt(steps.stream().map(step -> clipped(step, ceilingMw)).toList(), ceilingMw)
                .filter(schedule -> !collapses(schedule));
    }

    private Optional<Schedule> withoutImpedance() {
        return attempt(
                steps.stream()
                        .map(step -> new HourProblem(
                                Collapse.withoutImpedance(step.system()), step.samples(), step.before()))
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
        var builder = new PlanBuilder(steps.stream().map(HourProblem::system).toList(), context);
        var plans = new ArrayList<HourPlan>();
        for (var step : steps) {
            var plan = milder.steps().get(plans.size());
            var setpoints = capped(plan.setpoints(), step.system().sites(), ceilingMw);
            var outcomes = builder.replayNext(setpoints, step.samples());
            plans.add(builder.next(setpoints, outcomes, MarginalPrices.NONE, plan.report())
                    .withSpread(plan.spread())
                    .plusNotes(List.of(MILDER)));
        }
        return new Schedule(plans, milder.program());
    }

    private static HourProblem clipped(HourProblem step, double ceilingMw) {
        var system = step.system();
        var sites = system.sites();
        var available = new double[sites.size()][];
        Arrays.setAll(
                available,
                site -> Arrays.stream(step.samples().site(site))
                        .map(power -> exceeds(sites.get(site), ceilingMw) ? Math.min(power, ceilingMw) : power)
                        .toArray());
        var wind = system.wind().sites().stream()
                .map(site -> exceeds(site, ceilingMw) ? site.withRatedMw(ceilingMw) : site);
        var solar = system.solar().sites().stream()
                .map(site -> exceeds(site, ceilingMw) ? site.withRatedMw(ceilingMw) : site);
        return new HourProblem(
                system.withWind(system.wind().withSites(wind.toList()))
                        .withSolar(system.solar().withSites(solar.toList())),
                step.samples().withSites(available),
                step.before());
    }

    private static Setpoints capped(Setpoints setpoints, List<Site> sites, double ceilingMw) {
        var told = setpoints.sites();
        return setpoints.withSites(IntStream.range(0, sites.size())
                .mapToObj(site -> exceeds(sites.get(site), ceilingMw)
                        ? told.get(site).withLimitMw(Math.min(told.get(site).limitMw(), ceilingMw))
                        : told.get(site))
                .toList());
    }

    private static boolean exceeds(Site site, double ceilingMw) {
        return site.curtailable() && site.ratedMw() > ceilingMw;
    }

    private static boolean collapses(Schedule schedule) {
        return schedule.steps().stream().anyMatch(Collapse::in);
    }
}
