package io.leeway.study;

import io.leeway.operation.HourSchedule;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Replay;
import io.leeway.wind.WindSamples;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Replays each hour's setpoints under what really happened, and keeps the tally. */
final class Scorer {
    private static final int MOST_REASONS = 10;

    private final Policy policy;
    private final Hindsight hindsight;
    private final List<Scorecard.Hour> hours = new ArrayList<>();
    private final Map<Limit, Tally> limits = new LinkedHashMap<>();
    private final List<String> failures = new ArrayList<>();
    private final Map<String, Integer> reasons = new LinkedHashMap<>();

    private int observed;

    private record Limit(LimitKind kind, String id, double allowed) {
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

    Scorer(Policy policy, Hindsight hindsight) {
        this.policy = policy;
        this.hindsight = hindsight;
    }

    int hoursDone() {
        return hours.size() + failures.size();
    }

    void failed(Instant start, String cause) {
        failures.add(start + ": " + cause);
    }

    void add(HourSchedule schedule) {
        var stated = schedule.plan().assessment();

        double[] availableMw = hindsight.availableMw(schedule.start());
        Scorecard.Outcome outcome = null;
        if (availableMw != null) {
            var real = Replay.assess(
                    hindsight.systemAt(schedule.start()),
                    schedule.plan().setpoints(),
                    WindSamples.certain(availableMw));
            tally(stated.limits(), real.limits().stream().map(Limit::of).toList());
            outcome = new Scorecard.Outcome(
                    Arrays.stream(availableMw).sum(),
                    real.expected().plusStartCost(stated.expected().startCost()),
                    !real.limits().isEmpty());
        }
        var wind = schedule.wind();
        double forecastMw = wind.sites().stream()
                .mapToDouble(site -> Objects.requireNonNullElse(
                        site.forecastMw(), site.availableMw().q50()))
                .sum();
        hours.add(new Scorecard.Hour(
                schedule.start(),
                schedule.status(),
                forecastMw,
                wind.totalMw(),
                stated.expected().cost(),
                stated.anyLimitProbability(),
                wind.calibration(),
                outcome));
        schedule.reasons().forEach(reason -> reasons.merge(reason, 1, Integer::sum));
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

    Scorecard scorecard() {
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
        return new Scorecard(policy, List.copyOf(hours), scores, List.copyOf(failures), commonest);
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
