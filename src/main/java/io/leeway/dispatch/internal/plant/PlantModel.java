package io.leeway.dispatch.internal.plant;

import io.leeway.conic.ConeSolution;
import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.internal.program.Choice;
import io.leeway.dispatch.internal.program.PricedLimit;
import io.leeway.dispatch.internal.program.StepProgram;
import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hubs and the gas network of one step, which both methods share. */
public final class PlantModel {
    public final StepProgram stage;
    public final List<HubModel> hubs;
    public final GasModel gas;
    private final List<LinkModel> links;

    public PlantModel(StepProgram stage, GasApproximation network, @Nullable PlantModel before) {
        this.stage = stage;
        var stated = stage.system.hubs();
        var leaving = IntStream.range(0, stated.size())
                .mapToObj(hub -> stated.get(hub).links().stream()
                        .map(link -> new LinkModel(stage, hub, link))
                        .toList())
                .toList();
        links = leaving.stream().flatMap(List::stream).toList();
        var arriving =
                links.stream().collect(Collectors.groupingBy(model -> Objects.requireNonNull(model.link.sendsTo())));
        hubs = IntStream.range(0, stated.size())
                .mapToObj(hub -> new HubModel(
                        stage,
                        hub,
                        leaving.get(hub),
                        arriving.getOrDefault(stated.get(hub).id(), List.of()),
                        before == null ? null : before.hubs.get(hub)))
                .toList();
        gas = network.addTo(stage, hubs);
    }

    public void requireFinalLevels() {
        hubs.forEach(HubModel::requireFinalLevels);
    }

    public Setpoints setpoints(ConeSolution solution, double[] capMw) {
        return untold(stage.system, capMw)
                .withHubs(hubs.stream().map(hub -> hub.setpoint(solution)).toList())
                .withGasSources(gas.supplies(solution));
    }

    /** Only these caps, of which an infinite one is none: sites feed in no reactive power, and taps stay where they are. */
    public static Setpoints untold(EnergySystem system, double[] capMw) {
        var sites = system.sites();
        var caps = IntStream.range(0, capMw.length)
                .mapToObj(site -> new Setpoints.WindCap(sites.get(site).id(), null).withLimitMw(capMw[site]))
                .toList();
        var grids = new ArrayList<Setpoints.GridVoltage>();
        for (var grid : system.electricity().grids()) {
            var taps = grid.tapChanger();
            if (taps != null) {
                grids.add(new Setpoints.GridVoltage(grid.bus(), taps.position(), grid.voltagePuAt(taps.position())));
            }
        }
        var transformers = new ArrayList<Setpoints.TapSetting>();
        for (var branch : system.electricity().branches()) {
            if (branch.taps() != null && branch.takesSetting()) {
                transformers.add(Setpoints.TapSetting.of(
                        branch.id(), branch.taps(), branch.taps().setting()));
            }
        }
        int samples = system.wind().sites().size();
        return new Setpoints(
                List.of(),
                caps.subList(0, samples),
                List.of(),
                caps.subList(samples, caps.size()),
                grids,
                transformers);
    }

    public MarginalPrices.AtHub prices(ConeSolution solution, int index, double electricityPrice) {
        var hub = stage.system.hubs().get(index);
        return new MarginalPrices.AtHub(
                hub.id(),
                electricityPrice,
                hubs.get(index).heat.price(solution),
                gas.price(solution, hub, hubs.get(index).gasDraw));
    }

    /** Those of the electrical limits, of the gas network's and of the heat links' that hold the cost up. */
    public List<MarginalPrices.BindingLimit> binding(List<PricedLimit> electrical, ConeSolution solution) {
        return PricedLimit.binding(
                Stream.concat(
                        Stream.concat(electrical.stream(), gas.limits.stream()),
                        links.stream().flatMap(link -> link.limits.stream())),
                stage.rules.scales(),
                solution);
    }

    public double gasDrawMw(ConeSolution solution) {
        return hubs.stream().mapToDouble(hub -> solution.value(hub.gasDraw)).sum();
    }

    public List<Choice.Reading> choices(ConeSolution solution) {
        return hubs.stream().flatMap(hub -> hub.choices(solution)).toList();
    }
}
