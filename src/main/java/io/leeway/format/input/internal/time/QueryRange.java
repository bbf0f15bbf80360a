package io.leeway.format.input.internal.time;

import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What the range of an InfluxDB query shows of its rows. Windows are stamped with their end unless the query says
 * otherwise, and raw points with their own moment, but the export does not say which it holds.
 */
final class QueryRange {
    private static final Pattern OFF_THE_MINUTE = Pattern.compile(":\\d\\d:(?!00(\\.0+)?(?![.\\d]))\\d\\d");

    private final int timeAt;
    private final int startAt;
    private final int stopAt;
    private String start = "";
    private String stop = "";
    private boolean anyAtStart;
    private boolean anyAtStop;
    private boolean oneRange = true;
    private int rows;
    private int offTheMinute;

    QueryRange(Header header) {
        timeAt = header.at(Role.TIME);
        startAt = header.headings().indexOf("_start");
        stopAt = header.headings().indexOf("_stop");
    }

    void see(Row row) {
        var time = row.cell(timeAt);
        oneRange &= rows++ == 0 || (start.equals(row.cell(startAt)) && stop.equals(row.cell(stopAt)));
        start = row.cell(startAt);
        stop = row.cell(stopAt);
        anyAtStart |= time.equals(start);
        anyAtStop |= time.equals(stop);
        offTheMinute += OFF_THE_MINUTE.matcher(time).find() ? 1 : 0;
    }

    /** A range leaves out its own stop, so only the end of a window can fall on it. */
    boolean atEnd(FileOptions options) {
        if (anyAtStart == anyAtStop && rows > 0 && 2 * offTheMinute <= rows) {
            throw new BadInputException("nothing shows whether _time begins or ends each row; give "
                    + options.advice("--stamps", "end") + " if the query used aggregateWindow, or "
                    + options.advice("--stamps", "start") + " if these are raw points");
        }
        return anyAtStop;
    }

    /** The start and the stop as they are written, if all rows have the same. */
    List<String> bounds() {
        return oneRange && !start.isEmpty() && !stop.isEmpty() ? List.of(start, stop) : List.of();
    }
}
