package io.leeway.system.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A curve that is given as points, with straight lines between them, and level beyond the ends. */
public final class StraightLines {
    private StraightLines() {}

    /** The points must be in rising order of {@code x}. */
    public static <P> double at(double where, List<P> points, ToDoubleFunction<P> x, ToDoubleFunction<P> y) {
        var below = points.get(0);
        for (var above : points) {
            if (where <= x.applyAsDouble(above)) {
                double span = x.applyAsDouble(above) - x.applyAsDouble(below);
                double rise = y.applyAsDouble(above) - y.applyAsDouble(below);
                return span == 0
                        ? y.applyAsDouble(above)
                        : y.applyAsDouble(below) + rise * (where - x.applyAsDouble(below)) / span;
            }
            below = above;
        }
        return y.applyAsDouble(below);
    }
}
