package io.leeway.system.internal;

/**
 * How far heat demand errs until history takes over: each hub's by a normal factor with mean 1, cut off at 0.
 *
 * @param correlation between the factors of any two hubs
 */
public record HeatError(double sdShare, double correlation) {
    public static final HeatError NONE = new HeatError(0, 0.5);

    public HeatError {
        new Checks("heat error")
                .between("sdShare", sdShare, 0, 1)
                .between("correlation", correlation, 0, 1)
                .orThrow();
    }
}
