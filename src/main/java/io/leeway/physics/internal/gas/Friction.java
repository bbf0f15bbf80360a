package io.leeway.physics.internal.gas;

import io.leeway.system.GasNetwork;
import io.leeway.system.GasProperties;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The fall in squared pressure, in bar², that a flow causes in a level link, before compressibility. */
final class Friction {
    static final Friction NONE = new Friction(0, 0, 0, 0);

    /** Between these Reynolds numbers the friction factor passes from the laminar one to Colebrook's, without a jump. */
    private static final double LAMINAR_UP_TO = 2000;

    private static final double TURBULENT_FROM = 2320;
    private static final double PASCAL_PER_BAR = 1e5;
    private static final int COLEBROOK_STEPS = 5;

    /** Each per squared MW: what needs no friction factor, and what is multiplied by it. */
    private final double fixed;

    private final double alongWall;
    private final double reynoldsPerMw;
    private final double relativeRoughness;

    private Friction(double fixed, double alongWall, double reynoldsPerMw, double relativeRoughness) {
        this.fixed = fixed;
        this.alongWall = alongWall;
        this.reynoldsPerMw = reynoldsPerMw;
        this.relativeRoughness = relativeRoughness;
    }

    static Friction ofWeymouth(GasNetwork gas, double weymouth) {
        return new Friction(Math.pow(3600 / gas.calorificMjPerM3(), 2) / weymouth, 0, 0, 0);
    }

    /** Darcy and Weisbach's equation for isothermal flow. */
    static Friction of(GasNetwork gas, GasNetwork.Bore bore) {
        var properties = gas.properties();
        double diameterM = bore.diameterMm() / 1000;
        double area = Math.PI * diameterM * diameterM / 4;
        double kgPerSecondAndArea = properties.densityKgPerM3() / gas.calorificMjPerM3() / area;
        double perLoss = kgPerSecondAndArea
                * kgPerSecondAndArea
                * pascalPerDensity(gas, bore)
                / (PASCAL_PER_BAR * PASCAL_PER_BAR);
        return new Friction(
                perLoss * bore.lossCoefficient(),
                perLoss * bore.lengthKm() * 1000 / diameterM,
                kgPerSecondAndArea * diameterM / (properties.viscosityMicroPaS() * 1e-6),
                bore.roughnessMm() / bore.diameterMm());
    }

    /** Pressure over density of the ideal gas, at the temperature in a bore or else at the network's. */
    static double pascalPerDensity(GasNetwork gas, GasNetwork.@Nullable Bore bore) {
        double celsius = Objects.requireNonNullElse(
                bore == null ? null : bore.temperatureC(), gas.properties().temperatureC());
        return GasProperties.NORMAL_BAR
                * PASCAL_PER_BAR
                / gas.properties().densityKgPerM3()
                * (1 + celsius / GasProperties.NORMAL_KELVIN);
    }

    double drop(double flowMw) {
        double size = Math.abs(flowMw);
        double wall = alongWall == 0 ? 0 : alongWall * factorTimesReynolds(size * reynoldsPerMw) / reynoldsPerMw;
        return (fixed * size + wall) * flowMw;
    }

    double slope(double flowMw) {
        double step = 1e-6 * Math.abs(flowMw);
        return (drop(flowMw + step) - drop(flowMw - step)) / (2 * step);
    }

    /** The product stays finite where the flow stops. */
    private double factorTimesReynolds(double reynolds) {
        if (reynolds <= LAMINAR_UP_TO) {
            return 64;
        }
        double turbulent = Math.min((reynolds - LAMINAR_UP_TO) / (TURBULENT_FROM - LAMINAR_UP_TO), 1);
        return (1 - turbulent) * 64 + turbulent * colebrook(reynolds) * reynolds;
    }

    /** Newton's method on the reciprocal of the factor's root, in which the equation is nearly linear. */
    private double colebrook(double reynolds) {
        double root = 6;
        for (int step = 0; step < COLEBROOK_STEPS; step++) {
            double inner = 2.51 * root / reynolds + relativeRoughness / 3.71;
            root -= (root + 2 * Math.log10(inner)) / (1 + 2 / Math.log(10) * 2.51 / reynolds / inner);
        }
        return 1 / (root * root);
    }
}
