package io.leeway.dispatch;

import io.leeway.physics.Tariff;
import io.leeway.system.Hub;
import io.leeway.system.WindSite;
import java.util.List;
import java.util.stream.DoubleStream;

/** The size of a problem's prices and powers, from which its penalties and tolerances follow. */
record Scales(double price, double powerMw) {

    static Scales of(List<HourProblem> hours) {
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
                                    hour.system().wind().sites().stream().mapToDouble(WindSite::ratedMw),
                                    hour.system().hubs().stream().mapToDouble(Scales::drawRangeMw)))
                    .max()
                    .orElseThrow();
        }
        return new Scales(price, power);
    }

    /** How far a hub can move its draw. */
    static double drawRangeMw(Hub hub) {
        return (hub.chp() == null ? 0 : hub.chp().maxGasMw() * hub.chp().electricEfficiency())
                + (hub.heatPump() == null ? 0 : hub.heatPump().maxPowerMw())
                + (hub.battery() == null ? 0 : 2 * hub.battery().maxPowerMw())
                + (hub.powerToGas() == null ? 0 : hub.powerToGas().maxPowerMw());
    }

    /** A change of cost in one hour that is not worth another round. */
    double costTolerance() {
        return 1e-5 * price * powerMw;
    }

    /** Per MW: too little to change a real decision, enough to settle a tie. */
    double tieBreak() {
        return 1e-4 * price;
    }

    /** Per MW, like the three below, which rank what gives way first when not everything can be met. */
    double storeShortfallPenalty() {
        return 1e2 * price;
    }

    double limitPenalty() {
        return 1e3 * price;
    }

    double heatPenalty() {
        return 3e4 * price;
    }

    double gasPenalty() {
        return 1e5 * price;
    }
}
