package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.physics.GasState;
import io.leeway.physics.LimitRisk;
import io.leeway.physics.NodalFlow;
import io.leeway.physics.Setpoints;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.GasNetwork;
import io.leeway.wind.StatedWind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Judges a plan on wind, sun and demand that it has not seen, with the tests' own power flow. */
final class IndependentReplay {
    private static final int OUTCOMES = 4096;

    private IndependentReplay() {}

    static void assertRiskAndCostAreTrue(EnergySystem system, HourPlan plan) {
        var wind = StatedWind.sample(system, OUTCOMES, 991);
        var grid = system.electricity().grids().get(0);
        double voltagePu = plan.setpoints().grids().isEmpty()
                ? grid.voltagePu()
                : plan.setpoints().grids().get(0).voltagePu();
        var flow = new NodalFlow(system.electricity()
                .withGrids(List.of(new ElectricNetwork.GridConnection(
                        grid.bus(), voltagePu, grid.importMaxMw(), grid.exportMaxMw()))));
        int anyBroken = 0;
        var broken = new HashMap<String, Integer>();
        var cost = new SummaryStatistics();
        for (int outcome = 0; outcome < wind.count(); outcome++) {
            var field = new IndependentField(system, plan.setpoints(), wind, outcome);
            field.bringToRest(flow);
            var excesses = excesses(system.electricity(), flow);
            excesses.putAll(field.heatExcesses);
            excesses.forEach((limit, excess) -> broken.merge(limit, excess > 1e-4 ? 1 : 0, Integer::sum));
            anyBroken += excesses.values().stream().anyMatch(excess -> excess > 1e-4) ? 1 : 0;
            cost.addValue(system.prices().gasPerMwh() * field.moreGasMw
                    + flow.importMw()
                            * (flow.importMw() > 0
                                    ? system.prices().importPerMwh()
                                    : system.prices().exportPerMwh()));
        }
        var stated = plan.assessment().limits().stream()
                .collect(Collectors.toMap(risk -> risk.kind().label() + " " + risk.id(), LimitRisk::probability));
        broken.forEach((limit, count) -> {
            double allowed = limit.startsWith("line")
                    ? system.risk().alpha()
                    : limit.startsWith("voltage")
                            ? system.risk().voltageAlpha()
                            : limit.startsWith("heat")
                                    ? system.risk().heatAlpha()
                                    : system.risk().gridAlpha();
            assertThat(stated.getOrDefault(limit, 0.0))
                    .as(limit)
                    .isLessThanOrEqualTo(allowed)
                    .isCloseTo((double) count / wind.count(), within(1.5 * Math.sqrt(allowed / OUTCOMES)));
        });
        Double anyAlpha = system.risk().anyAlpha();
        if (anyAlpha != null) {
            assertThat(plan.assessment().anyLimitProbability())
                    .isLessThanOrEqualTo(anyAlpha)
                    .isCloseTo((double) anyBroken / wind.count(), within(1.5 * Math.sqrt(anyAlpha / OUTCOMES)));
        }
        double gas = system.prices().gasPerMwh()
                * plan.setpoints().gasSources().stream()
                        .mapToDouble(Setpoints.GasSupply::supplyMw)
                        .sum();
        assertThat(Systems.cost(plan))
                .isCloseTo(
                        system.timeGrid().hours() * (cost.getMean() + gas)
                                + plan.assessment().expected().startCost(),
                        within(0.002 * cost.getStandardDeviation() + 0.01));
    }

    static void assertPressuresObeyWeymouth(GasNetwork gas, GasState state) {
        var bar =
                state.nodes().stream().collect(Collectors.toMap(GasState.Pressure::id, GasState.Pressure::pressureBar));
        for (int index = 0; index < gas.pipes().size(); index++) {
            var pipe = gas.pipes().get(index);
            double cubicMetres = state.pipes().get(index).flowMw() * 3600 / gas.calorificMjPerM3();
            assertThat(Math.pow(bar.get(pipe.from()), 2) - Math.pow(bar.get(pipe.to()), 2))
                    .isCloseTo(cubicMetres * cubicMetres / pipe.weymouth(), within(1e-8));
        }
        gas.nodes()
                .forEach(node -> assertThat(bar.get(node.id())).isBetween(node.minBar() - 1e-4, node.maxBar() + 1e-4));
    }

    private static Map<String, Double> excesses(ElectricNetwork network, NodalFlow flow) {
        var excesses = new HashMap<String, Double>();
        var grid = network.grids().get(0);
        excesses.put("import " + grid.bus(), (flow.importMw() - grid.importMaxMw()) / Math.max(grid.importMaxMw(), 1));
        excesses.put("export " + grid.bus(), (-flow.importMw() - grid.exportMaxMw()) / Math.max(grid.exportMaxMw(), 1));
        network.buses().stream().filter(bus -> !bus.id().equals(grid.bus())).forEach(bus -> {
            excesses.put("voltage-high " + bus.id(), flow.voltagePu(bus.id()) - bus.maxPu());
            excesses.put("voltage-low " + bus.id(), bus.minPu() - flow.voltagePu(bus.id()));
        });
        network.branches().stream()
                .filter(line -> line.rating() != null)
                .forEach(line -> excesses.put(
                        "line " + line.id(),
                        flow.loading(line, line.rating().unit()) / line.rating().limit() - 1));
        return excesses;
    }
}
