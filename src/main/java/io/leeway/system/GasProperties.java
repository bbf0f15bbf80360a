package io.leeway.system;

import io.leeway.system.internal.Checks;

/**
 * What a pipe's friction needs to know of the gas. A cubic metre is a normal one, at 0 °C and 1.01325 bar.
 *
 * @param compressibility the factor Z at no pressure; it changes by {@code compressibilityPerBar} for each bar
 */
public record GasProperties(
        double densityKgPerM3,
        double viscosityMicroPaS,
        double temperatureC,
        double compressibility,
        double compressibilityPerBar) {
    public static final double NORMAL_BAR = 1.01325;
    public static final double NORMAL_KELVIN = 273.15;

    /** Natural gas of relative density 0.6, at 15 °C. */
    public static final GasProperties NATURAL_GAS = new GasProperties(0.776, 11, 15, 1, -0.0022);

    public GasProperties {
        new Checks("gas")
                .between("densityKgPerM3", densityKgPerM3, 0.05, 5)
                .between("viscosityMicroPaS", viscosityMicroPaS, 1, 100)
                .between("temperatureC", temperatureC, -100, 300)
                .between("compressibility", compressibility, 0.3, 2)
                .between("compressibilityPerBar", compressibilityPerBar, -0.05, 0.05)
                .orThrow();
    }

    /** The standard atmosphere at a height above the sea, against which a gauge reads. */
    public static double ambientBar(double heightM) {
        return NORMAL_BAR * Math.pow(1 - 0.0065 * heightM / 288.15, 5.255);
    }
}
