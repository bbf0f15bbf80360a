package io.leeway.study;

import io.leeway.dispatch.Violation;
import io.leeway.physics.Expectations;
import io.leeway.physics.Tariff;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each hub is worth: cost and carbon as hubs take the place of plain gas boilers (the publication's Fig. 9). */
public record HubStudy(List<Step> steps) {
    private static final double BOILER_EFFICIENCY = 0.95;

    /**
     * The first step has no hubs, and so none added.
     *
     * @param saving against the step before
     */
    public record Step(
            int hubs, @Nullable String added, Expectations expected, double saving, List<Violation> violations) {}

    /** Adds these hubs, in this order. Those not named keep their boiler. */
    public static HubStudy inOrder(EnergySystem system, List<String> order, Progress progress) {
        var ids = ids(system);
        for (var id : order) {
            if (!ids.contains(id)) {
                throw new BadInputException("the order names '" + id + "', but the hubs are " + String.join(", ", ids));
            }
            if (Collections.frequency(order, id) > 1) {
                throw new BadInputException("the order names '" + id + "' more than once");
            }
        }
        return run(system, order.stream().map(List::of).toList(), progress);
    }

    /** Each time adds the hub that saves most, a feasible hour coming before a cheap one. */
    public static HubStudy bestFirst(EnergySystem system, Progress progress) {
        return run(system, Collections.nCopies(system.hubs().size(), ids(system)), progress);
    }

    private static List<String> ids(EnergySystem system) {
        if (system.hubs().isEmpty()) {
            throw new BadInputException("the hub study needs a system with hubs, and " + system.id() + " has none");
        }
        return system.hubs().stream().map(Hub::id).toList();
    }

    private static HubStudy run(EnergySystem system, List<List<String>> choices, Progress progress) {
        var wind = StatedStep.wind(system);
        var steps = new ArrayList<>(List.of(step(system, wind, List.of(), Double.NaN)));
        var built = new ArrayList<String>();
        for (var candidates : choices) {
            progress.report("hubs", built.size(), choices.size());
            double costBefore = steps.get(steps.size() - 1).expected().cost();
            var best = candidates.stream()
                    .filter(id -> !built.contains(id))
                    .map(id -> step(
                            system,
                            wind,
                            Stream.concat(built.stream(), Stream.of(id)).toList(),
                            costBefore))
                    .min(Comparator.comparing((Step step) -> !step.violations().isEmpty())
                            .thenComparingDouble(step -> step.expected().cost()))
                    .orElseThrow();
            steps.add(best);
            built.add(Objects.requireNonNull(best.added()));
        }
        progress.report("hubs", built.size(), choices.size());
        return new HubStudy(List.copyOf(steps));
    }

    private static Step step(EnergySystem system, WindSamples wind, List<String> built, double costBefore) {
        var hubs = new ArrayList<Hub>();
        double outsideGasMwh = 0;
        for (var hub : system.hubs()) {
            var load = hub.load();
            double gasMw = load.heatMw() / BOILER_EFFICIENCY;
            var bare = hub.withUnits(List.of()).withFollows(null);
            if (built.contains(hub.id())) {
                hubs.add(hub);
            } else if (hub.gasNode() != null || system.gas().nodes().isEmpty()) {
                hubs.add(bare.withConverters(null, null, new Hub.Boiler(2 * gasMw, BOILER_EFFICIENCY)));
            } else {
                // The gas network does not reach this hub, so its boiler's fuel is bought outside it.
                hubs.add(bare.withLoad(new Hub.Load(load.electricityMw(), load.reactiveMvar(), 0)));
                outsideGasMwh += gasMw * system.timeGrid().hours();
            }
        }
        var heated = hubs.stream()
                .filter(hub -> !hub.units().isEmpty() || hub.load().heatMw() > 0)
                .map(Hub::id)
                .toList();
        var errors = wind.demands().stream()
                .filter(error ->
                        !error.point().heat() || heated.contains(error.point().id()));
        var plan = StatedStep.plan(system.withHubs(hubs), wind.withDemands(errors.toList()));
        var expected = withGas(plan.assessment().expected(), outsideGasMwh, system);
        var added = built.isEmpty() ? null : built.get(built.size() - 1);
        return new Step(built.size(), added, expected, costBefore - expected.cost(), plan.violations());
    }

    private static Expectations withGas(Expectations inside, double gasMwh, EnergySystem system) {
        double bill = gasMwh * Tariff.of(system).gasPrice();
        return new Expectations(
                inside.cost() + bill,
                inside.costCvar95() + bill,
                inside.importMwh(),
                inside.exportMwh(),
                inside.gasMwh() + gasMwh,
                inside.lossMwh(),
                inside.carbonKg() + gasMwh * system.carbon().gasKgPerMwh(),
                inside.siteCurtailmentMwh(),
                inside.startCost());
    }
}
