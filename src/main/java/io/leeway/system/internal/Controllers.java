package io.leeway.system.internal;

import java.util.List;
import lombok.With;

/** What acts on the sites by itself within a step, whatever they are told. */
@With
public record Controllers(List<Limiter> limiters, List<VoltageCurve> curves) {
    public static final Controllers NONE = new Controllers(List.of(), List.of());

    public Controllers {
        limiters = List.copyOf(limiters);
        curves = List.copyOf(curves);
    }

    public boolean isEmpty() {
        return limiters.isEmpty() && curves.isEmpty();
    }
}
