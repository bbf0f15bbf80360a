package io.leeway.study;

import io.leeway.dispatch.HourPlan;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Replay;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import io.leeway.wind.StatedWind;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/**
 * What it does to risk to schedule as though the sites erred independently (the publication's Figs. 2-4, 10 and 11).
 * Both schedules are replayed on correlated samples that neither has seen.
 *
 * @param correlated and {@code independent} are the winds that were planned for
 */
public record CorrelationStudy(List<Level> levels, WindSamples correlated, WindSamples independent) {
    private static final long FRESH_SEED = StatedWind.SEED + 1;
    private static final int FRESH_SAMPLES = 1 << 17;
    private static final int SHOWN_SAMPLES = 1 << 13;

    public record Level(double alpha, Check modelled, Check ignored) {}

    /**
     * One schedule in the replay.
     *
     * @param worst of the limits that the level applies to, the one broken most often; absent if none ever is
     * @param stated what the schedule itself said of that limit
     * @param windAboveQuantile how often total wind passed the {@code 1 - alpha} quantile that was planned for
     */
    public record Check(HourPlan plan, @Nullable LimitRisk worst, double stated, double windAboveQuantile) {
        public double realised() {
            return worst == null ? 0 : worst.probability();
        }
    }

    public static CorrelationStudy run(EnergySystem system, RiskLevels levels, Progress progress) {
        var fleet = system.wind();
        if (fleet.sites().size() < 2) {
            throw new BadInputException("the correlation study needs at least two wind sites, and " + system.id()
                    + " has " + fleet.sites().size());
        }
        var fresh = StatedWind.sample(system, FRESH_SAMPLES, FRESH_SEED);
        boolean allLimits = levels.coverAllLimitsOf(system);
        var results = levels.each(system, "correlation", progress, level -> {
            var independent = StatedStep.wind(level.withWind(WindFleet.of(fleet.sites(), 0, fleet.learning())));
            return new Level(
                    level.risk().alpha(),
                    check(level, StatedStep.wind(level), fresh, allLimits),
                    check(level, independent, fresh, allLimits));
        });
        return new CorrelationStudy(
                results,
                StatedWind.sample(fleet, SHOWN_SAMPLES),
                StatedWind.sampleIndependent(fleet, SHOWN_SAMPLES, StatedWind.SEED));
    }

    private static Check check(EnergySystem system, WindSamples plannedFor, WindSamples fresh, boolean allLimits) {
        var plan = StatedStep.plan(system, plannedFor);
        var worst = Replay.assess(system, plan.setpoints(), fresh).limits().stream()
                .filter(limit -> allLimits || limit.kind() == LimitKind.LINE)
                .findFirst()
                .orElse(null);
        double stated = worst == null
                ? 0
                : plan.assessment().riskOf(worst).map(LimitRisk::probability).orElse(0.0);
        double quantileMw = new Percentile()
                .evaluate(plannedFor.totalMw(), 100 * (1 - system.risk().alpha()));
        double above = (double) Arrays.stream(fresh.totalMw())
                        .filter(mw -> mw > quantileMw)
                        .count()
                / fresh.count();
        return new Check(plan, worst, stated, above);
    }
}
