package io.leeway.dispatch;

import io.leeway.conic.StandardForm;
import java.util.List;

/**
 * Plans for consecutive steps.
 *
 * @param program the cone program behind the first step, whose optimum is the objective in that step's report
 */
public record Schedule(List<HourPlan> steps, StandardForm program) {
    /** @deprecated Steps need not be hours; use {@link #steps}. */
    @Deprecated(since = "0.3.0")
    @SuppressWarnings("InlineMeSuggester")
    public List<HourPlan> hours() {
        return steps;
    }
}
