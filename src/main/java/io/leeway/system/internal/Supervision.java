package io.leeway.system.internal;

import java.time.Duration;
import lombok.With;
import org.jspecify.annotations.Nullable;

/**
 * How closely the plant is expected to follow its setpoints.
 *
 * @param advisory whether nothing is expected to follow them
 * @param lagMinutes the time that a setpoint may take to be reached
 * @param toleranceShare of a unit's rating, by which its meter may miss its setpoint. At 1 no unit is judged
 * @param capToleranceShare of a site's rating, by which its meter may pass its cap. At 1 no site is judged
 * @param levelToleranceShare of a store's capacity, by which its level may miss the planned one
 * @param retryHours after which plant that did not follow is trusted again; absent for never
 */
public record Supervision(
        boolean advisory,
        double lagMinutes,
        double toleranceShare,
        @With double capToleranceShare,
        double levelToleranceShare,
        @Nullable Double retryHours) {
    public static final Supervision USUAL = new Supervision(false, 5, 0.05, 0.02, 0.15, null);

    /** For recorded readings, which did not come of the setpoints that are made from them. */
    public static final Supervision NONE = new Supervision(false, 0, 1, 1, 1, null);

    public Supervision {
        new Checks("supervision")
                .between("lagMinutes", lagMinutes, 0, 120)
                .between("toleranceShare", toleranceShare, 0.001, 1)
                .between("capToleranceShare", capToleranceShare, 0.001, 1)
                .between("levelToleranceShare", levelToleranceShare, 0.001, 1)
                .positiveUpTo("retryHours", retryHours == null ? 1 : retryHours, 8760)
                .orThrow();
    }

    public Duration lag() {
        return Duration.ofSeconds(Math.round(60 * lagMinutes));
    }
}
