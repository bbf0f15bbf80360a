package io.leeway.dispatch;

import io.leeway.conic.StandardForm;
import java.util.List;

/**
 * Plans for consecutive hours.
 *
 * @param program the cone program behind the first hour, whose optimum is the objective in that hour's report
 */
public record Schedule(List<HourPlan> hours, StandardForm program) {}
