package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.physics.Assessment;
import io.leeway.physics.internal.response.Delivery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Plans under orders that cap sites. To the search such a site has no more than that to give, and it is then told so. */
record OrderedCaps(List<HourProblem> steps, PlanContext context) {
    Schedule plan(BiFunction<List<HourProblem>, PlanContext, Schedule> planner) {
        if (context.siteOrders().isEmpty()) {
            return planner.apply(steps, context);
        }
        var free = planner.apply(
                IntStream.range(0, steps.size()).mapToObj(this::clipped).toList(), context.withSiteOrders(List.of()));
        return new Schedule(
                IntStream.range(0, steps.size())
                        .mapToObj(step -> capped(step, free.steps().get(step)))
                        .toList(),
                free.program());
    }

    private double capMw(int step, int site) {
        return context.siteOrder(
                        step, steps.get(step).system().sites().get(site).id())
                .map(SiteOrder::capMw)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private HourProblem clipped(int step) {
        var problem = steps.get(step);
        var availableMw = new double[problem.samples().sites()][];
        Arrays.setAll(availableMw, site -> {
            double capMw = capMw(step, site);
            double[] own = problem.samples().site(site);
            return Double.isFinite(capMw)
                    ? Arrays.stream(own).map(mw -> Math.min(mw, capMw)).toArray()
                    : own;
        });
        return new HourProblem(problem.system(), problem.samples().withSites(availableMw), problem.before());
    }

    /** The flows are the same, so of its figures only the curtailment changes. */
    private HourPlan capped(int step, HourPlan plan) {
        var problem = steps.get(step);
        var told = new ArrayList<>(plan.setpoints().sites());
        var risk = plan.assessment();
        var curtailedMwh = new ArrayList<>(risk.expected().siteCurtailmentMwh());
        for (int site = 0; site < told.size(); site++) {
            double capMw = capMw(step, site);
            told.set(site, told.get(site).withLimitMw(Math.min(told.get(site).limitMw(), capMw)));
            curtailedMwh.set(
                    site,
                    curtailedMwh.get(site)
                            + problem.system().timeGrid().hours()
                                    * new Delivery(problem.samples().site(site), capMw).meanCurtailedMw());
        }
        return plan.withSetpoints(plan.setpoints().withSites(told))
                .withAssessment(new Assessment(
                        risk.expected().withSiteCurtailmentMwh(List.copyOf(curtailedMwh)),
                        risk.anyLimitProbability(),
                        risk.limits()));
    }
}
