package io.leeway.operation.internal.revision;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.operation.Decision;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Basis;
import io.leeway.operation.WindSummary;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.operation.internal.steps.StoreKind;
import io.leeway.system.Method;
import io.leeway.system.WindFleet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether an hour keeps the setpoints that stand, and whether that needs a new revision. */
public final class Reviser {
    private final Dispatcher dispatcher = new Dispatcher();
    private final Carryover horizonStart;

    /** Hours with no feeds are all alike, and need one solve between them. */
    private final Map<Long, List<HourPlan>> solved = new HashMap<>();

    public Reviser(Carryover horizonStart) {
        this.horizonStart = horizonStart;
    }

    /** The decision to leave the hour under way alone, unless an outage or a broken allowance calls for new setpoints. */
    public Optional<Decision> leaveAlone(Drawn hour, long inputs) {
        var standing = hour.standing();
        if (standing == null
                || standing.failure() != null
                || standing.basis().equipment() != hour.hour().equipment()
                || standing.wind().sitesWithForecast()
                        < WindSummary.of(hour.wind()).sitesWithForecast()) {
            return Optional.empty();
        }
        var problem = hour.problem(horizonStart, horizonStart);
        if (Tolerances.allowanceBroken(
                standing.plan().assessment(),
                dispatcher.assess(problem, standing.plan()).assessment())) {
            return Optional.empty();
        }
        var was = standing.basis();
        var basis = new Basis(inputs, was.equipment(), was.demand(), was.historyHours(), was.solvedFor());
        return Optional.of(new Decision(problem, hour.wind(), Revisions.judgedOn(standing, basis), false));
    }

    /** Plans consecutive hours together. They all keep their setpoints or are all solved afresh, as stores link them. */
    public List<Decision> decide(List<Drawn> hours, Carryover start, long inputs) {
        var problems =
                hours.stream().map(hour -> hour.problem(start, horizonStart)).toList();
        Supplier<List<HourPlan>> solve = () -> dispatcher.plan(problems, start.runningChps());
        var fresh =
                hours.size() == 1 ? solved.computeIfAbsent(hours.get(0).problem(), same -> solve.get()) : solve.get();
        var held = hold(hours, fresh, start);
        var decisions = new ArrayList<Decision>();
        var levels = start;
        for (int i = 0; i < hours.size(); i++) {
            var plan = held.orElse(fresh).get(i);
            decisions.add(
                    decision(hours.get(i), hours.get(i).problem(levels, horizonStart), plan, held.isPresent(), inputs));
            levels = levels.after(plan);
        }
        return decisions;
    }

    /** The standing setpoints under the new inputs, if these changed little and the setpoints are as good as fresh ones. */
    private Optional<List<HourPlan>> hold(List<Drawn> hours, List<HourPlan> fresh, Carryover start) {
        if (!hours.stream().allMatch(Reviser::changedLittle)) {
            return Optional.empty();
        }
        var held = new ArrayList<HourPlan>();
        var levels = start;
        for (int i = 0; i < hours.size(); i++) {
            var plan = held(hours.get(i), hours.get(i).problem(levels, horizonStart), fresh.get(i));
            if (plan == null) {
                return Optional.empty();
            }
            held.add(plan);
            levels = levels.after(plan);
        }
        var last = hours.get(hours.size() - 1).problem(levels, horizonStart).system();
        boolean asGood = Tolerances.cheapEnough(cost(held), cost(fresh))
                || IntStream.range(0, hours.size())
                        .allMatch(i -> Tolerances.nearSetpoints(
                                held.get(i).setpoints(),
                                fresh.get(i).setpoints(),
                                hours.get(i).hour().system()));
        return asGood && levels.meetsEndOf(last, Tolerances.STORE_MWH) ? Optional.of(held) : Optional.empty();
    }

    private static boolean changedLittle(Drawn hour) {
        var standing = hour.standing();
        return standing != null
                && standing.basis().equipment() == hour.hour().equipment()
                && standing.wind().sitesWithForecast()
                        == WindSummary.of(hour.wind()).sitesWithForecast()
                && Math.abs(standing.basis().historyHours() - hour.wind().historyHours()) <= Tolerances.HISTORY_HOURS
                && Tolerances.smallWindChange(
                        standing.basis().solvedFor(),
                        hour.wind().totalMw(),
                        hour.hour().system().wind());
    }

    /** Null if the standing setpoints no longer hold. */
    private @Nullable HourPlan held(Drawn hour, HourProblem problem, HourPlan fresh) {
        var standing = Objects.requireNonNull(hour.standing());
        var published = standing.plan();
        boolean sameTask = standing.basis().demand() == hour.demand() && published.feasible() == fresh.feasible();
        if (problem.system().risk().method() == Method.SCENARIO) {
            // Expectations over scenarios cannot be replayed, so they are compared as they are.
            boolean alike = Tolerances.nearSetpoints(published.setpoints(), fresh.setpoints(), problem.system())
                    && Tolerances.sameRisk(published.assessment(), fresh.assessment());
            return sameTask && alike ? published : null;
        }
        var now = dispatcher.assess(problem, published);
        if (now.feasible()) {
            return new HourPlan(
                    now.setpoints(),
                    now.assessment(),
                    now.gas(),
                    now.violations(),
                    now.stores(),
                    fresh.prices(),
                    now.report(),
                    null);
        }
        // A limit that binds is a hair over its allowance after every other small change.
        boolean stillTrue = Tolerances.sameRisk(published.assessment(), now.assessment()) && sameLevels(published, now);
        return sameTask && stillTrue ? published : null;
    }

    private static Decision decision(Drawn hour, HourProblem problem, HourPlan plan, boolean held, long inputs) {
        var system = problem.system();
        var standing = hour.standing();
        var solvedFor = held && standing != null
                ? standing.basis().solvedFor()
                : hour.wind().totalMw();
        var basis = new Basis(
                inputs, hour.hour().equipment(), hour.demand(), hour.wind().historyHours(), solvedFor);
        var start = hour.hour().start();
        var next = new HourSchedule(
                system.id(),
                start,
                start,
                0,
                system.risk().method(),
                system.prices(),
                system.hubs(),
                withoutOutcomes(plan),
                WindSummary.of(hour.wind()),
                hour.fallbacks(),
                null,
                basis);
        return standing != null && saysTheSame(standing, next, system.wind())
                ? new Decision(problem, hour.wind(), Revisions.judgedOn(standing, basis), false)
                : new Decision(problem, hour.wind(), next, true);
    }

    private static boolean saysTheSame(HourSchedule standing, HourSchedule next, WindFleet fleet) {
        return standing.failure() == null
                && standing.method() == next.method()
                && standing.status() == next.status()
                && standing.plan().setpoints().equals(next.plan().setpoints())
                && standing.plan().gas().equals(next.plan().gas())
                && standing.plan().violations().equals(next.plan().violations())
                && standing.prices().currency().equals(next.prices().currency())
                && standing.wind().source() == next.wind().source()
                && sameLevels(standing.plan(), next.plan())
                && sameFallbacks(standing.fallbacks(), next.fallbacks())
                && Tolerances.sameRisk(standing.plan().assessment(), next.plan().assessment())
                && Tolerances.samePublishedWind(
                        standing.wind().totalMw(), next.wind().totalMw(), fleet);
    }

    /** A feed that has grown older is news; one that has merely repeated itself is not. */
    private static boolean sameFallbacks(List<Fallback> published, List<Fallback> now) {
        return published.size() == now.size()
                && IntStream.range(0, now.size())
                        .allMatch(i -> published.get(i).what().equals(now.get(i).what())
                                && Objects.requireNonNullElse(now.get(i).ageHours(), 0L)
                                        <= Objects.requireNonNullElse(
                                                published.get(i).ageHours(), 0L));
    }

    private static boolean sameLevels(HourPlan one, HourPlan other) {
        return one.stores().stream()
                .allMatch(levels -> Arrays.stream(StoreKind.values()).allMatch(kind -> {
                    double ours = Objects.requireNonNullElse(kind.levelAtEnd(one, levels.hub()), 0.0);
                    double theirs = Objects.requireNonNullElse(kind.levelAtEnd(other, levels.hub()), 0.0);
                    return Math.abs(ours - theirs) <= Tolerances.STORE_MWH;
                }));
    }

    private static double cost(List<HourPlan> plans) {
        return plans.stream()
                .mapToDouble(plan -> plan.assessment().expected().cost())
                .sum();
    }

    private static HourPlan withoutOutcomes(HourPlan plan) {
        var spread = plan.spread();
        return spread == null
                ? plan
                : plan.withSpread(new ScenarioSpread(spread.lowest(), spread.highest(), List.of()));
    }
}
