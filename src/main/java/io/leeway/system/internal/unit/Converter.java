package io.leeway.system.internal.unit;

import io.leeway.system.internal.Checks;
import io.leeway.system.internal.PowerFactors;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * Turns one carrier into others. It is off, or between its least and its most input.
 *
 * @param minMw may exceed the most: a unit derated that far can only be off
 * @param yields what comes of each MW of input, for each output of its kind
 * @param maxHeatRejectionMw how much of its heat may be thrown away
 * @param minPowerFactor absent if it takes no reactive setpoint
 */
@With
public record Converter(
        UnitId id,
        double minMw,
        double mostMw,
        Map<Carrier, Double> yields,
        Running running,
        double maxHeatRejectionMw,
        @Nullable Double minPowerFactor)
        implements Unit {
    private static final double LEAST_RUNNING_SHARE = 1e-3;

    public Converter {
        yields = Map.copyOf(yields);
        var kind = id.kind();
        var checks = new Checks(kind.words)
                .notNegative(kind.rangeKey("max"), mostMw)
                .notNegative(kind.rangeKey("min"), minMw)
                .limit("maxHeatRejectionMw", maxHeatRejectionMw)
                .between("minPowerFactor", minPowerFactor == null ? 1 : minPowerFactor, PowerFactors.LOWEST, 1);
        check(kind.outputs, yields, checks);
        checks.orThrow();
    }

    /** A unit that can run at any load, named after its kind. The yields are in the order of the kind's outputs. */
    public static Converter of(UnitKind kind, double mostMw, double... yields) {
        return new Converter(UnitId.of(kind), 0, mostMw, byCarrier(kind, yields), Running.FREE, 0, null);
    }

    public static Map<Carrier, Double> byCarrier(UnitKind kind, double... yields) {
        return IntStream.range(0, yields.length)
                .boxed()
                .collect(Collectors.toMap(index -> kind.outputs.get(index).carrier(), index -> yields[index]));
    }

    /** One of several outputs may be nothing, and together they pass no more than the last alone could. */
    private static void check(List<UnitKind.Output> outputs, Map<Carrier, Double> yields, Checks checks) {
        double total = 0;
        boolean eachWithin = true;
        for (var output : outputs) {
            double share = yields.getOrDefault(output.carrier(), 0.0);
            if (outputs.size() == 1) {
                checks.positiveUpTo(output.key(), share, output.mostPerMw());
            } else {
                checks.between(output.key(), share, 0, output.mostPerMw());
            }
            total += share;
            eachWithin &= share <= output.mostPerMw();
        }
        var last = outputs.get(outputs.size() - 1);
        if (eachWithin && total > last.mostPerMw()) {
            checks.fault(
                    last.key(),
                    outputs.get(0).key() + " and " + last.key() + " add up to more than " + last.mostPerMw());
        }
    }

    public double yieldOf(Carrier carrier) {
        Double share = yields.get(carrier);
        return share == null ? 0 : share;
    }

    /** The least input at which it counts as running. Where starts matter that is never nothing, or it could idle for free. */
    @Override
    public double leastMw() {
        return Math.max(minMw, running.startsMatter() ? LEAST_RUNNING_SHARE * mostMw : 0);
    }

    /** The most input in the step after a start, and in the step before a stop. */
    public double leapMw(double stepHours) {
        return Math.max(leastMw(), running.rampMw(stepHours));
    }

    /** Whether its being on or off shapes the whole plan. That of other units can mostly be settled afterwards. */
    public boolean committed() {
        return kind().engine() || couplesSteps();
    }

    @Override
    public boolean couplesSteps() {
        return running.startCost() > 0 || running.timed();
    }

    @Override
    public double mostGivenMw(Carrier carrier) {
        return mostMw * yieldOf(carrier);
    }

    @Override
    public double madeMw(Carrier carrier, UnitSetpoint told) {
        return told.inputMw() * yieldOf(carrier) - (carrier == Carrier.HEAT ? told.heatRejectedMw() : 0);
    }

    /** No more can be thrown away than it makes. */
    public double mostRejectedMw(double inputMw) {
        return Math.min(maxHeatRejectionMw, inputMw * yieldOf(Carrier.HEAT));
    }

    @Override
    public double costPerHour(UnitSetpoint told) {
        return 0;
    }

    @Override
    public boolean hasReactiveSetpoint() {
        return minPowerFactor != null;
    }

    @Override
    public boolean controlsVoltage() {
        return mostMvarPerMw() > 0;
    }

    /** For each MW of electricity that it makes. */
    public double mostMvarPerMw() {
        return minPowerFactor == null ? 0 : PowerFactors.mvarPerMw(minPowerFactor);
    }

    @Override
    public double mostMvar(double inputMw) {
        return mostMvarPerMw() * inputMw * yieldOf(Carrier.ELECTRICITY);
    }

    /** Below its least load it cannot run. */
    @Override
    public Converter derated(double share) {
        return mostMw * share >= minMw
                ? withMostMw(mostMw * share)
                : withMinMw(0).withMostMw(0);
    }

    @Override
    public Converter withReactiveShare(double share) {
        return share < 1 ? withMinPowerFactor(PowerFactors.of(share * mostMvarPerMw())) : this;
    }
}
