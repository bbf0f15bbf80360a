package io.leeway.study;

import io.leeway.operation.WindSource;
import io.leeway.wind.WindModel;
import io.leeway.wind.WindOutlook;
import io.leeway.wind.WindSamples;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The wind that a back-test plans for: Leeway's own, or a baseline's. */
public enum Policy {
    LEEWAY("leeway"),
    /** Takes the forecast as certain. */
    POINT_FORECAST("point-forecast"),
    /** Leeway's distribution of each site, with no correlation between them. */
    INDEPENDENT_SITES("independent-sites"),
    /** Knows the wind that was later observed. */
    PERFECT_FORESIGHT("perfect-foresight");

    private final String label;

    Policy(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** Whether it plans for a spread of wind, which is all that observations are needed for. */
    public boolean uncertain() {
        return this == LEEWAY || this == INDEPENDENT_SITES;
    }

    WindSource wind(Hindsight hindsight) {
        return switch (this) {
            case LEEWAY -> WindSource.MODEL;
            case INDEPENDENT_SITES -> WindModel::independentOutlook;
            case POINT_FORECAST -> (model, start, samples) -> certain(model.outlook(start, 1), null);
            case PERFECT_FORESIGHT ->
                (model, start, samples) -> certain(model.outlook(start, 1), hindsight.availableMw(start));
        };
    }

    private static WindOutlook certain(WindOutlook outlook, double @Nullable [] knownMw) {
        double[] forecastMw = outlook.sites().stream()
                .mapToDouble(site -> Objects.requireNonNullElse(
                        site.forecastMw(), site.availableMw().q50()))
                .toArray();
        return outlook.withSamples(WindSamples.certain(knownMw == null ? forecastMw : knownMw));
    }
}
