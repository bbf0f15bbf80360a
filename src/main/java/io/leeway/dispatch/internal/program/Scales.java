package io.leeway.dispatch.internal.program;

import io.leeway.dispatch.HourProblem;
import io.leeway.physics.Tariff;
import io.leeway.system.Hub;
import io.leeway.system.Site;
import io.leeway.system.internal.unit.Carrier;
import java.util.List;
import java.util.stream.DoubleStream;

/** The size of a problem's prices and powers, from which its penalties and tolerances follow. */
public record Scales(double price, double powerMw) {

    public static Scales of(List<HourProblem> steps) {
        double price = 1e-3;
        double power = 1e-3;
        for (var step : steps) {
            var tariff = Tariff.of(step.system());
            price = DoubleStream.concat(
                            DoubleStream.of(price, tariff.importPrice(), tariff.exportPrice(), tariff.gasPrice()),
                            step.system().prices().fuels().values().stream().mapToDouble(Double::doubleValue))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
            power = DoubleStream.concat(
                            DoubleStream.of(power),
                            DoubleStream.concat(
                                    step.system().sites().stream().mapToDouble(Site::ratedMw),
                                    step.system().hubs().stream().mapToDouble(Scales::drawRangeMw)))
                    .max()
                    .orElseThrow();
        }
        return new Scales(price, power);
    }

    /** How far a hub can move its draw. */
    public static double drawRangeMw(Hub hub) {
        return hub.total(unit -> unit.mostTakenMw(Carrier.ELECTRICITY) + unit.mostGivenMw(Carrier.ELECTRICITY));
    }

    /** The lower end of that range. */
    public static double leastDrawMw(Hub hub) {
        return hub.units().stream()
                .mapToDouble(unit -> -unit.mostGivenMw(Carrier.ELECTRICITY))
                .reduce(hub.load().electricityMw(), Double::sum);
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

    /** For breaking a unit's timing where an outage or an order allows it: above any saving, and below a broken limit. */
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
