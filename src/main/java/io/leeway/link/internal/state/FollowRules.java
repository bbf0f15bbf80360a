package io.leeway.link.internal.state;

import java.time.Duration;

/**
 * When setpoints are followed.
 *
 * @param maxAge of the schedule, counted from the latest message of any step
 * @param infeasible what a step with that status gets
 * @param onStop what the link leaves behind when it is stopped
 */
public record FollowRules(Duration maxAge, Infeasible infeasible, OnStop onStop) {
    public static final FollowRules USUAL = new FollowRules(Duration.ofHours(6), Infeasible.FALLBACK, OnStop.FALLBACK);

    public enum Infeasible {
        FALLBACK,
        FOLLOW
    }

    public enum OnStop {
        FALLBACK,
        HOLD
    }
}
