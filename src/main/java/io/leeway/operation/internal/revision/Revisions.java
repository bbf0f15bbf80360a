package io.leeway.operation.internal.revision;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.internal.program.Continuity;
import io.leeway.dispatch.internal.program.RunState;
import io.leeway.operation.Fallback;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.HourSchedule.Stretch;
import io.leeway.operation.internal.steps.StandingSetpoints;
import io.leeway.physics.Assessment;
import io.leeway.physics.HubSetpoint;
import io.leeway.system.Hub;
import io.leeway.system.Prices;
import io.leeway.system.internal.unit.Unit;
import io.leeway.system.internal.unit.UnitId.HubUnit;
import io.leeway.system.internal.unit.UnitSetpoint;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The ways in which one schedule is made from another. */
public final class Revisions {
    /** Of one step. Beyond these, only what later steps depend on is kept. */
    private static final int MOST_STRETCHES = 12;

    private Revisions() {}

    public static HourSchedule issued(HourSchedule of, Instant at, int number) {
        return of.withIssuedAt(at).withRevision(number);
    }

    /**
     * A plan for a whole step that takes over only at {@code time}. Its stores end between where it and the schedules
     * before it would have left them, which is a level that they can hold.
     */
    public static HourSchedule takingOver(HourSchedule next, List<HourSchedule> before, Instant time) {
        return after(StandingSetpoints.during(before, next.start(), time), next);
    }

    /** The first plan of a step that has begun. Until {@code time}, its converters went on as they were. */
    static HourSchedule beginningLate(HourSchedule next, Map<HubUnit, RunState> pasts, Instant time) {
        var untold = new ArrayList<>(next.plan().setpoints().hubs());
        pasts.forEach((name, state) -> untold.replaceAll(told -> !told.id().equals(name.hub())
                        || state.running() == told.of(name.unit()).inputMw() > 0
                ? told
                : told.with(UnitSetpoint.of(
                        name.unit(),
                        state.running() ? Objects.requireNonNullElse(state.inputMw(), Double.MIN_NORMAL) : 0))));
        return after(List.of(new Stretch(next.start(), time, List.copyOf(untold))), next);
    }

    private static HourSchedule after(List<Stretch> told, HourSchedule next) {
        var last = next.plan().setpoints();
        var earlier = merged(
                told, (one, other) -> one.hubs().equals(other.hubs()) && Objects.equals(one.others(), other.others()));
        if (earlier.stream()
                .allMatch(stretch -> stretch.hubs().equals(last.hubs())
                        && last.withHubs(List.of()).equals(stretch.others()))) {
            return next;
        } else if (earlier.size() > MOST_STRETCHES) {
            earlier = inBrief(earlier, next);
        }
        if (earlier.stream().allMatch(stretch -> sameForLater(stretch.hubs(), last.hubs(), next))) {
            return next.withSuperseded(earlier);
        }
        var assumed = new Stretch(
                next.start(),
                earlier.get(earlier.size() - 1).until(),
                next.plan().setpoints().hubs());
        return next.withPlan(withLevels(next, earlier, List.of(assumed))).withSuperseded(earlier);
    }

    /** A plan for the whole step, had it taken over when this schedule did. */
    static HourPlan inPlaceOf(HourSchedule of, HourPlan plan) {
        var earlier = of.superseded();
        return earlier.isEmpty()
                ? plan
                : takingOver(
                                of.withPlan(plan).withSuperseded(List.of()),
                                List.of(of),
                                earlier.get(earlier.size() - 1).until())
                        .plan();
    }

    /** Not yet issued, and never taken for one that was decided on the present inputs. */
    static HourSchedule kept(
            HourSchedule of, Prices prices, List<Hub> hubs, HourPlan plan, List<Fallback> fallbacks, Instant now) {
        var basis = of.basis();
        return issued(of, now, 0)
                .withPrices(prices)
                .withHubs(hubs)
                .withPlan(plan)
                .withFallbacks(fallbacks)
                .withSuperseded(List.of())
                .withBasis(new HourSchedule.Basis(
                        0, basis.equipment(), basis.demand(), basis.historyHours(), basis.solvedFor(), basis.layout()));
    }

    /** One revision of a step, with what a later one says that the step pays for starts and moves of taps. */
    public static HourSchedule withStartCostOf(HourSchedule later, HourSchedule of) {
        var stated = of.plan().assessment();
        double more = later.plan().assessment().expected().startCost()
                - stated.expected().startCost();
        return of.withPlan(of.plan()
                .withAssessment(new Assessment(
                        stated.expected().plusStartCost(more), stated.anyLimitProbability(), stated.limits())));
    }

    static HourSchedule beyondHorizon(HourSchedule of) {
        return ending(of, of.start(), "the horizon has been shortened, so these setpoints are withdrawn");
    }

    /** A schedule that gives way to steps of another length at {@code end}, or wholly if that is its start. */
    static HourSchedule endingAt(HourSchedule of, Instant end) {
        return ending(
                of,
                end,
                end.equals(of.start())
                        ? "the system's steps have changed, so these setpoints are withdrawn"
                        : "the system's steps have changed, so these setpoints end early; the figures are of the whole step");
    }

    private static HourSchedule ending(HourSchedule of, Instant end, String why) {
        var plan = withLevels(of, List.of(), StandingSetpoints.during(List.of(of), end, of.end()));
        var fallbacks = Stream.concat(Stream.of(new Fallback(why, null)), of.fallbacks().stream())
                .distinct()
                .toList();
        return of.withEnd(end).withPlan(plan).withFallbacks(fallbacks);
    }

    /** With only so much of its earlier revisions as later steps depend on, for where they all would be too large. */
    public static HourSchedule inBrief(HourSchedule of) {
        return of.withSuperseded(inBrief(of.superseded(), of));
    }

    private static List<Stretch> inBrief(List<Stretch> stretches, HourSchedule of) {
        var kept = of.hubs().stream()
                .filter(hub -> hub.has(Unit::couplesSteps))
                .map(Hub::id)
                .toList();
        return merged(stretches, (one, other) -> sameForLater(one.hubs(), other.hubs(), of)).stream()
                .map(stretch -> new Stretch(
                        stretch.from(),
                        stretch.until(),
                        stretch.hubs().stream()
                                .filter(hub -> kept.contains(hub.id()))
                                .toList()))
                .toList();
    }

    /** Neighbours that are alike become the later of them. */
    private static List<Stretch> merged(List<Stretch> stretches, BiPredicate<Stretch, Stretch> alike) {
        var merged = new ArrayList<Stretch>();
        for (var stretch : stretches) {
            var from = stretch.from();
            var last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last != null && last.until().equals(from) && alike.test(last, stretch)) {
                from = merged.remove(merged.size() - 1).from();
            }
            merged.add(new Stretch(from, stretch.until(), stretch.hubs(), stretch.others()));
        }
        return merged;
    }

    /** Whether the stores are told the same, and the same converters run of those whose past matters. */
    private static boolean sameForLater(List<HubSetpoint> one, List<HubSetpoint> other, HourSchedule of) {
        return of.hubs().stream()
                .noneMatch(hub -> hub.has(unit -> {
                    double oneMw =
                            Continuity.toldTo(unit.id().at(hub.id()), one).orElse(0);
                    double otherMw =
                            Continuity.toldTo(unit.id().at(hub.id()), other).orElse(0);
                    return unit.kind().stores()
                            ? oneMw != otherMw
                            : unit.couplesSteps() && (oneMw > 0) != (otherMw > 0);
                }));
    }

    private static HourPlan withLevels(HourSchedule of, List<Stretch> added, List<Stretch> removed) {
        var levels = new LinkedHashMap<HubUnit, Double>();
        for (var hub : of.hubs()) {
            for (var unit : hub.stores()) {
                var name = unit.id().at(hub.id());
                ToDoubleFunction<Stretch> gainMwh = stretch -> unit.store()
                        .levelAfter(
                                0,
                                Continuity.toldTo(name, stretch.hubs()).orElse(0),
                                StandingSetpoints.hours(stretch.from(), stretch.until()));
                HourPlan.StoreLevels.of(name, of.plan().stores())
                        .map(level -> level
                                + added.stream().mapToDouble(gainMwh).sum()
                                - removed.stream().mapToDouble(gainMwh).sum())
                        .ifPresent(moved -> levels.put(
                                name, Math.max(0, Math.min(unit.store().capacityMwh(), moved))));
            }
        }
        return of.plan().withStores(HourPlan.StoreLevels.byHub(levels));
    }
}
