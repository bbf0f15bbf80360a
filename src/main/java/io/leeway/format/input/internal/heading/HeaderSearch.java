package io.leeway.format.input.internal.heading;

import io.leeway.format.input.internal.sheet.Sheet;
import java.util.Optional;

/** Looks for the header among the first rows of a sheet. */
public final class HeaderSearch {
    private HeaderSearch() {}

    /** The first row that reads as a header, or else the one that comes closest; empty if none is anything like one. */
    public static Optional<Header> find(Sheet sheet, SystemNames names, FileOptions options) {
        Header best = null;
        int bestScore = 0;
        for (var rows = sheet.openings(); rows.hasNext() && (best == null || !best.complete()); ) {
            for (var opening : rows.next()) {
                var header = opening.headings().cells().size() < 2 ? null : new Header(opening, names, options);
                if (header != null && header.score() > bestScore) {
                    best = header;
                    bestScore = header.score();
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
