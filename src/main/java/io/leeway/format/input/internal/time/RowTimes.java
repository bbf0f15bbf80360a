package io.leeway.format.input.internal.time;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Provider;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.Zones;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.message.IsoTimes;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.system.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the time cells of each row into instants. Every row is {@linkplain #see seen} before any is read. */
public final class RowTimes {
    private static final long HOUR = 3600;

    private final Header header;
    private final FileOptions options;
    private final TimeCells cells;
    private final TimeSpelling spelling;
    private final Stamps stamps;
    private final @Nullable QueryRange query;
    private final String heading;
    private final StatedZone zone;
    private final ZoneId systemZone;
    private final ZoneId issueZone;
    private final Map<String, Integer> highestNumber = new HashMap<>();
    private final Set<Long> phases = new TreeSet<>();
    private boolean atEnd;
    private long periodSeconds = HOUR;
    private boolean anyClock;
    private boolean anyWithoutZone;

    private record StatedZone(ZoneId id, String source) {}

    public RowTimes(Header header, ZoneId systemZone, FileOptions options) {
        this.header = header;
        this.options = options;
        this.systemZone = systemZone;
        cells = new TimeCells(header);
        heading = cells.headings().get(0);
        spelling = new TimeSpelling(new DateOrder(
                options,
                header.headings(),
                header.provider().filter(Provider::dayFirst).isPresent()));
        stamps = new Stamps(cells, header.titles(), options);
        query = header.isOf(Provider.INFLUX) && header.has(Role.TIME) ? new QueryRange(header) : null;
        zone = zone(String.join(" ", cells.headings()));
        issueZone = zone(header.heading(Role.ISSUED_AT)).id();
    }

    private StatedZone zone(String headings) {
        try {
            return Optional.ofNullable(options.zone())
                    .map(id -> new StatedZone(id, "--zone"))
                    .or(() -> Zones.inHeading(headings).map(id -> new StatedZone(id, "the heading")))
                    .or(() ->
                            Zones.inTitles(header.titles()).map(id -> new StatedZone(id, "the rows above the header")))
                    .or(() -> header.provider()
                            .flatMap(provider -> Optional.ofNullable(provider.zone())
                                    .map(id -> new StatedZone(id, "the custom of " + provider.name()))))
                    .orElse(new StatedZone(systemZone, "the system file"));
        } catch (BadInputException e) {
            throw new BadInputException(e.getMessage() + "; say which with " + options.advice("--zone", "ZONE"), e);
        }
    }

    public void see(Row row) {
        cells.see(row);
        var text = cells.of(row);
        stamps.see(text);
        if (query != null) {
            query.see(row);
        }
        spelling.see(text.time());
        spelling.see(text.end());
        spelling.see(row.cell(header.at(Role.ISSUED_AT)));
        if (text.number() >= 0) {
            highestNumber.merge(text.time(), text.number(), Math::max);
        }
    }

    /** Decides what only all the rows together can show. */
    public void settle(Consumer<String> notes) {
        atEnd = (query != null && stamps.assumed()) ? query.atEnd(options) : stamps.atEnd(notes);
        if (cells.countsPeriods() && !highestNumber.isEmpty()) {
            int highest = Collections.max(highestNumber.values());
            boolean halfHours =
                    Words.fold(header.heading(Role.PERIOD)).matches("(settlement|trading|sp).*") && highest <= 50;
            periodSeconds = halfHours
                    ? HOUR / 2
                    : LongStream.of(1, 2, 4, 12)
                            .filter(perHour -> highest >= 23 * perHour && highest <= 25 * perHour)
                            .map(perHour -> HOUR / perHour)
                            .findFirst()
                            .orElseThrow(
                                    () -> new BadInputException(
                                            header.heading(Role.PERIOD) + " goes up to " + highest
                                                    + ", and only a whole day shows how long a period is; give whole days, or times"));
        }
    }

    /** Whether each time ends its interval. */
    public boolean atEnd() {
        return atEnd;
    }

    /** Of times that name none. */
    public ZoneId zone() {
        return zone.id();
    }

    /** Whether only custom says that each time begins its interval. */
    public boolean stampsAssumed() {
        return !atEnd && query == null && stamps.assumed();
    }

    /** Whether the file itself says which end of its interval each time marks. */
    public boolean stampsStated() {
        return stamps.stated();
    }

    /** Whether the rows are a database's windows, so that one which is missing had no data. */
    public boolean ofWindows() {
        return query != null && atEnd;
    }

    /** The start and the stop of the query that made the table, which may cut its outer rows short; or nothing. */
    public List<Instant> queryBounds() {
        return (query == null ? List.<String>of() : query.bounds())
                .stream()
                        .map(text -> spelling.parse("the query's range", text))
                        .map(bound -> bound.time()
                                .atZone(Objects.requireNonNullElse(bound.zone(), zone.id()))
                                .toInstant())
                        .toList();
    }

    /** By how many seconds the clocks of the file and of the system are off a whole hour of UTC. */
    public Set<Long> phases() {
        return phases;
    }

    /** Spreadsheets drop 00:00 from midnight, but a file with no time of day at all has lost its hours. */
    public boolean anyClock() {
        return anyClock;
    }

    /** How the times were read, once they have been. */
    public String describe() {
        var where = anyWithoutZone
                ? "in " + (zone.id().equals(ZoneOffset.UTC) ? "UTC" : zone.id()) + ", by " + zone.source()
                : "in the zone that each row gives";
        return "Times come from " + Header.listed(cells.headings()) + ", " + where + ". Each "
                + (atEnd ? "ends" : "begins") + " its interval.";
    }

    /** Null for a row that holds nothing, at a time that the clocks skip: downloads keep such rows. */
    public @Nullable RowTime of(Row row, boolean empty) {
        var text = cells.of(row);
        if (text.number() >= 0 && (cells.countsPeriods() || countsHours(text, row))) {
            return numbered(text, row, empty);
        }
        var spelt = text.number() >= 0 ? text.time() + " " + text.number() : text.time();
        var written = spelling.parse(heading, spelt);
        anyClock |= written.hasClock();
        var in = zoneOf(written, row);
        var times = instants(written.time(), in, atEnd);
        if (times.isEmpty() && empty) {
            return null;
        } else if (times.isEmpty()) {
            throw new BadInputException(Words.quote(spelt) + " does not exist in " + in
                    + ", where the clocks go forward then; find out which zone the times are in, and give it with "
                    + options.advice("--zone", "ZONE")
                    + (atEnd ? "" : ", or if they end their intervals, give " + options.advice("--stamps", "end")));
        }
        var first = IsoTimes.inRange("start", times.get(0));
        notePhases(first, in);
        boolean endsOverlap = atEnd
                && times.size() > 1
                && in.getRules().getValidOffsets(written.time()).size() == 1;
        return new RowTime(
                first,
                times.size() > 1 ? times.get(1) : null,
                endsOverlap,
                text.end().isEmpty() ? 0 : length(written, times, in, text.end()));
    }

    /** On a day of 23 or 25 hours, hours may be counted through instead of named by the clock. */
    private boolean countsHours(TimeCells.Text text, Row row) {
        int highest = highestNumber.getOrDefault(text.time(), 0);
        if (!atEnd || highest == 24) {
            return false;
        }
        var date = spelling.parse(heading, text.time());
        var midnight = date.time().toLocalDate().atStartOfDay(zoneOf(date, row));
        return highest == Duration.between(midnight, midnight.plusDays(1)).toHours();
    }

    private @Nullable RowTime numbered(TimeCells.Text text, Row row, boolean empty) {
        // A settlement date is a local day, even where it is written as midnight in UTC.
        var date = spelling.parse(heading, text.time()).time().toLocalDate();
        var in = zoneOf(new TimeSpelling.Written(date.atStartOfDay(), null, false), row);
        var midnight = date.atStartOfDay(in);
        long periods = Duration.between(midnight, midnight.plusDays(1)).toSeconds() / periodSeconds;
        if (text.number() < 1 || text.number() > periods) {
            if (empty) {
                return null;
            }
            throw new BadInputException(
                    date + " has the periods 1 to " + periods + " in " + in + ", not " + text.number());
        }
        anyClock = true;
        var time = IsoTimes.inRange(
                "start", midnight.toInstant().plusSeconds((text.number() - (atEnd ? 0 : 1)) * periodSeconds));
        notePhases(time, in);
        return new RowTime(time, null, false, periodSeconds);
    }

    private ZoneId zoneOf(TimeSpelling.Written written, Row row) {
        var named = row.cell(header.at(Role.ZONE));
        if (written.zone() != null) {
            return written.zone();
        } else if (!named.isEmpty() && options.zone() == null) {
            var tagged = named.matches("(?i)(c|e|w)es?t|mes?z|bst")
                    ? spelling.parse(heading, "2000-01-01 00:00 " + named).zone()
                    : null;
            return tagged != null ? tagged : spelling.zone(named);
        }
        anyWithoutZone = true;
        return zone.id();
    }

    private void notePhases(Instant time, ZoneId in) {
        phases.add(Math.floorMod((long) in.getRules().getOffset(time).getTotalSeconds(), HOUR));
        phases.add(Math.floorMod((long) systemZone.getRules().getOffset(time).getTotalSeconds(), HOUR));
    }

    /** What a local time may be, the earliest first. An end may also be the very moment at which the clocks change. */
    private static List<Instant> instants(LocalDateTime time, ZoneId in, boolean isEnd) {
        var rules = in.getRules();
        var offsets = rules.getValidOffsets(time).stream();
        return (isEnd ? Stream.concat(offsets, rules.getValidOffsets(time.minusSeconds(1)).stream()) : offsets)
                .map(time::toInstant)
                .distinct()
                .sorted()
                .limit(2)
                .toList();
    }

    /** The shortest that the row can be, which is the right one where its start or its end occurs twice. */
    private long length(TimeSpelling.Written start, List<Instant> starts, ZoneId in, String text) {
        var endHeading = header.has(Role.END) ? header.heading(Role.END) : heading;
        boolean dated = !TimeCells.isClockAlone(text);
        var end = spelling.parse(endHeading, dated ? text : start.time().toLocalDate() + " " + text);
        var endZone = end.zone() != null ? end.zone() : in;
        // An end of 12:59 or 12:59:59 is the last moment of its row.
        var time = Stream.of(end.time().plusSeconds(1).withNano(0), end.time().plusMinutes(1))
                .filter(next -> next.getSecond() == 0
                        && next.getMinute() % 5 == 0
                        && Duration.between(start.time(), next).toMinutes() % 5 == 0)
                .findFirst()
                .orElse(end.time());
        var sameDay = start.time().toLocalDate().atTime(time.toLocalTime());
        var stated = shortest(starts, instants(time, endZone, true));
        // SMARD gives the day before to the end of the row in which the clocks go forward.
        var byClock = shortest(starts, instants(sameDay, endZone, true))
                .or(() -> shortest(starts, instants(sameDay.plusDays(1), endZone, true)));
        return stated.or(() -> byClock.filter(seconds -> !dated || seconds <= HOUR))
                .orElseThrow(() -> new BadInputException(
                        endHeading + " " + Words.quote(text) + " is not a time after the row's start"));
    }

    private static Optional<Long> shortest(List<Instant> starts, List<Instant> ends) {
        return starts.stream()
                .flatMap(start ->
                        ends.stream().map(end -> Duration.between(start, end).toSeconds()))
                .filter(seconds -> seconds > 0)
                .min(Comparator.naturalOrder());
    }

    /** Of a local time that occurs twice it takes the later, so that nothing is known too early. */
    public @Nullable Instant issuedAt(Row row) {
        var cell = row.cell(header.at(Role.ISSUED_AT));
        if (CellValues.isEmpty(cell)) {
            return null;
        }
        var written = spelling.parse(header.heading(Role.ISSUED_AT), cell);
        return IsoTimes.inRange(
                "issuedAt",
                written.time()
                        .atZone(written.zone() != null ? written.zone() : issueZone)
                        .withLaterOffsetAtOverlap()
                        .toInstant());
    }
}
