package io.leeway.dispatch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one more MWh of demand costs at each hub, and what each binding limit costs. */
public record MarginalPrices(List<AtHub> hubs, List<BindingLimit> limits) {
    public static final MarginalPrices NONE = new MarginalPrices(List.of(), List.of());

    /** A price is absent where the hub can get no more of that energy. */
    public record AtHub(
            String id,
            @Nullable Double electricityPerMwh,
            @Nullable Double heatPerMwh,
            @Nullable Double gasPerMwh) {}

    /**
     * A limit that holds the cost up.
     *
     * @param kind an electrical limit's kind, or {@code any-limit}, {@code gas-pressure-low},
     *     {@code gas-pressure-high}, {@code gas-source} or {@code compressor}
     * @param costPerUnit what one more {@code unit} of room would save in an hour
     */
    public record BindingLimit(String kind, String id, double costPerUnit, String unit) {}
}
