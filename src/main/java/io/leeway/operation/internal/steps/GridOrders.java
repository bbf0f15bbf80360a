package io.leeway.operation.internal.steps;

import io.leeway.operation.internal.inputs.FedQuantity;
import io.leeway.system.Branch;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.Rating;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The grid operator's limits, and the ratings and outages of lines, in one step. */
final class GridOrders {
    private final StepValues values;
    private final Map<String, Double> lineShares = new HashMap<>();
    final LineOutage outage;

    GridOrders(ElectricNetwork network, StepValues values) {
        this.values = values;
        if (!values.linesFed().isEmpty()) {
            network.branches().stream()
                    .filter(line -> line.closed() && values.linesFed().contains(line.id()))
                    .forEach(line ->
                            lineShares.put(line.id(), values.leastInService(FedQuantity.LINE_AVAILABLE.at(line.id()))));
            lineShares.values().removeIf(share -> share == 1);
        }
        outage = LineOutage.of(
                network,
                lineShares.keySet().stream()
                        .filter(id -> lineShares.getOrDefault(id, 1.0) == 0)
                        .collect(Collectors.toSet()));
    }

    EnergySystem applyTo(EnergySystem step) {
        var stated = step.electricity();
        var grids = stated.grids().stream().map(this::limited).toList();
        if (lineShares.isEmpty() && grids.equals(stated.grids())) {
            return step;
        }
        outage.reason(step).ifPresent(values::note);
        return outage.leftOf(step.withElectricity(stated.withGrids(grids)
                .withBranches(stated.branches().stream().map(this::derated).toList())));
    }

    private ElectricNetwork.GridConnection limited(ElectricNetwork.GridConnection grid) {
        return new ElectricNetwork.GridConnection(
                grid.bus(),
                grid.voltagePu(),
                values.limit(FedQuantity.IMPORT_MAX.at(grid.bus()), grid.importMaxMw()),
                values.limit(FedQuantity.EXPORT_MAX.at(grid.bus()), grid.exportMaxMw()),
                grid.tapChanger(),
                grid.angleDegrees());
    }

    private Branch derated(Branch line) {
        var share = lineShares.get(line.id());
        var rating = line.rating();
        return share == null || rating == null
                ? line
                : line.withRating(new Rating(share * rating.limit(), rating.unit()));
    }
}
