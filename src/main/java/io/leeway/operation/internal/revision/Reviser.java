package io.leeway.operation.internal.revision;

import io.leeway.dispatch.Dispatcher;
import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.HourProblem;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.PlanContext;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.operation.Decision;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Basis;
import io.leeway.operation.WindSummary;
import io.leeway.operation.internal.steps.Carryover;
import io.leeway.operation.internal.steps.Digest;
import io.leeway.operation.internal.steps.OpenStep;
import io.leeway.operation.internal.steps.OpenStep.Drawn;
import io.leeway.physics.Assessment;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.Prices;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether a step keeps the setpoints that stand, and whether that needs a new revision. */
final class Reviser {
    /** On/off choices that are this near have been prepared for at the plant. */
    private static final Duration STEADY = Duration.ofHours(2);

    private final Dispatcher dispatcher = new Dispatcher();
    private final Outlooks outlooks;
    private final Carryover horizonStart;
    private final Instant preparedAt;
    private final Effort effort;
    private final @Nullable Remainder remainder;

    /** Steps with no feeds are all alike, and need one solve between them. */
    private final Map<Long, List<HourPlan>> solved = new HashMap<>();

    /** With a remainder, the steps that it is given end where that takes over, and otherwise at the horizon's end. */
    Reviser(
            Outlooks outlooks,
            Carryover horizonStart,
            Instant preparedAt,
            Effort effort,
            @Nullable Remainder remainder) {
        this.outlooks = outlooks;
        this.remainder = remainder;
        this.effort = effort;
        this.horizonStart = horizonStart;
        this.preparedAt = preparedAt;
    }

    /** Whether the setpoints of the step under way are as good a plan as could be made for its equipment when they were told. */
    boolean worthHolding(Drawn step) {
        var standing = step.standing();
        return standing != null
                && standing.failure() == null
                && !Stopgaps.unchecked(standing)
                && (remainder != null || !Stopgaps.provisional(standing))
                && Changes.sameEquipment(standing, step.step())
                && standing.wind().sitesWithForecast()
                        >= WindSummary.of(step.wind()).sitesWithForecast();
    }

    /**
     * The decision to hold setpoints that are {@linkplain #worthHolding worth it}, with the status and the risk that they now have.
     * It is empty if a broken allowance or a demand that they cannot meet calls for new ones.
     */
    Optional<Decision> holdUnderWay(Drawn drawn, long inputs) {
        var standing = Objects.requireNonNull(drawn.standing());
        var step = drawn.onHeatOf(standing);
        var problem = step.problem(horizonStart, horizonStart);
        return Optional.ofNullable(asNowKnown(standing, step, problem))
                .map(plan -> decision(step, problem, noted(plan, Stopgaps.provisional(standing)), true, inputs));
    }

    private static HourPlan noted(HourPlan plan, boolean provisional) {
        return provisional ? plan.plusNotes(List.of(Stopgaps.PROVISIONAL)) : plan;
    }

    private @Nullable HourPlan asNowKnown(HourSchedule standing, Drawn step, HourProblem problem) {
        var published = standing.plan();
        var now = dispatcher.assessIn(horizonStart.context(List.of(step.step())), problem, published);
        if (Tolerances.allowanceBroken(
                        published.assessment(),
                        now.assessment(),
                        problem.system().risk())
                || (!now.feasible() && !stillTrue(standing, now))) {
            return null;
        }
        boolean samePrices = standing.prices().equals(problem.system().prices());
        var prices = samePrices ? published.prices() : MarginalPrices.NONE;
        // Means over scenarios cannot be replayed, so they stand until what they were solved for changes.
        boolean meansStand = standing.method() == Method.SCENARIO && Changes.sameDemand(standing, step);
        if (now.feasible() && !meansStand) {
            return now.withPrices(prices)
                    .withSpread(published.spread())
                    .plusNotes(standing.method() == Method.SCENARIO ? published.notes() : List.of());
        }
        var expected = meansStand && samePrices
                ? published.assessment().expected()
                : now.assessment().expected();
        var risk = now.feasible() ? now.assessment() : published.assessment();
        return published
                .withAssessment(new Assessment(expected, risk.anyLimitProbability(), risk.limits()))
                .withStores(now.stores())
                .withPrices(prices);
    }

    /** Whether a replay breaks nothing that was not published. */
    private static boolean stillTrue(HourSchedule standing, HourPlan now) {
        var published = standing.plan();
        var known = published.violations().stream().map(Violation::reason).toList();
        return now.violations().stream()
                        .allMatch(broken -> broken.kind() == Violation.Kind.LIMIT || known.contains(broken.reason()))
                && sameLevels(standing, now)
                && Tolerances.sameLimits(published.assessment(), now.assessment());
    }

    /**
     * Plans consecutive steps together. They all keep their setpoints or are all solved afresh, as the plant links them.
     *
     * @param drafts none, or what has just been decided for these steps from a slightly different start
     */
    List<Decision> decide(List<Drawn> steps, Carryover start, long inputs, List<Decision> drafts) {
        var problems = IntStream.range(0, steps.size())
                .mapToObj(i -> steps.get(i)
                        .problem(
                                i > 0 && steps.get(i - 1).step().endsMonth() ? start.inNewMonth() : start,
                                horizonStart))
                .toList();
        var context = context(steps, start, drafts);
        Supplier<List<HourPlan>> solve = () -> dispatcher.planIn(context, problems);
        var fresh = steps.size() == 1 && context.continuity().starts().isEmpty()
                ? solved.computeIfAbsent(
                        new Digest()
                                .add(steps.get(0).problem())
                                .addValue(start)
                                .addValue(context.runHours())
                                .addValue(context.continuity().far().contains(0))
                                .addValue(
                                        steadyUnits(context, steps.get(0).step().system()))
                                .value(),
                        same -> solve.get())
                : solve.get();
        var asStated = steps.stream().allMatch(Reviser::changedLittle)
                ? Optional.of(steps.stream().map(outlooks::asStated).toList())
                : Optional.<List<Drawn>>empty();
        var held = asStated.flatMap(stated -> hold(stated, fresh, start));
        var decisions = new ArrayList<Decision>();
        var carried = start;
        for (int i = 0; i < steps.size(); i++) {
            var step = (held.isPresent() ? asStated.orElseThrow() : steps).get(i);
            var plan = noted(held.orElse(fresh).get(i), Remainder.missing(remainder));
            decisions.add(decision(step, step.problem(carried, horizonStart), plan, held.isPresent(), inputs));
            carried = carried.after(step.step(), plan);
        }
        return decisions;
    }

    private PlanContext context(List<Drawn> steps, Carryover start, List<Decision> drafts) {
        var open = steps.stream().map(Drawn::step).toList();
        return start.context(open)
                .withSearchTime(effort.searchTime())
                .withContinuity(new Continuity(
                        places(steps, step -> isSteady(step.step())),
                        places(steps, outlooks::isFar),
                        starts(steps, drafts),
                        start.underWay(),
                        remainder == null ? null : remainder.sequel(),
                        effort.pricesOrders()));
    }

    private static Set<Integer> places(List<Drawn> steps, Predicate<Drawn> chosen) {
        return IntStream.range(0, steps.size())
                .filter(index -> chosen.test(steps.get(index)))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** A near step is searched from scratch whenever its inputs change, so that no poor choice outlives the far steps. */
    private Map<Integer, Setpoints> starts(List<Drawn> steps, List<Decision> drafts) {
        var starts = new HashMap<Integer, Setpoints>();
        boolean revising = steps.stream().anyMatch(outlooks::isFar);
        for (int index = 0; revising && index < steps.size(); index++) {
            var step = steps.get(index);
            var known = drafts.isEmpty() ? step.standing() : drafts.get(index).schedule();
            if (known != null
                    && known.plan().feasible()
                    && sameSetUp(known, step)
                    && sameTrade(known.prices(), step.step().system().prices())
                    && (outlooks.isFar(step) || !drafts.isEmpty())) {
                starts.put(index, known.plan().setpoints());
            }
        }
        return starts;
    }

    /** Another price of electricity may call for caps, to which no slope leads from a plan without any. */
    private static boolean sameTrade(Prices one, Prices other) {
        return one.importPerMwh() == other.importPerMwh() && one.exportPerMwh() == other.exportPerMwh();
    }

    private static boolean sameSetUp(HourSchedule standing, Drawn step) {
        return !Stopgaps.unchecked(standing)
                && Changes.sameEquipment(standing, step.step())
                && standing.wind().sitesWithForecast()
                        == WindSummary.of(step.wind()).sitesWithForecast();
    }

    /** A first plan that could not see beyond the near steps binds nothing. */
    private boolean isSteady(OpenStep step) {
        return step.start().isBefore(preparedAt.plus(STEADY))
                && step.overlapping().stream().anyMatch(stood -> stood.revision() > 1 || !Stopgaps.provisional(stood));
    }

    /** Which units a lone step was told to run, as far as that bears on its plan. */
    private static List<Boolean> steadyUnits(PlanContext context, EnergySystem system) {
        return context.continuity().steady().stream()
                .flatMap(step -> Stream.ofNullable(context.standing().get(step)))
                .flatMap(told -> system.hubs().stream()
                        .flatMap(hub -> hub.converters().stream()
                                .filter(unit -> unit.leastMw() > 0)
                                .map(unit -> Continuity.toldTo(unit.id().at(hub.id()), told.hubs())
                                                .orElse(0)
                                        > 0)))
                .toList();
    }

    /** The standing setpoints under the new inputs, which have changed little, if they are as good as fresh ones. */
    private Optional<List<HourPlan>> hold(List<Drawn> steps, List<HourPlan> fresh, Carryover start) {
        var afterFresh = remainder == null
                ? OptionalDouble.of(0)
                : remainder.costAfter(
                        start.through(steps.stream().map(Drawn::step).toList(), fresh));
        var held = new ArrayList<HourPlan>();
        var carried = start;
        for (int i = 0; i < steps.size(); i++) {
            var plan = held(steps.get(i), carried, fresh.get(i), afterFresh.isPresent());
            if (plan == null) {
                return Optional.empty();
            }
            held.add(plan);
            carried = carried.after(steps.get(i).step(), plan);
        }
        double heldCost = cost(held);
        if (remainder != null) {
            var afterHeld = remainder.costAfter(carried);
            if (afterHeld.isEmpty() || afterFresh.isEmpty()) {
                return afterHeld.isEmpty() ? Optional.empty() : Optional.of(held);
            }
            heldCost += afterHeld.getAsDouble() - afterFresh.getAsDouble();
        } else if (!carried.stores()
                .meetsEndOf(
                        steps.get(steps.size() - 1)
                                .problem(carried, horizonStart)
                                .system(),
                        Tolerances.STORE_MWH)) {
            return Optional.empty();
        }
        boolean asGood = Tolerances.cheapEnough(heldCost, cost(fresh))
                || IntStream.range(0, steps.size())
                        .allMatch(i -> Tolerances.nearSetpoints(
                                held.get(i).setpoints(),
                                fresh.get(i).setpoints(),
                                steps.get(i).step().system()));
        return asGood ? Optional.of(held) : Optional.empty();
    }

    private static boolean changedLittle(Drawn step) {
        var standing = step.standing();
        return standing != null
                && sameSetUp(standing, step)
                && Math.abs(standing.basis().historyHours() - step.wind().historyHours()) <= Tolerances.HISTORY_HOURS
                && Tolerances.smallPowerChange(
                        standing.basis().solvedFor(),
                        WindSummary.of(step.wind()),
                        step.step().system());
    }

    /** Null if the standing setpoints no longer hold. A fresh plan that does not rejoin may only have moved a lack out of its sight. */
    private @Nullable HourPlan held(Drawn step, Carryover start, HourPlan fresh, boolean freshRejoins) {
        var problem = step.problem(start, horizonStart);
        var standing = Objects.requireNonNull(step.standing());
        var published = standing.plan();
        boolean sameTask = Changes.sameDemand(standing, step)
                && !Stopgaps.provisional(standing)
                && (published.feasible() == fresh.feasible() || !freshRejoins);
        if (problem.system().risk().method() == Method.SCENARIO) {
            // Expectations over scenarios cannot be replayed, so they are compared as they are.
            boolean alike = Tolerances.nearSetpoints(published.setpoints(), fresh.setpoints(), problem.system())
                    && Tolerances.sameRisk(published.assessment(), fresh.assessment())
                    && !Tolerances.allowanceBroken(
                            published.assessment(),
                            fresh.assessment(),
                            problem.system().risk());
            return sameTask && alike ? published : null;
        }
        var now = dispatcher.assessIn(start.context(List.of(step.step())), problem, published);
        boolean asExact = Outlooks.asExact(standing, step.wind().samples().count());
        if (now.feasible()) {
            return now.withPrices(fresh.prices()).withSavings(asExact ? now.savings() : fresh.savings());
        }
        boolean stands = asExact
                && stillTrue(standing, now)
                && Tolerances.sameRisk(published.assessment(), now.assessment())
                && !Tolerances.allowanceBroken(
                        published.assessment(),
                        now.assessment(),
                        problem.system().risk());
        return sameTask && stands ? published : null;
    }

    private Decision decision(Drawn step, HourProblem problem, HourPlan plan, boolean held, long inputs) {
        var system = problem.system();
        var standing = step.standing();
        var solvedFor = held && standing != null
                ? standing.basis().solvedFor()
                : Tolerances.windAndSunMw(WindSummary.of(step.wind()), system);
        var basis = new Basis(
                inputs, step.step().equipment(), step.demand(), step.wind().historyHours(), solvedFor, Digest.LAYOUT);
        var start = step.step().start();
        var next = new HourSchedule(
                system.id(),
                start,
                preparedAt,
                0,
                system.risk().method(),
                system.prices(),
                system.hubs(),
                withoutOutcomes(plan),
                WindSummary.of(step.wind()),
                step.fallbacks(),
                null,
                basis,
                step.step().end(),
                system.risk().anyAlpha(),
                List.of(),
                system.supervision().advisory());
        return standing != null && saysTheSame(standing, next, system)
                ? new Decision(problem, step.wind(), standing.withBasis(basis), false)
                : new Decision(problem, step.wind(), next, true);
    }

    private static boolean saysTheSame(HourSchedule standing, HourSchedule next, EnergySystem system) {
        return standing.failure() == null
                && standing.method() == next.method()
                && standing.advisory() == next.advisory()
                && standing.status() == next.status()
                && standing.plan().setpoints().equals(next.plan().setpoints())
                && standing.plan().gas().equals(next.plan().gas())
                && standing.plan().violations().equals(next.plan().violations())
                && standing.plan().notes().equals(next.plan().notes())
                && standing.prices().currency().equals(next.prices().currency())
                && standing.wind().source() == next.wind().source()
                && Outlooks.asExact(standing, next.wind().outcomes())
                && sameLevels(standing, next.plan())
                && sameFallbacks(standing.fallbacks(), next.fallbacks())
                && Tolerances.sameRisk(standing.plan().assessment(), next.plan().assessment())
                && Tolerances.samePublishedPower(standing.wind(), next.wind(), system);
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

    /** The standing levels allow for earlier revisions of the step, and those of a replay do not. */
    private static boolean sameLevels(HourSchedule standing, HourPlan replayed) {
        return sameLevels(standing.plan(), Revisions.inPlaceOf(standing, replayed));
    }

    private static boolean sameLevels(HourPlan one, HourPlan other) {
        return one.stores().stream().allMatch(levels -> levels.near(other.stores(), Tolerances.STORE_MWH));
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
