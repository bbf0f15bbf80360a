package io.leeway.format.input.internal.series;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;

/** What a series is of. {@code turbine} is empty unless it is of one turbine of a site. */
public record SeriesKey(Subject subject, ValueField quantity, String turbine) {}
