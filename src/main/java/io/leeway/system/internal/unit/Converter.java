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
 * @param yields what comes of each MW of input at full load, for each output of its kind
 * @param maxHeatRejectionMw how much of its heat may be thrown away
 * @param minPowerFactor absent if it takes no reactive setpoint
 * @param atMinimum the yields at the least input, where they differ. Each output runs in a straight line from there
 * @param sendsTo for a heat link, the hub that its output reaches
 */
@With
public record Converter(
        UnitId id,
        double minMw,
        double mostMw,
        Map<Carrier, Double> yields,
        Running running,
        double maxHeatRejectionMw,
        @Nullable Double minPowerFactor,
        Map<Carrier, Double> atMinimum,
        UnitCosts costs,
        @Nullable CopCurve copCurve,
        @Nullable String sendsTo)
        implements Unit {
    private static final double LEAST_RUNNING_SHARE = 1e-3;

    public Converter {
        yields = Map.copyOf(yields);
        // Units that were stored without these have none.
        atMinimum = atMinimum == null ? Map.of() : Map.copyOf(atMinimum);
        costs = costs == null ? UnitCosts.NONE : costs;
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
        return of(UnitId.of(kind), mostMw, byCarrier(kind, yields));
    }

    public static Converter of(UnitId id, double mostMw, Map<Carrier, Double> yields) {
        return new Converter(id, 0, mostMw, yields, Running.FREE, 0, null, Map.of(), UnitCosts.NONE, null, null);
    }

    public static Converter heatLink(String id, String to, double mostMw, double lossShare) {
        new Checks("heat link " + id)
                .name("id", id)
                .notNegative("lossShare", lossShare)
                .below("lossShare", lossShare, "all of it", 1)
                .orThrow();
        return of(new UnitId(UnitKind.HEAT_LINK, id), mostMw, Map.of(Carrier.OUTSIDE, 1 - lossShare))
                .withSendsTo(to);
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

    @Override
    public Carrier input() {
        return costs.fuel() == null ? kind().input : Carrier.OUTSIDE;
    }

    /** What one more MW of input adds to an output while it runs. */
    public double slopeOf(Carrier carrier) {
        Double least = atMinimum.get(carrier);
        return least == null || mostMw <= minMw
                ? yieldOf(carrier)
                : (mostMw * yieldOf(carrier) - minMw * least) / (mostMw - minMw);
    }

    /** Where the line of an output meets no input. It is below zero if part load is less efficient. */
    public double standingMw(Carrier carrier) {
        return atMinimum.isEmpty() ? 0 : mostMw * (yieldOf(carrier) - slopeOf(carrier));
    }

    /** An output at this input, before any of it is thrown away. */
    public double outputMw(Carrier carrier, double inputMw) {
        if (atMinimum.isEmpty() || inputMw < minMw) {
            return inputMw
                    * (atMinimum.isEmpty() ? yieldOf(carrier) : atMinimum.getOrDefault(carrier, yieldOf(carrier)));
        }
        return inputMw == 0 ? 0 : inputMw * slopeOf(carrier) + standingMw(carrier);
    }

    /** The inverse of {@link #outputMw}, for an output that grows with the input. */
    public double inputMw(Carrier carrier, double outputMw) {
        double leastOutputMw = outputMw(carrier, minMw);
        return outputMw < leastOutputMw
                ? minMw * outputMw / leastOutputMw
                : (outputMw - standingMw(carrier)) / slopeOf(carrier);
    }

    /** Whether a part of its cost or of its outputs comes of running at all, whatever its input. */
    public boolean hasStandingPart() {
        return costs.runCostPerHour() > 0 || !atMinimum.isEmpty();
    }

    /** The least input at which it counts as running. Where that matters it is never nothing, or it could idle for free. */
    @Override
    public double leastMw() {
        return Math.max(minMw, running.startsMatter() || hasStandingPart() ? LEAST_RUNNING_SHARE * mostMw : 0);
    }

    /** The same for two units that differ only in their names. */
    public Converter nameless() {
        return withId(UnitId.of(kind()));
    }

    /** The most input in the step after a start, and in the step before a stop. */
    public double leapMw(double stepHours) {
        return Math.max(leastMw(), running.rampMw(stepHours));
    }

    /** Whether its being on or off shapes the whole plan. That of other units can mostly be settled afterwards. */
    public boolean committed() {
        return kind().engine() || couplesSteps() || hasStandingPart();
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
        return outputMw(carrier, told.inputMw()) - (carrier == Carrier.HEAT ? told.heatRejectedMw() : 0);
    }

    /** No more can be thrown away than it makes. */
    public double mostRejectedMw(double inputMw) {
        return Math.min(maxHeatRejectionMw, outputMw(Carrier.HEAT, inputMw));
    }

    @Override
    public double costPerHour(UnitSetpoint told) {
        return told.inputMw() > 0
                ? costs.runCostPerHour()
                        + costs.upkeepPerMwh() * told.inputMw()
                        - costs.premiumPerMwh() * madeMw(Carrier.ELECTRICITY, told)
                : 0;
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
        return mostMvarPerMw() * outputMw(Carrier.ELECTRICITY, inputMw);
    }

    /** Its outputs stay on their lines. Below its least load it cannot run. */
    @Override
    public Converter derated(double share) {
        double reachedMw = mostMw * share;
        if (reachedMw < minMw) {
            return withMinMw(0).withMostMw(0).withAtMinimum(Map.of());
        }
        if (atMinimum.isEmpty() || share == 1) {
            return withMostMw(reachedMw);
        }
        return withMostMw(reachedMw)
                .withYields(yields.keySet().stream()
                        .collect(Collectors.toMap(
                                carrier -> carrier, carrier -> outputMw(carrier, reachedMw) / reachedMw)));
    }

    @Override
    public Converter sized(double factor) {
        Double ramp = running.rampMwPerHour();
        return withMinMw(factor * minMw)
                .withMostMw(factor * mostMw)
                .withMaxHeatRejectionMw(factor == 0 ? 0 : factor * maxHeatRejectionMw)
                .withCosts(costs.withRunCostPerHour(factor * costs.runCostPerHour()))
                .withRunning(new Running(
                        factor * running.startCost(),
                        running.minRunHours(),
                        running.minOffHours(),
                        ramp == null || factor == 0 ? null : factor * ramp));
    }

    @Override
    public Converter withReactiveShare(double share) {
        return share < 1 ? withMinPowerFactor(PowerFactors.of(share * mostMvarPerMw())) : this;
    }
}
