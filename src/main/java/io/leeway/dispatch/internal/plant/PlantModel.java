package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hubs and the gas network of one hour, which both methods share. */
public final class PlantModel {
    public final StepProgram stage;
    public final List<HubModel> hubs;
    public final GasModel gas;

    public PlantModel(StepProgram stage, @Nullable PlantModel before) {
        this.stage = stage;
        hubs = IntStream.range(0, stage.system.hubs().size())
                .mapToObj(hub -> new HubModel(stage, hub, before == null ? null : before.hubs.get(hub)))
                .toList();
        gas = new GasModel(stage, hubs);
    }

    public void requireFinalLevels() {
        hubs.forEach(hub -> hub.requireFinalLevels(stage));
    }

    public Setpoints setpoints(ConeSolution solution, double[] capMw) {
        return new Setpoints(
                hubs.stream().map(hub -> hub.setpoint(solution)).toList(),
                caps(stage.system, capMw),
                gas.supplies(solution));
    }

    /** An infinite cap is no cap. */
    public static List<Setpoints.WindCap> caps(EnergySystem system, double[] capMw) {
        return IntStream.range(0, capMw.length)
                .mapToObj(site -> new Setpoints.WindCap(
                        system.wind().sites().get(site).id(), Double.isFinite(capMw[site]) ? capMw[site] : null))
                .toList();
    }

    public MarginalPrices.AtHub prices(ConeSolution solution, int index, double electricityPrice) {
        var hub = stage.system.hubs().get(index);
        return new MarginalPrices.AtHub(
                hub.id(),
                electricityPrice,
                hubs.get(index).heat.price(solution),
                gas.price(solution, hub, hubs.get(index).gasDraw));
    }

    /** Those of the electrical limits, and of the gas network's, that hold the cost up. */
    public List<MarginalPrices.BindingLimit> binding(List<PricedLimit> electrical, ConeSolution solution) {
        return PricedLimit.binding(
                Stream.concat(electrical.stream(), gas.limits().stream()), stage.rules.scales(), solution);
    }

    public List<Choice.Reading> choices(ConeSolution solution) {
        return hubs.stream().flatMap(hub -> hub.choices(solution)).toList();
    }
}
