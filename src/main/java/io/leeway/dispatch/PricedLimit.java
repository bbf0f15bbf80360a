package io.leeway.dispatch;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import java.util.List;
import java.util.stream.Stream;

/** A row whose shadow price is reported, with how far the row moves for each {@code unit} of the limit. */
record PricedLimit(String kind, String id, Constraint row, double rowPerUnit, String unit) {

    /** Those of the electrical limits, and of the plant's gas limits, that cost something worth telling. */
    static List<MarginalPrices.BindingLimit> binding(
            List<PricedLimit> electrical, PlantModel plant, ConeSolution solution) {
        double least = 20 * plant.stage.terms.scales().tieBreak();
        return Stream.concat(electrical.stream(), plant.gas.limits().stream())
                .filter(limit -> solution.price(limit.row()) > least)
                .map(limit -> new MarginalPrices.BindingLimit(
                        limit.kind(), limit.id(), solution.price(limit.row()) * limit.rowPerUnit(), limit.unit()))
                .toList();
    }
}
