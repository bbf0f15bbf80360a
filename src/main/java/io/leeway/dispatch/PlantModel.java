package io.leeway.dispatch;

import io.leeway.conic.ConeSolution;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The hubs and the gas network of one hour, which both methods share. */
final class PlantModel {
    final Stage stage;
    final List<HubModel> hubs;
    final GasModel gas;

    PlantModel(Stage stage, @Nullable PlantModel before) {
        this.stage = stage;
        hubs = IntStream.range(0, stage.system.hubs().size())
                .mapToObj(hub -> new HubModel(stage, hub, before == null ? null : before.hubs.get(hub)))
                .toList();
        gas = new GasModel(stage, hubs);
    }

    void requireFinalLevels() {
        hubs.forEach(hub -> hub.requireFinalLevels(stage));
    }

    Setpoints setpoints(ConeSolution solution, double[] capMw) {
        return new Setpoints(
                hubs.stream().map(hub -> hub.setpoint(solution)).toList(),
                caps(stage.system, capMw),
                gas.supplies(solution));
    }

    /** An infinite cap is no cap. */
    static List<Setpoints.WindCap> caps(EnergySystem system, double[] capMw) {
        return IntStream.range(0, capMw.length)
                .mapToObj(site -> new Setpoints.WindCap(
                        system.wind().sites().get(site).id(), Double.isFinite(capMw[site]) ? capMw[site] : null))
                .toList();
    }

    MarginalPrices.AtHub prices(ConeSolution solution, int index, double electricityPrice) {
        var hub = stage.system.hubs().get(index);
        return new MarginalPrices.AtHub(
                hub.id(),
                electricityPrice,
                hubs.get(index).heat.price(solution),
                gas.price(solution, hub, hubs.get(index).gasDraw));
    }

    List<Choice.Reading> choices(ConeSolution solution) {
        return hubs.stream().flatMap(hub -> hub.choices(solution)).toList();
    }
}
