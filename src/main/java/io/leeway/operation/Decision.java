package io.leeway.operation;

import io.leeway.dispatch.HourProblem;
import io.leeway.wind.WindOutlook;

/**
 * What a round decided for one hour. It takes effect when the operation commits it.
 *
 * @param schedule numbered and dated only when committed
 * @param changed false when the standing revision still says all that there is to say
 */
public record Decision(HourProblem problem, WindOutlook wind, HourSchedule schedule, boolean changed) {}
