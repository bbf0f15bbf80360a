package io.leeway.operation.internal.revision;

import io.leeway.operation.WindSummary;
import io.leeway.physics.Assessment;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.RiskPolicy;
import io.leeway.system.Site;
import io.leeway.wind.Quantiles;
import io.leeway.wind.WindOutlook;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much must change before it is worth telling anyone. Each is well inside the sampling error of what it guards. */
public final class Tolerances {
    public static final double STORE_MWH = 1e-3;

    /** Hours of history that may arrive between two decisions; more is a back-fill, and the hour is solved afresh. */
    public static final int HISTORY_HOURS = 3;

    private static final double COST_SHARE = 0.002;
    private static final double COST = 0.05;
    private static final double SHARE_OF_ALLOWANCE = 0.02;
    /** The risk of any limit gathers the moves of them all: a tenth of the usual allowance. */
    private static final double ANY_LIMIT = 0.005;

    private static final double SHARE_OF_RATING = 0.01;
    private static final double PUBLISHED_WIND_SHARE = 0.01;
    private static final double SOLVED_WIND_SHARE = 0.025;

    private Tolerances() {}

    /** Whether setpoints that cost {@code held} are as good as the cheapest. */
    public static boolean cheapEnough(double held, double cheapest) {
        return held <= cheapest + COST_SHARE * Math.abs(cheapest) + COST;
    }

    /** Whether published figures are still true. */
    public static boolean sameRisk(Assessment published, Assessment now) {
        return sameCost(published.expected().cost(), now.expected().cost())
                && sameCost(published.expected().costCvar95(), now.expected().costCvar95())
                && sameLimits(published, now);
    }

    static boolean sameLimits(Assessment published, Assessment now) {
        double anyMoved = Math.abs(now.anyLimitProbability() - published.anyLimitProbability());
        return anyMoved <= ANY_LIMIT
                && Stream.concat(published.limits().stream(), now.limits().stream())
                        .allMatch(limit -> Math.abs(probability(now, limit) - probability(published, limit))
                                <= SHARE_OF_ALLOWANCE * limit.allowed());
    }

    /** Whether a limit has passed its allowance, or was published as past it and is now notably further. */
    public static boolean allowanceBroken(Assessment published, Assessment now, RiskPolicy risk) {
        var anyAlpha = risk.anyAlpha();
        return (anyAlpha != null && passes(published.anyLimitProbability(), now.anyLimitProbability(), anyAlpha))
                || now.limits().stream()
                        .anyMatch(limit -> passes(probability(published, limit), limit.probability(), limit.allowed()));
    }

    private static boolean passes(double published, double now, double allowed) {
        return now > (published <= allowed ? allowed : published + SHARE_OF_ALLOWANCE * allowed);
    }

    /** The quantiles of the wind's total, with those of each solar site added, by which a move of any of them shows. */
    static Quantiles windAndSunMw(WindSummary outlook, EnergySystem system) {
        return outlook.sites().stream()
                .skip(system.wind().sites().size())
                .map(WindOutlook.Site::availableMw)
                .reduce(
                        outlook.totalMw(),
                        (sum, site) -> new Quantiles(
                                sum.q01() + site.q01(),
                                sum.q05() + site.q05(),
                                sum.q50() + site.q50(),
                                sum.q95() + site.q95(),
                                sum.q99() + site.q99()));
    }

    public static boolean samePublishedPower(WindSummary published, WindSummary now, EnergySystem system) {
        return apart(windAndSunMw(published, system), windAndSunMw(now, system))
                <= PUBLISHED_WIND_SHARE * ratedMw(system);
    }

    /** Whether wind and sun have changed so little that setpoints solved for the old ones may stand. */
    public static boolean smallPowerChange(Quantiles solvedFor, WindSummary now, EnergySystem system) {
        return apart(solvedFor, windAndSunMw(now, system)) <= SOLVED_WIND_SHARE * ratedMw(system);
    }

    /** Whether no setpoint differs by enough to be worth moving. */
    public static boolean nearSetpoints(Setpoints one, Setpoints other, EnergySystem system) {
        var sites = system.sites();
        return one.grids().equals(other.grids())
                && one.transformers().equals(other.transformers())
                && IntStream.range(0, system.hubs().size())
                        .allMatch(i -> near(
                                one.hubs().get(i),
                                other.hubs().get(i),
                                system.hubs().get(i)))
                && IntStream.range(0, sites.size())
                        .allMatch(i -> near(
                                        one.sites().get(i).limitMw(),
                                        other.sites().get(i).limitMw(),
                                        sites.get(i).ratedMw())
                                && near(
                                        one.sites().get(i).mvarPerMw(),
                                        other.sites().get(i).mvarPerMw(),
                                        1));
    }

    private static boolean near(HubSetpoint one, HubSetpoint other, Hub hub) {
        return hub.units().stream()
                .allMatch(unit -> near(
                                one.of(unit.id()).inputMw(), other.of(unit.id()).inputMw(), unit.mostMw())
                        && near(one.of(unit.id()).mvar(), other.of(unit.id()).mvar(), unit.mostMw()));
    }

    private static boolean near(double oneMw, double otherMw, double ratedMw) {
        return oneMw == otherMw || Math.abs(oneMw - otherMw) <= SHARE_OF_RATING * ratedMw;
    }

    static boolean sameCost(double one, double other) {
        return cheapEnough(one, other) && cheapEnough(other, one);
    }

    private static double probability(Assessment assessment, LimitRisk limit) {
        return assessment.riskOf(limit).map(LimitRisk::probability).orElse(0.0);
    }

    private static double apart(Quantiles one, Quantiles other) {
        return DoubleStream.of(
                        one.q01() - other.q01(),
                        one.q05() - other.q05(),
                        one.q50() - other.q50(),
                        one.q95() - other.q95(),
                        one.q99() - other.q99())
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private static double ratedMw(EnergySystem system) {
        return system.sites().stream().mapToDouble(Site::ratedMw).sum();
    }
}
