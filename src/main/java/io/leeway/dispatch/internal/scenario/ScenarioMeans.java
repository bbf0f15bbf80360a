package io.leeway.dispatch.internal.scenario;

import io.leeway.dispatch.MarginalPrices;
import io.leeway.dispatch.ScenarioSpread;
import io.leeway.dispatch.Violation;
import io.leeway.dispatch.internal.program.Rounding;
import io.leeway.physics.Expectations;
import io.leeway.physics.HubSetpoint;
import io.leeway.physics.Limit;
import io.leeway.physics.Outcomes;
import io.leeway.physics.Setpoints;
import io.leeway.system.internal.unit.UnitKind;
import io.leeway.system.internal.unit.UnitSetpoint;
import io.leeway.wind.WindSamples;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Sums up the scenarios of one step. {@code stores} holds the fixed powers of any stores and heat links, by hub. */
record ScenarioMeans(List<ScenarioResult> results, List<HubSetpoint> stores) {
    private static final double LEAST_CURTAILMENT_MWH = 1e-4;

    /** Whether every scenario takes such a unit's power from the firm plan. */
    static boolean heldFixed(UnitKind kind) {
        return kind.stores() || kind == UnitKind.HEAT_LINK;
    }

    /** The mean setpoints; each cap is the one that would curtail as much as the scenarios do on average. */
    Setpoints setpoints(WindSamples samples, double stepHours) {
        var first = results.get(0).outcome().setpoints();
        var curtailment = expectations().siteCurtailmentMwh();
        var scenarios = samples.head(results.size());
        var sites = first.sites();
        var caps = IntStream.range(0, sites.size())
                .mapToObj(site -> new Setpoints.WindCap(
                        sites.get(site).id(), capCurtailing(scenarios.site(site), curtailment.get(site) / stepHours)));
        var supplies = IntStream.range(0, first.gasSources().size())
                .mapToObj(source -> new Setpoints.GasSupply(
                        first.gasSources().get(source).id(),
                        mean(result -> result.outcome()
                                .setpoints()
                                .gasSources()
                                .get(source)
                                .supplyMw())));
        return Rounding.of(first.withHubs(hubs(values -> values.average().orElseThrow()))
                .withSites(caps.toList())
                .withGasSources(supplies.toList()));
    }

    ScenarioSpread spread() {
        return new ScenarioSpread(
                hubs(values -> values.min().orElseThrow()),
                hubs(values -> values.max().orElseThrow()),
                results.stream().map(ScenarioResult::outcome).toList());
    }

    Expectations expectations() {
        double[] costs =
                results.stream().mapToDouble(result -> result.figures().cost()).toArray();
        var curtailment = IntStream.range(
                        0, results.get(0).figures().siteCurtailmentMwh().size())
                .mapToObj(site ->
                        meanFigure(figures -> figures.siteCurtailmentMwh().get(site)));
        return new Expectations(
                meanFigure(Expectations::cost),
                Outcomes.meanOfDearest(costs),
                meanFigure(Expectations::importMwh),
                meanFigure(Expectations::exportMwh),
                meanFigure(Expectations::gasMwh),
                meanFigure(Expectations::lossMwh),
                meanFigure(Expectations::carbonKg),
                curtailment.toList(),
                0);
    }

    MarginalPrices prices() {
        var first = results.get(0).prices().hubs();
        var hubs = IntStream.range(0, first.size())
                .mapToObj(hub -> new MarginalPrices.AtHub(
                        first.get(hub).id(),
                        meanPrice(hub, MarginalPrices.AtHub::electricityPerMwh),
                        meanPrice(hub, MarginalPrices.AtHub::heatPerMwh),
                        meanPrice(hub, MarginalPrices.AtHub::gasPerMwh)));
        var totals = new LinkedHashMap<MarginalPrices.BindingLimit, Double>();
        results.forEach(result -> result.prices()
                .limits()
                .forEach(limit -> totals.merge(
                        new MarginalPrices.BindingLimit(limit.kind(), limit.id(), 0, limit.unit()),
                        limit.costPerUnit(),
                        Double::sum)));
        var limits = totals.entrySet().stream()
                .map(total -> new MarginalPrices.BindingLimit(
                        total.getKey().kind(),
                        total.getKey().id(),
                        total.getValue() / results.size(),
                        total.getKey().unit()));
        return new MarginalPrices(hubs.toList(), limits.toList());
    }

    /** The largest for each place and unit, among the scenarios' violations and the given ones. */
    List<Violation> worstViolations(List<Violation> others) {
        var worst = new LinkedHashMap<List<String>, Violation>();
        Stream.concat(others.stream(), results.stream().flatMap(result -> result.violations().stream()))
                .forEach(violation -> worst.merge(
                        List.of(violation.place(), violation.unit()),
                        violation,
                        (held, next) -> next.amount() > held.amount() + Limit.TOLERANCE ? next : held));
        return List.copyOf(worst.values());
    }

    double largest(ToDoubleFunction<ScenarioSpread.Outcome> figure) {
        return results.stream()
                .map(ScenarioResult::outcome)
                .mapToDouble(figure)
                .max()
                .orElseThrow();
    }

    private List<HubSetpoint> hubs(ToDoubleFunction<DoubleStream> summary) {
        return IntStream.range(0, results.get(0).outcome().setpoints().hubs().size())
                .mapToObj(hub -> {
                    List<HubSetpoint> told = results.stream()
                            .map(result -> result.outcome().setpoints().hubs().get(hub))
                            .toList();
                    var converters = told.stream()
                            .flatMap(each -> each.units().stream())
                            .map(UnitSetpoint::unit)
                            .distinct()
                            .map(unit -> {
                                ToDoubleFunction<ToDoubleFunction<UnitSetpoint>> of =
                                        figure -> Rounding.toWatt(summary.applyAsDouble(told.stream()
                                                .map(each -> each.of(unit))
                                                .mapToDouble(figure)));
                                return new UnitSetpoint(
                                        unit,
                                        of.applyAsDouble(UnitSetpoint::inputMw),
                                        of.applyAsDouble(UnitSetpoint::heatRejectedMw),
                                        0);
                            });
                    var fixed = stores.isEmpty()
                            ? Stream.<UnitSetpoint>empty()
                            : stores.get(hub).units().stream()
                                    .filter(each -> heldFixed(each.unit().kind()))
                                    .map(each -> each.withMvar(0));
                    return new HubSetpoint(
                            told.get(0).id(), Stream.concat(converters, fixed).toList());
                })
                .toList();
    }

    private static @Nullable Double capCurtailing(double[] availableMw, double curtailmentMwh) {
        if (curtailmentMwh < LEAST_CURTAILMENT_MWH) {
            return null;
        }
        double peak = Arrays.stream(availableMw).max().orElseThrow();
        return new BrentSolver(1e-7)
                .solve(
                        200,
                        level -> Arrays.stream(availableMw)
                                        .map(mw -> Math.max(mw - level, 0))
                                        .average()
                                        .orElseThrow()
                                - curtailmentMwh,
                        -1,
                        peak);
    }

    /** Absent if any scenario has no price. */
    private @Nullable Double meanPrice(int hub, Function<MarginalPrices.AtHub, @Nullable Double> carrier) {
        double sum = 0;
        for (var result : results) {
            Double price = carrier.apply(result.prices().hubs().get(hub));
            if (price == null) {
                return null;
            }
            sum += price;
        }
        return sum / results.size();
    }

    private double meanFigure(ToDoubleFunction<Expectations> figure) {
        return mean(result -> figure.applyAsDouble(result.figures()));
    }

    private double mean(ToDoubleFunction<ScenarioResult> figure) {
        return results.stream().mapToDouble(figure).average().orElseThrow();
    }
}
