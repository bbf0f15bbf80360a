package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the time cells of a row into instants, in the zone of the cell, of the heading or else of the system. */
final class RowTimes {
    private static final Pattern UTC = Pattern.compile("(?i)(?:utc|gmt) ?([-+]\\d{1,2}(?::\\d\\d)?)?");

    private final TimeSpelling spelling = new TimeSpelling();
    private final CsvHeader header;
    private final Role main;
    private final int clockColumn;
    private final ZoneId startZone;
    private final ZoneId issueZone;
    private boolean anyClock;

    /** {@code later} is set for a local time that occurs twice, when the clocks go back. */
    record Start(Instant time, @Nullable Instant later) {}

    RowTimes(CsvHeader header, ZoneId systemZone) {
        this.header = header;
        var given = Stream.of(Role.DATE, Role.START, Role.TIME)
                .filter(role -> header.at(role) >= 0)
                .toList();
        main = given.get(0);
        clockColumn = given.size() > 1 ? header.at(given.get(1)) : -1;
        startZone = zone(given.stream().map(header::heading).collect(Collectors.joining(" ")), systemZone);
        issueZone = zone(header.heading(Role.ISSUED_AT), systemZone);
        header.headings().forEach(spelling::seeHeading);
    }

    void see(CsvRows.Row row) {
        spelling.see(startText(row));
        spelling.see(row.cell(header.at(Role.ISSUED_AT)));
    }

    Start start(CsvRows.Row row) {
        var text = startText(row);
        var written = spelling.parse(header.heading(main), text);
        anyClock |= written.hasClock();
        var offsets = written.offset() != null
                ? List.of(written.offset())
                : startZone.getRules().getValidOffsets(written.time());
        if (offsets.isEmpty()) {
            throw new BadInputException(
                    Words.quote(text) + " does not exist in " + startZone + ", where the clocks go forward then;"
                            + " if the times are not local, add their offset, or (UTC) to the heading");
        }
        var first = IsoTimes.inRange("start", written.time().toInstant(offsets.get(0)));
        return new Start(first, offsets.size() > 1 ? written.time().toInstant(offsets.get(1)) : null);
    }

    /** Of a local time that occurs twice it takes the later, so that nothing is known too early. */
    @Nullable
    Instant issuedAt(CsvRows.Row row) {
        var cell = row.cell(header.at(Role.ISSUED_AT));
        if (CellValues.isEmpty(cell)) {
            return null;
        }
        var written = spelling.parse(header.heading(Role.ISSUED_AT), cell);
        var zone = written.offset() != null ? written.offset() : issueZone;
        return IsoTimes.inRange(
                "issuedAt",
                written.time().atZone(zone).withLaterOffsetAtOverlap().toInstant());
    }

    /** Spreadsheets drop 00:00 from midnight, but a file with no time of day at all has lost its hours. */
    boolean anyClock() {
        return anyClock;
    }

    /** The date may have a column of its own, beside the time of day or beside a full timestamp. */
    private String startText(CsvRows.Row row) {
        var date = row.cell(header.at(main));
        var clock = row.cell(clockColumn);
        if (clock.isEmpty() || clock.matches("(?s)\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4}[T ].*")) {
            return clock.isEmpty() ? date : clock;
        }
        if (clock.equals("24")) {
            throw new BadInputException("hours numbered 1 to 24 name their end; number them 0 to 23, by their start");
        }
        return date + " " + clock;
    }

    private static ZoneId zone(String heading, ZoneId systemZone) {
        var utc = UTC.matcher(heading);
        try {
            return utc.find() ? ZoneId.of("UTC" + Objects.toString(utc.group(1), "")) : systemZone;
        } catch (DateTimeException e) {
            throw new BadInputException("the heading " + Words.quote(heading) + " has an offset that is not valid", e);
        }
    }
}
