package io.leeway.physics.internal.gas;

import io.leeway.system.GasNetwork;
import io.leeway.system.GasProperties;

/**
 * One link while the flow is solved. Its outlet's squared pressure is a gain times its inlet's, less a drop that the flow
 * causes, and no more than a ceiling. Weight and compressibility are those of the last pressures.
 */
final class LinkState {
    private static final double GRAVITY = 9.81;

    /** The straight line that stands for the compressibility is not followed below this. */
    private static final double LEAST_COMPRESSIBILITY = 0.3;

    final GasNetwork.Link link;
    final int from;
    final int to;
    final double deliveredShare;
    final double ceiling;

    /** They differ only for a compressor whose ratio is free. */
    double leastGain = 1;

    double mostGain = 1;
    double inflowMw;
    boolean shut;

    private final GasProperties properties;
    private final Friction friction;
    private final boolean realGas;

    /** The logarithm of what the rise takes from an ideal gas's squared pressure. */
    private final double lift;

    private double dropScale = 1;

    LinkState(GasNetwork gas, GasNetwork.Link link, int from, int to) {
        this.link = link;
        this.from = from;
        this.to = to;
        properties = gas.properties();
        shut = !link.open();
        var bore = link instanceof GasNetwork.Pipe pipe
                ? pipe.bore()
                : link instanceof GasNetwork.Valve valve && valve.lossCoefficient() > 0
                        ? new GasNetwork.Bore(0, valve.diameterMm(), 0, valve.lossCoefficient(), null)
                        : null;
        realGas = bore != null;
        friction = bore != null
                ? Friction.of(gas, bore)
                : link instanceof GasNetwork.Pipe pipe ? Friction.ofWeymouth(gas, pipe.weymouth()) : Friction.NONE;
        double riseM = gas.nodes().get(to).heightM() - gas.nodes().get(from).heightM();
        boolean passive = link instanceof GasNetwork.Pipe || link instanceof GasNetwork.Valve;
        lift = passive ? 2 * GRAVITY * riseM / Friction.pascalPerDensity(gas, bore) : 0;
        ceiling = link instanceof GasNetwork.Regulator unit
                ? unit.outletBar() * unit.outletBar()
                : Double.POSITIVE_INFINITY;
        deliveredShare = link instanceof GasNetwork.Compressor unit ? 1 - unit.fuelShare() : 1;
        if (link instanceof GasNetwork.Compressor unit) {
            leastGain = unit.minRatio() * unit.minRatio();
            mostGain = unit.maxRatio() * unit.maxRatio();
        }
    }

    boolean regulates() {
        return link instanceof GasNetwork.Regulator;
    }

    boolean freeRatio() {
        return leastGain < mostGain;
    }

    int across(int node) {
        return node == from ? to : from;
    }

    void follow(double[] squaredBar) {
        double compressibility = 1;
        if (realGas) {
            double inlet = Math.sqrt(Math.max(squaredBar[from], 0));
            double outlet = Math.sqrt(Math.max(squaredBar[to], 0));
            double mean = inlet + outlet == 0 ? 0 : 2.0 / 3 * (inlet + outlet - inlet * outlet / (inlet + outlet));
            compressibility = Math.max(
                    properties.compressibility() + properties.compressibilityPerBar() * mean, LEAST_COMPRESSIBILITY);
        }
        dropScale = compressibility;
        if (lift != 0) {
            double exponent = lift / compressibility;
            leastGain = Math.exp(-exponent);
            mostGain = leastGain;
            dropScale *= -Math.expm1(-exponent) / exponent;
        }
    }

    /** The least squared pressure at the far end, given that at the near one. */
    double leastAcross(int near, double squaredBar) {
        return near == from ? Math.min(squaredBar * leastGain - drop(), ceiling) : (squaredBar + drop()) / mostGain;
    }

    double mostAcross(int near, double squaredBar) {
        if (near == from) {
            return Math.min(squaredBar * mostGain - drop(), ceiling);
        }
        return squaredBar >= ceiling ? Double.POSITIVE_INFINITY : (squaredBar + drop()) / leastGain;
    }

    /** How the outlet's squared pressure follows the inlet's. */
    double gainAt(double inletSquaredBar) {
        return inletSquaredBar > ceiling ? 0 : leastGain;
    }

    /** At no flow a drop may have no slope, so it is taken at a least flow. */
    double dropPerMw(double leastFlowMw) {
        return dropScale * friction.slope(Math.max(Math.abs(inflowMw), leastFlowMw));
    }

    private double drop() {
        return dropScale * friction.drop(inflowMw);
    }
}
