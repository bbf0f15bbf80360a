package io.leeway.system.internal;

/** What a lowest power factor allows. */
public final class PowerFactors {
    /** No generator is rated for less, and the reactive power for each MW grows without bound below it. */
    public static final double LOWEST = 0.3;

    private PowerFactors() {}

    public static double mvarPerMw(double powerFactor) {
        return Math.tan(Math.acos(powerFactor));
    }

    public static double of(double mvarPerMw) {
        return 1 / Math.hypot(1, mvarPerMw);
    }
}
