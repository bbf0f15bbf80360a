package io.leeway.system;

/** What a lowest power factor allows. */
final class PowerFactors {
    /** No generator is rated for less, and the reactive power for each MW grows without bound below it. */
    static final double LOWEST = 0.3;

    private PowerFactors() {}

    static double mvarPerMw(double powerFactor) {
        return Math.tan(Math.acos(powerFactor));
    }
}
