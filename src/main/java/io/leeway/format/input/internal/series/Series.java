package io.leeway.format.input.internal.series;

import io.leeway.format.input.internal.heading.Column;
import java.util.List;

/**
 * One quantity of one subject, as a file gave it.
 *
 * @param spans in order of time, none shorter than the system's step where that could be helped
 * @param rowSeconds the usual length of the file's own rows
 * @param counting whether it was read as a register
 */
public record Series(SeriesKey key, Column column, List<Span> spans, long rowSeconds, Column.Counting counting) {}
