package io.leeway.dispatch.internal.program;

import io.leeway.conic.ConeSolution;
import io.leeway.conic.Constraint;
import io.leeway.dispatch.MarginalPrices;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/** A row whose shadow price is reported, with how far the row moves for each {@code unit} of the limit. */
public record PricedLimit(String kind, String id, Constraint row, double rowPerUnit, String unit) {
    /** A price of a few tie-breaks is the solver's noise. */
    private static final double LEAST_TIE_BREAKS = 20;

    /** Those of the limits that cost something worth telling. */
    public static List<MarginalPrices.BindingLimit> binding(
            Stream<PricedLimit> limits, Scales scales, ConeSolution solution) {
        var binding = new LinkedHashMap<List<String>, MarginalPrices.BindingLimit>();
        limits.filter(limit -> solution.price(limit.row()) > LEAST_TIE_BREAKS * scales.tieBreak())
                .map(limit -> new MarginalPrices.BindingLimit(
                        limit.kind(), limit.id(), solution.price(limit.row()) * limit.rowPerUnit(), limit.unit()))
                // Several tangents of one limit share its price.
                .forEach(limit -> binding.merge(
                        List.of(limit.kind(), limit.id()),
                        limit,
                        (one, other) -> new MarginalPrices.BindingLimit(
                                one.kind(), one.id(), one.costPerUnit() + other.costPerUnit(), one.unit())));
        return List.copyOf(binding.values());
    }
}
