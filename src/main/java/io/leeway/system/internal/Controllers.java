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

    /** Whether any of them can hold this site's power down. */
    public boolean mayTrim(String site) {
        return limiters.stream().anyMatch(limiter -> limiter.sites().contains(site))
                || curves.stream()
                        .anyMatch(curve -> curve.kind() == VoltageCurve.Kind.VOLT_WATT
                                && curve.site().equals(site));
    }

    /** Only those that act by reactive power. */
    public Controllers withoutTrimming() {
        return new Controllers(
                List.of(),
                curves.stream()
                        .filter(curve -> curve.kind() == VoltageCurve.Kind.VOLT_VAR)
                        .toList());
    }
}
