package io.leeway.daemon.internal.view;

import io.leeway.system.CarbonFactors;
import io.leeway.system.internal.unit.Carrier;
import io.leeway.system.internal.unit.Converter;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A converter's main product in one step: what a MWh of it costs, net of its other products, and what it is worth.
 *
 * @param cost of one more MWh while it runs
 * @param fullLoadCost of each MWh at full load, with what comes of running at all
 * @param net whether it also makes electricity, whose worth is taken off the costs
 * @param hub where the product is delivered
 */
record Margin(Carrier product, String hub, double cost, double fullLoadCost, double worth, boolean net) {
    /** The marginal prices come from a model around the setpoints, and are no more exact than this. */
    private static final double SAME_SHARE = 0.02;

    private static final double SAME_PER_MWH = 0.5;

    /** Empty where a price is absent. */
    static Optional<Margin> of(String hub, Converter unit, ToldStep step, CarbonFactors carbon) {
        var fuel = unit.costs().fuel();
        var paid = fuel != null
                ? step.fuelPrice(fuel, carbon)
                : unit.input() == Carrier.OUTSIDE ? Optional.of(0.0) : step.worth(hub, unit.input());
        var made = Stream.of(Carrier.HEAT, Carrier.OUTSIDE, Carrier.GAS, Carrier.ELECTRICITY)
                .filter(carrier -> unit.slopeOf(carrier) > 0)
                .findFirst()
                .orElse(Carrier.HEAT);
        var at = Objects.requireNonNullElse(unit.sendsTo(), hub);
        var product = made == Carrier.OUTSIDE ? Carrier.HEAT : made;
        var worth = step.worth(at, product);
        boolean net = made != Carrier.ELECTRICITY && unit.kind().engine();
        var power = net ? step.worth(hub, Carrier.ELECTRICITY) : Optional.of(0.0);
        if (paid.isEmpty() || worth.isEmpty() || power.isEmpty() || unit.slopeOf(made) <= 0 || unit.mostMw() == 0) {
            return Optional.empty();
        }
        double perInput = paid.get() + unit.costs().upkeepPerMwh();
        double perPower = power.get() + unit.costs().premiumPerMwh();
        return Optional.of(new Margin(
                product,
                at,
                (perInput - perPower * unit.slopeOf(Carrier.ELECTRICITY)) / unit.slopeOf(made),
                (perInput
                                + unit.costs().runCostPerHour() / unit.mostMw()
                                - perPower * unit.yieldOf(Carrier.ELECTRICITY))
                        / unit.yieldOf(made),
                worth.get(),
                net));
    }

    /** Below zero where a MWh at this cost pays, above where it does not, and zero where it makes no odds. */
    int against(double perMwh) {
        return Math.abs(perMwh - worth) <= Math.max(SAME_PER_MWH, SAME_SHARE * Math.abs(worth))
                ? 0
                : Double.compare(perMwh, worth);
    }
}
