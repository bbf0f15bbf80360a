package io.leeway.format.input.internal.sheet;

import java.util.Iterator;
import java.util.List;

/** A table whose header has yet to be found: a CSV file, a sheet of a workbook, or the records of a download. */
public interface Sheet {
    /** How far down the header may be. */
    int TITLE_ROWS = 100;

    /** What error messages call it. */
    String name();

    /** Each way in which a row near the top could be the header, the highest first. They are made as they are asked for. */
    Iterator<List<Opening>> openings();

    /**
     * One row taken as the header.
     *
     * @param next the row below, which may hold units
     */
    record Opening(List<Row> titles, Row headings, Row next, Rows below, Rows belowNext) {}
}
