package io.leeway.dispatch.internal.program;

import io.leeway.dispatch.HourProblem;
import io.leeway.physics.Tariff;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import java.util.List;
import java.util.stream.DoubleStream;

/** The size of a problem's prices and powers, from which its penalties and tolerances follow. */
public record Scales(double price, double powerMw) {

    public static Scales of(List<HourProblem> hours) {
        double price = 1e-3;
        double power = 1e-3;
        for (var hour : hours) {
            var tariff = Tariff.of(hour.system());
            price = DoubleStream.of(price, tariff.importPrice(), tariff.exportPrice(), tariff.gasPrice())
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            power = DoubleStream.concat(
                            DoubleStream.of(power),
                            DoubleStream.concat(
                                    hour.system().sites().stream().mapToDouble(Site::ratedMw),
                                    hour.system().hubs().stream().mapToDouble(Scales::drawRangeMw)))
                    .max()
                    .orElseThrow();
        }
        return new Scales(price, power);
    }

    /** How far a hub can move its draw. */
    public static double drawRangeMw(Hub hub) {
        return (hub.chp() == null ? 0 : hub.chp().maxGasMw() * hub.chp().electricEfficiency())
                + (hub.heatPump() == null ? 0 : hub.heatPump().maxPowerMw())
                + (hub.battery() == null ? 0 : 2 * hub.battery().maxPowerMw())
                + (hub.powerToGas() == null ? 0 : hub.powerToGas().maxPowerMw());
    }

    /** The lower end of that range. */
    public static double leastDrawMw(Hub hub) {
        return hub.load().electricityMw()
                - (hub.chp() == null ? 0 : hub.chp().maxGasMw() * hub.chp().electricEfficiency())
                - (hub.battery() == null ? 0 : hub.battery().maxPowerMw());
    }

    /** A change of cost in one hour that is not worth another round. */
    public double costTolerance() {
        return 1e-5 * price * powerMw;
    }

    /** Per MW: too little to change a real decision, enough to settle a tie. */
    public double tieBreak() {
        return 1e-4 * price;
    }

    /** Per MW, like those below, which rank what gives way first when not everything can be met. */
    public double storeShortfallPenalty() {
        return 1e2 * price;
    }

    /** For breaking a CHP's timing where an outage or an order allows it: above any saving, and below a broken limit. */
    public double overridePenalty() {
        return 2e2 * price;
    }

    public double limitPenalty() {
        return 1e3 * price;
    }

    public double heatPenalty() {
        return 3e4 * price;
    }

    public double gasPenalty() {
        return 1e5 * price;
    }
}
