package io.leeway.system;

import io.leeway.system.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * The heights of a farm's hubs and of its forecasts, between which speed follows a power law.
 *
 * @param hubM absent if not known, and then no speed is scaled
 * @param forecastM of the speeds in forecast messages; absent for the hubs' own
 */
public record WindHeights(@Nullable Double hubM, @Nullable Double forecastM, double shearExponent) {
    /** The one-seventh law, which holds over open, level land. */
    public static final double USUAL_SHEAR_EXPONENT = 1 / 7.0;

    public static final WindHeights UNKNOWN = new WindHeights(null, null, USUAL_SHEAR_EXPONENT);

    public WindHeights {
        var checks = new Checks("wind heights")
                .between("hubHeightM", hubM == null ? 1 : hubM, 1, 500)
                .between("forecastHeightM", forecastM == null ? 1 : forecastM, 1, 500)
                .between("shearExponent", shearExponent, 0, 1);
        if (forecastM != null && hubM == null) {
            checks.fault("forecastHeightM", "forecastHeightM needs hubHeightM, to which its speeds are scaled");
        }
        checks.orThrow();
    }

    /** The factor from a speed at this height to that at the hubs. */
    public double toHub(double heightM) {
        return hubM == null ? 1 : Math.pow(hubM / heightM, shearExponent);
    }

    public double forecastToHub() {
        return forecastM == null ? 1 : toHub(forecastM);
    }
}
