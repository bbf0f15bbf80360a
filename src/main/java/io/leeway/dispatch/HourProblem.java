package io.leeway.dispatch;

import io.leeway.physics.Setpoints;
import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import org.jspecify.annotations.Nullable;

/**
 * One step to schedule: the system with that step's loads, prices and ratings filled in, and its outcomes.
 *
 * @param before the setpoints of the step before, from which reactive power is not moved for a trifle
 */
public record HourProblem(
        EnergySystem system, WindSamples samples, @Nullable Setpoints before) {
    public HourProblem(EnergySystem system, WindSamples samples) {
        this(system, samples, null);
    }

    /** This step as it follows one on these setpoints, with the taps where they left them. */
    public HourProblem after(Setpoints earlier) {
        var grids = system.electricity().grids().stream()
                .map(grid -> {
                    var taps = grid.tapChanger();
                    var told = earlier.grids().stream()
                            .filter(each -> each.bus().equals(grid.bus()))
                            .findFirst();
                    return taps == null || told.isEmpty()
                            ? grid
                            : grid.withTapChanger(taps.at(told.get().position()));
                })
                .toList();
        var network = earlier.withTapsSet(
                grids.equals(system.electricity().grids())
                        ? system.electricity()
                        : system.electricity().withGrids(grids));
        return new HourProblem(
                network.equals(system.electricity()) ? system : system.withElectricity(network), samples, earlier);
    }

    /** @deprecated They hold sun and demand too; use {@link #samples}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public WindSamples wind() {
        return samples;
    }
}
