package io.leeway.dispatch;

import io.leeway.dispatch.internal.program.SiteOrder;
import io.leeway.dispatch.internal.verify.PlanBuilder;
import io.leeway.physics.Assessment;
import io.leeway.physics.internal.response.Delivery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Plans under orders that cap sites. To the search such a site has no more than that to give, and it is then told so.
 * A site that is not curtailable is told so too, but no figure counts on it.
 */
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

    /** Of the one step's standing setpoints. */
    HourPlan replay(HourPlan standing) {
        var step = steps.get(0);
        var ignored = context.siteOrders().stream()
                .map(SiteOrder::site)
                .filter(id -> step.system().sites().stream()
                        .anyMatch(site -> site.id().equals(id) && !site.curtailable()))
                .toList();
        if (ignored.isEmpty()) {
            return PlanBuilder.replay(step, standing, context);
        }
        var told = standing.setpoints();
        var followed = told.sites().stream()
                .map(site -> ignored.contains(site.id()) ? site.withLimitMw(Double.POSITIVE_INFINITY) : site)
                .toList();
        var replayed = PlanBuilder.replay(
                step,
                standing.withSetpoints(told.withSites(followed)),
                context.withSiteOrders(context.siteOrders().stream()
                        .filter(order -> !ignored.contains(order.site()))
                        .toList()));
        return replayed.withSetpoints(replayed.setpoints().withSites(told.sites()));
    }

    private double followedCapMw(int step, int site) {
        return steps.get(step).system().sites().get(site).curtailable() ? capMw(step, site) : Double.POSITIVE_INFINITY;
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
            double capMw = followedCapMw(step, site);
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
                                    * new Delivery(problem.samples().site(site), followedCapMw(step, site))
                                            .meanCurtailedMw());
        }
        return plan.withSetpoints(plan.setpoints().withSites(told))
                .withAssessment(new Assessment(
                        risk.expected().withSiteCurtailmentMwh(List.copyOf(curtailedMwh)),
                        risk.anyLimitProbability(),
                        risk.limits()));
    }
}
