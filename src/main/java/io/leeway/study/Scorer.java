package io.leeway.study;

import io.leeway.dispatch.ControlSaving;
import io.leeway.physics.Expectations;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Replays each step's setpoints under what really happened, and keeps the tally. */
final class Scorer {
    private static final int MOST_REASONS = 10;

    private final Policy policy;
    private final Hindsight hindsight;
    private final List<Scorecard.Hour> steps = new ArrayList<>();
    private final Map<Limit, Tally> limits = new LinkedHashMap<>();
    private final List<String> failures = new ArrayList<>();
    private final Map<String, Integer> reasons = new LinkedHashMap<>();

    private final EnergySystem system;
    private final Map<YearMonth, Double> peaksMw = new HashMap<>();

    private final Map<ControlSaving.Kind, Scorecard.Saving> savings = new EnumMap<>(ControlSaving.Kind.class);

    private int observed;

    record Limit(LimitKind kind, String id, double allowed) {
        static Limit of(LimitRisk risk) {
            return new Limit(risk.kind(), risk.id(), risk.allowed());
        }
    }

    private static final class Tally {
        double promised;
        int broken;
        int tight;
        double promisedWhenTight;
        int brokenWhenTight;
    }

    Scorer(EnergySystem system, Policy policy, Hindsight hindsight) {
        this.system = system;
        this.policy = policy;
        this.hindsight = hindsight;
    }

    void failed(Instant start, String cause) {
        failures.add(start + ": " + cause);
    }

    void add(Statement step) {
        var outcome = hindsight.replay(step.start(), step.setpoints()).map(real -> {
            tally(step.limits(), real.limits().stream().map(Limit::of).toList());
            return new Scorecard.Outcome(
                    hindsight.windMw(step.start()),
                    real.expected()
                            .plusStartCost(step.expected().startCost())
                            .plusPeakCost(peakCost(step.start(), real.expected())),
                    real.anyLimitProbability() > 0);
        });
        steps.add(step.stated().withOutcome(outcome.orElse(null)));
        step.savings()
                .forEach(
                        saving -> savings.merge(saving.control(), Scorecard.Saving.of(saving), Scorecard.Saving::plus));
        step.reasons().forEach(reason -> reasons.merge(reason, 1, Integer::sum));
    }

    /** What the step's real import adds to its month's peak charge. The system file's peak so far is of the first month. */
    private double peakCost(Instant start, Expectations real) {
        var month = YearMonth.from(start.atZone(system.timeZone()));
        double before =
                peaksMw.getOrDefault(month, peaksMw.isEmpty() ? system.prices().peakSoFarMw() : 0);
        double peak = Math.max(before, real.netImportMw(system.timeGrid().hours()));
        peaksMw.put(month, peak);
        return system.prices().peakPerMw() * (peak - before);
    }

    private void tally(List<LimitRisk> stated, List<Limit> broken) {
        observed++;
        broken.forEach(limit -> limits.computeIfAbsent(limit, first -> new Tally()).broken++);
        for (var risk : stated) {
            var tally = limits.computeIfAbsent(Limit.of(risk), first -> new Tally());
            tally.promised += risk.probability();
            if (risk.probability() >= risk.allowed() / 2) {
                tally.tight++;
                tally.promisedWhenTight += risk.probability();
                tally.brokenWhenTight += broken.contains(Limit.of(risk)) ? 1 : 0;
            }
        }
    }

    Scorecard scorecard(List<Setpoints.WindCap> fixedCaps) {
        var scores = limits.entrySet().stream()
                .map(entry -> score(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingDouble(
                        score -> -Math.max(score.realised(), score.promised()) / score.allowed()))
                .toList();
        var commonest = reasons.entrySet().stream()
                .map(entry -> new Scorecard.Reason(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingInt(reason -> -reason.hours()))
                .limit(MOST_REASONS)
                .toList();
        return new Scorecard(
                policy,
                List.copyOf(steps),
                scores,
                List.copyOf(failures),
                commonest,
                fixedCaps,
                List.copyOf(savings.values()));
    }

    private Scorecard.LimitScore score(Limit limit, Tally tally) {
        return new Scorecard.LimitScore(
                limit.kind(),
                limit.id(),
                limit.allowed(),
                tally.promised / observed,
                (double) tally.broken / observed,
                tally.tight,
                tally.promisedWhenTight / tally.tight,
                (double) tally.brokenWhenTight / tally.tight);
    }
}
