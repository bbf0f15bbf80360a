package io.leeway.format.input.internal.time;

import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Judges whether the times of a file begin or end their intervals. */
final class Stamps {
    private static final Pattern ENDING =
            Pattern.compile("(?i)ending|(?<![a-z])(?-i:HE)\\b|(?<![a-z])end(?![a-z])|(?-i:End)\\b|(?<![a-z])ende\\b");
    private static final Pattern STARTING = Pattern.compile("(?i)start|begin|\\bfrom\\b|\\bvon\\b|anfang");
    private static final Pattern TITLE_ENDING = Pattern.compile(
            "(?i)(hour|interval|period)[- ]ending(?! ?:? ?\\d)|end of (the |each |its )?(\\S+ )?(hour|interval|period)(?! ?:? ?\\d)|stamps?\\W+(\\w+ ){0,3}end\\b|intervallende");
    private static final Pattern HOUR_24 = Pattern.compile(".*[ T]24(:00){0,2}Z?");
    private static final Pattern HOUR_0 = Pattern.compile(".*[ T]00?(:00){1,2}Z?");

    private final FileOptions options;
    private final @Nullable Boolean stated;
    private int rows;
    private boolean firstIs24;
    private boolean lastIs24;
    private boolean any24;
    private boolean any0;
    private boolean numbered;
    private boolean ownEnds;

    Stamps(TimeCells cells, List<Row> titles, FileOptions options) {
        this.options = options;
        var headings = cells.headings().get(cells.headings().size() - 1);
        if (cells.countsPeriods() || STARTING.matcher(headings).find()) {
            stated = false;
        } else {
            boolean ending = cells.endsOnly()
                    || ENDING.matcher(headings).find()
                    || titles.stream()
                            .anyMatch(title -> TITLE_ENDING
                                    .matcher(String.join(" ", title.cells()))
                                    .find());
            stated = ending ? Boolean.TRUE : null;
        }
    }

    void see(TimeCells.Text text) {
        lastIs24 = text.number() >= 24
                || (text.time().contains("24") && HOUR_24.matcher(text.time()).matches());
        firstIs24 |= rows++ == 0 && lastIs24;
        any24 |= lastIs24;
        any0 = any0 || text.number() == 0 || HOUR_0.matcher(text.time()).matches();
        numbered |= text.number() >= 0;
        ownEnds |= !text.end().isEmpty();
    }

    /** To be asked once every row has been seen. */
    boolean atEnd(Consumer<String> notes) {
        var told = options.atEnd();
        if (ownEnds || stated != null) {
            boolean atEnd = !ownEnds && Boolean.TRUE.equals(stated);
            if (told != null && told != atEnd) {
                notes.accept("--stamps does not apply, since the file says which end of its interval each time marks");
            }
            return atEnd;
        } else if (told != null) {
            return told;
        } else if (!any24 || (!numbered && (firstIs24 || any0))) {
            return false;
        } else if (!any0 && (lastIs24 || numbered)) {
            notes.accept("its days run to 24:00, so each time is taken to end its interval; if they begin them, give "
                    + options.advice("--stamps", "start"));
            return true;
        }
        throw new BadInputException(
                "its times reach 24:00, so they may end their intervals; give " + options.advice("--stamps", "end")
                        + " if they do, or " + options.advice("--stamps", "start") + " if they begin them");
    }

    boolean stated() {
        return stated != null || ownEnds;
    }

    /** Whether nothing but custom says that the times begin their intervals. */
    boolean assumed() {
        return !stated() && options.atEnd() == null;
    }
}
