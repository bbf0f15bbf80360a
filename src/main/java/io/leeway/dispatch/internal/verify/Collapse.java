package io.leeway.dispatch.internal.verify;

import io.leeway.dispatch.HourPlan;
import io.leeway.dispatch.Violation;
import io.leeway.physics.Assessment;
import io.leeway.physics.Feeder;
import io.leeway.physics.LimitKind;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Replay;
import io.leeway.physics.Setpoints;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Setpoints under which the power flow has no solution more often than a voltage may leave its band. The replay's
 * amounts then mean nothing, so those of a network without impedance stand in.
 *
 * @param place the bus whose voltage falls furthest
 * @param share of the wind's outcomes
 */
public record Collapse(String place, double share, Outcomes withoutImpedance) {

    /** Enough to tell a share of 1% from none. */
    private static final int OUTCOMES = 2048;

    /** Not zero, so that parallel branches still share their flow as before. */
    private static final double IMPEDANCE_LEFT = 1e-9;

    public static @Nullable Collapse of(
            EnergySystem system, Setpoints setpoints, Outcomes outcomes, Assessment replayed) {
        var samples = outcomes.samples();
        double share = (double) outcomes.unsolvedCount() / outcomes.count();
        if (replayed.limits().stream().anyMatch(limit -> limit.probability() > limit.allowed())) {
            share = Math.max(share, new Replay(system).collapsedShare(setpoints, samples.head(OUTCOMES)));
        }
        if (share <= system.risk().voltageAlpha()) {
            return null;
        }
        var place = replayed.limits().stream()
                .filter(limit -> limit.kind() == LimitKind.VOLTAGE_LOW)
                .max(Comparator.comparingDouble(LimitRisk::expectedExcess))
                .map(LimitRisk::id)
                .orElse(system.id());
        return new Collapse(place, share, new Replay(withoutImpedance(system)).run(setpoints, samples));
    }

    public static EnergySystem withoutImpedance(EnergySystem system) {
        var network = system.electricity();
        // Around a loop, any difference of ratio, angle or voltage would drive a current without bound.
        boolean meshed = !new Feeder(network).ties().isEmpty();
        var branches = network.branches().stream()
                .map(each -> new Branch(
                        each.id(),
                        each.from(),
                        each.to(),
                        IMPEDANCE_LEFT * each.rOhm(),
                        IMPEDANCE_LEFT * each.xOhm(),
                        each.gMicroS(),
                        each.bMicroS(),
                        meshed ? 1 : each.tap(),
                        each.rating(),
                        each.closed(),
                        0,
                        null,
                        each.equivalent()))
                .toList();
        var grids = network.grids().stream()
                .map(grid -> meshed
                        ? new ElectricNetwork.GridConnection(grid.bus(), 1, grid.importMaxMw(), grid.exportMaxMw())
                        : grid)
                .toList();
        var generators = network.generators().stream()
                .map(unit -> new ElectricNetwork.Generator(unit.bus(), unit.activeMw(), unit.reactiveMvar()))
                .toList();
        return system.withElectricity(
                network.withBranches(branches).withGrids(grids).withGenerators(generators));
    }

    public static boolean in(HourPlan plan) {
        return plan.violations().stream().anyMatch(violation -> violation.kind() == Violation.Kind.COLLAPSE);
    }

    /** The replay's probabilities, with amounts that can be. */
    Assessment correct(Assessment replayed, Setpoints setpoints) {
        var ideal = withoutImpedance.assess(setpoints);
        var limits = replayed.limits().stream()
                .map(limit -> new LimitRisk(
                        limit.kind(),
                        limit.id(),
                        limit.probability(),
                        limit.allowed(),
                        ideal.riskOf(limit).map(LimitRisk::expectedExcess).orElse(0.0),
                        limit.unit()))
                .toList();
        return new Assessment(ideal.expected(), replayed.anyLimitProbability(), limits);
    }
}
