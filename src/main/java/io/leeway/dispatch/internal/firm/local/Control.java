package io.leeway.dispatch.internal.firm.local;

import io.leeway.dispatch.ControlSaving;
import io.leeway.dispatch.internal.program.Scales;
import io.leeway.physics.Setpoints;
import io.leeway.physics.internal.Lever;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One thing that the firm method chooses and the feeder feels. Values are in the lever's own unit.
 *
 * @param mwPerUnit puts every control on the scale of MW, so that one trust radius serves all
 * @param neutral its value if it were not used
 * @param before its value in the step before
 * @param wholeStep the distance between the values that it can take, counted from neutral; zero if it takes any
 * @param moveCostPerUnit what is really paid for moving it
 */
public record Control(
        Lever lever,
        double mwPerUnit,
        double least,
        double most,
        double neutral,
        double before,
        double wholeStep,
        double moveCostPerUnit) {
    /** Reactive power is worth moving for a gain above this share of the price of energy, for each Mvar. */
    private static final double TRIFLE_PER_MVAR = 2e-3;

    /** A tap is worth moving for a gain above this share of an hour of the largest unit's energy, for each step. */
    private static final double TRIFLE_PER_TAP = 2e-4;

    /** About the electricity that goes with a MW of a hub's heat or gas. */
    private static final double DRAW_PER_MW_OF_PLANT = 0.25;

    /** Active power, which has no neutral value and moves freely. */
    static Control ofPower(Lever.Kind kind, int index, double leastMw, double mostMw) {
        return new Control(new Lever(kind, index), 1, leastMw, mostMw, 0, 0, 0, 0);
    }

    /** A hub's gas or heat, which its units decide. */
    static Control ofPlant(Lever.Kind kind, int index, double sizeMw) {
        return new Control(new Lever(kind, index), DRAW_PER_MW_OF_PLANT, -sizeMw, sizeMw, 0, 0, 0, 0);
    }

    public Lever.Kind kind() {
        return lever.kind();
    }

    public boolean whole() {
        return wholeStep > 0;
    }

    /** The heading under which its saving is reported; none for active power. */
    public ControlSaving.@Nullable Kind saving() {
        return switch (kind()) {
            case HUB_DRAW, SITE_POWER, HUB_GAS, HEAT_DEMAND, HEAT_ROOM -> null;
            case HUB_REACTIVE -> ControlSaving.Kind.HUB_REACTIVE_POWER;
            case SITE_REACTIVE -> ControlSaving.Kind.SITE_REACTIVE_POWER;
            case GRID_VOLTAGE, TRANSFORMER_TAP -> ControlSaving.Kind.TAP_CHANGERS;
        };
    }

    /** The hourly rate at which a move of one unit is charged in the search: its real cost, and enough to keep it from flapping. */
    public double movePenalty(Scales scales, double stepHours) {
        double trifle = whole() ? TRIFLE_PER_TAP * scales.powerMw() / wholeStep : TRIFLE_PER_MVAR * mwPerUnit;
        return moveCostPerUnit / stepHours + trifle * scales.price();
    }

    /** The nearest value that it can take, rounded as given. */
    public double toWhole(double value, DoubleUnaryOperator rounding) {
        return neutral + wholeStep * rounding.applyAsDouble((value - neutral) / wholeStep);
    }

    /** The setpoints with this control at a value. A hub's own units decide its draw, and share its reactive power. */
    public Setpoints set(Setpoints setpoints, EnergySystem system, double value) {
        int index = lever.index();
        return switch (kind()) {
            case HUB_DRAW, HUB_GAS, HEAT_DEMAND, HEAT_ROOM -> setpoints;
            case SITE_POWER -> setpoints.withSites(changed(setpoints.sites(), index, site -> site.withLimitMw(value)));
            case SITE_REACTIVE ->
                setpoints.withSites(changed(
                        setpoints.sites(), index, site -> new Setpoints.WindCap(site.id(), site.capMw(), value)));
            case HUB_REACTIVE ->
                setpoints.withHubs(changed(setpoints.hubs(), index, hub -> hub.withReactive(value, 0)));
            case TRANSFORMER_TAP -> {
                var branch = system.electricity().branches().get(index);
                var told = Setpoints.TapSetting.of(branch.id(), Objects.requireNonNull(branch.taps()), value);
                yield setpoints.withTransformers(setpoints.transformers().stream()
                        .map(each -> each.id().equals(branch.id()) ? told : each)
                        .toList());
            }
            case GRID_VOLTAGE -> {
                String bus = system.electricity().grids().get(index).bus();
                var told = new Setpoints.GridVoltage(bus, (int) Math.round((value - neutral) / wholeStep), value);
                yield setpoints.withGrids(setpoints.grids().stream()
                        .map(grid -> grid.bus().equals(bus) ? told : grid)
                        .toList());
            }
        };
    }

    private static <T> List<T> changed(List<T> items, int index, UnaryOperator<T> change) {
        var copy = new ArrayList<>(items);
        copy.set(index, change.apply(items.get(index)));
        return copy;
    }
}
