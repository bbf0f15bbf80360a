package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads a meter's running total as powers, through dropouts, roll-overs, exchanges and restarts. */
final class Register {
    /** A rise this many times the usual one is a fault of the meter, unless the system is large enough for it. */
    private static final double LEAP = 10;
    /** For how many rows a meter may show anything but zero before it comes back. */
    private static final int STRAY_ROWS = 12;

    /** Across a longer gap, an even share would hide too much of how the load moved. */
    private static final Duration LONGEST_SPREAD = Duration.ofHours(6);

    private static final int LINES_LISTED = 5;

    private final Meter meter;
    private final List<Span> readings;
    private final long rowSeconds;
    private final double usualMw;
    private final double highest;
    private final ZoneId zone;
    private final boolean restarts;
    private final Set<Integer> linesAfterOutage = new HashSet<>();
    private final List<Span> powers = new ArrayList<>();
    private final Map<Event, List<Integer>> events = new EnumMap<>(Event.class);

    /**
     * What is known of a meter besides its readings.
     *
     * @param countMwh the energy of one of the units that it counts
     * @param systemMw the most that the system has of its quantity; 0 if that is not known
     * @param zones at whose midnight it may restart, the likeliest first
     * @param longestSilence for how long a log of it may have no row
     */
    record Meter(String heading, double countMwh, double systemMw, List<ZoneId> zones, Duration longestSilence) {}

    private enum Event {
        SET_ASIDE("readings that stray from those around them were set aside"),
        SPREAD("the difference across missing readings is spread evenly"),
        ROLLS_OVER("it rolls over"),
        RESTARTS("it restarts"),
        LOST("where it falls, leaps or is not read for long, the time since the row before has no value");

        private final String words;

        Event(String words) {
            this.words = words;
        }
    }

    /** @param readAtEnd whether each was read at the end of its span, and not at its start */
    Register(Meter meter, List<Span> rows, boolean readAtEnd) {
        this.meter = meter;
        IntStream.range(1, rows.size())
                .filter(at -> Double.isNaN(rows.get(at - 1).value()))
                .forEach(at -> linesAfterOutage.add(rows.get(at).line()));
        readings = rows.stream()
                .filter(row -> !Double.isNaN(row.value()))
                .map(row -> readAtEnd ? row.during(row.end(), row.end().plusSeconds(row.seconds())) : row)
                .toList();
        long[] gaps = pairs().mapToLong(at -> seconds(at - 1, at)).sorted().toArray();
        rowSeconds = gaps.length == 0 ? 1 : Math.max(1, gaps[(gaps.length - 1) / 2]);
        double[] rates = pairs().filter(at -> value(at - 1) > 0 && !falls(at - 1))
                .mapToDouble(at -> mw(at - 1, at))
                .filter(mw -> mw > 0)
                .sorted()
                .toArray();
        // The ninth decile, since a heat load is small for most of a year.
        usualMw = rates.length == 0 ? 0 : rates[(rates.length - 1) * 9 / 10];
        highest = readings.stream().mapToDouble(Span::value).max().orElse(0);
        zone = meter.zones().stream()
                .reduce((best, next) ->
                        fallsAtMidnight(next).count() > fallsAtMidnight(best).count() ? next : best)
                .orElseThrow();
        restarts = RegisterSigns.restarts(meter.heading())
                || fallsAtMidnight(zone).filter(at -> wrap(at - 1, at) == 0).count() > 1;
    }

    /** False if it falls so often that it cannot be a running total. */
    boolean countsUp() {
        return pairs().filter(at -> falls(at) && value(at) != 0 && !overMidnight(at - 1, at, zone))
                        .count()
                <= Math.max(2, readings.size() / 4);
    }

    /** Whether each total includes the row that its time begins, which shows in a first row of the day that is not zero. */
    boolean includesItsRow() {
        return restarts
                && fallsAtMidnight(zone).findAny().isPresent()
                && fallsAtMidnight(zone)
                        .allMatch(at -> time(at).equals(midnight(at, zone)) && countedFor(at, rowSeconds));
    }

    /** The mean power between each reading and the next that can be trusted. To be asked once. */
    List<Span> powers(Consumer<String> notes) {
        int last = 0;
        while (last + 1 < readings.size()) {
            last = advance(last);
        }
        events.forEach((event, lines) -> notes.accept(meter.heading() + ": " + event.words
                + (lines.size() > 1 ? " (lines " : " (line ")
                + lines.stream().limit(LINES_LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (lines.size() > LINES_LISTED ? " and " + (lines.size() - LINES_LISTED) + " more)" : ")")));
        return powers;
    }

    /** From one trusted reading to the next, whose index it returns. */
    private int advance(int from) {
        int at = from + 1;
        int counting = pastZeros(at);
        if (value(from) == 0 && counting < readings.size() && leaps(counting - 1, counting)) {
            return lose(at, counting);
        } else if (value(from) == 0 && counting > at) {
            IntStream.range(at, counting).forEach(idle -> rise(idle - 1, idle, 0));
            return counting - 1;
        } else if (!falls(at) && !leaps(from, at)) {
            int to = overshoots(at) ? at + 2 : at;
            return to == readings.size() || value(to) < value(from) || leaps(from, to)
                    ? lose(at, at + 1)
                    : rise(from, to, 0);
        }
        int back = comesBack(from, counting);
        double wrap = counting < readings.size() ? wrap(from, counting) : 0;
        if (back > 0) {
            return rise(from, back, 0);
        } else if (falls(at) && overMidnight(from, at, zone) && (restarts || wrap == 0)) {
            return restart(at);
        } else if (wrap > 0) {
            note(Event.ROLLS_OVER, counting);
            return rise(from, counting, wrap);
        }
        // Of several zeros, none shows when a new meter began to count.
        return lose(at, counting > at + 1 ? Math.min(counting, readings.size() - 1) : at);
    }

    private int pastZeros(int from) {
        int at = from;
        while (at < readings.size() && value(at) == 0) {
            at++;
        }
        return at;
    }

    /** Where the next reading is a little lower, either of the two may be the wrong one. */
    private boolean overshoots(int at) {
        return at + 1 < readings.size()
                && falls(at + 1)
                && value(at + 1) > value(at - 1)
                && !overMidnight(at, at + 1, zone);
    }

    /** The reading at which the count goes on as if those before it had not strayed; 0 if there is none. */
    private int comesBack(int from, int counting) {
        for (int at = Math.max(from + 2, counting); at < Math.min(readings.size(), counting + STRAY_ROWS); at++) {
            if (value(at) < value(from) || leaps(from, at)) {
                continue;
            }
            // A counter that began again may also reach its old value, but it climbs there.
            boolean jumps = usualMw > 0 && mw(at - 1, at) > 3 * usualMw;
            boolean mayBeRestart = overMidnight(from, restarts ? at : from + 1, zone);
            boolean strayed = mayBeRestart ? jumps && !restarts : jumps || value(at - 1) <= value(from + 1);
            return (falls(from + 1) ? strayed || leaps(at - 1, at) : falls(at)) ? at : 0;
        }
        return 0;
    }

    /** The number at which its digits or bits ran out between two readings; 0 if that does not explain them. */
    private double wrap(int from, int to) {
        double count = value(from) / meter.countMwh();
        return DoubleStream.of(Math.pow(10, Math.ceil(Math.log10(count))), 0x1p16, 0x1p32)
                .filter(counts -> counts * meter.countMwh() >= highest && 0.9 * counts < count)
                .map(counts -> counts * meter.countMwh())
                .filter(wrap -> {
                    double rise = wrap - value(from) + value(to);
                    return (count > 1000 || wrap > 100 * rise) && rise * 3600 / seconds(from, to) <= 2 * usualMw;
                })
                .findFirst()
                .orElse(0);
    }

    /** What was counted between the last reading and midnight is lost, and what was counted since is the reading. */
    private int restart(int at) {
        var midnight = midnight(at, zone);
        long since = Duration.between(midnight, time(at)).toSeconds();
        if (restarts && since > 0 && since <= LONGEST_SPREAD.toSeconds() && countedFor(at, since)) {
            powers.add(readings.get(at).during(midnight, time(at)).withValue(value(at) * 3600 / since));
        }
        note(restarts ? Event.RESTARTS : Event.LOST, at);
        return at;
    }

    /** Whether the reading is about what the meter would count from zero in that time. */
    private boolean countedFor(int at, long seconds) {
        double mw = value(at) * 3600 / seconds;
        return mw > (at + 1 < readings.size() ? Math.max(0, mw(at, at + 1)) : usualMw) / 4
                && (usualMw == 0 || mw < LEAP * usualMw);
    }

    private int rise(int from, int to, double wrap) {
        IntStream.range(from + 1, to).forEach(at -> note(Event.SET_ASIDE, at));
        long seconds = seconds(from, to);
        long own = readings.get(from).seconds();
        // The readings of a log last a second, and its silences are no gaps.
        boolean missing = to > from + 1
                || linesAfterOutage.contains(readings.get(to).line())
                || (own > 1 && seconds > Math.max(own, readings.get(to).seconds()));
        boolean mayHaveRestarted = restarts && missing && midnight(to, zone).isAfter(time(from));
        if (mayHaveRestarted
                || seconds <= 0
                || seconds > (missing ? LONGEST_SPREAD : meter.longestSilence()).toSeconds()) {
            return lose(to, to);
        } else if (missing) {
            note(Event.SPREAD, to);
        }
        // The difference of two long numbers has fewer true digits than either.
        double mwh = Decimals.significant(value(to) + wrap - value(from), 8);
        powers.add(readings.get(to).during(time(from), time(to)).withValue(mwh * 3600 / seconds));
        return to;
    }

    private int lose(int first, int last) {
        IntStream.rangeClosed(first, last).forEach(at -> note(Event.LOST, at));
        return last;
    }

    private void note(Event event, int at) {
        events.computeIfAbsent(event, none -> new ArrayList<>())
                .add(readings.get(at).line());
    }

    private boolean leaps(int from, int to) {
        double times = meter.systemMw() > 0 || value(from) == 0 ? LEAP : LEAP * LEAP;
        double most = Math.max(times * usualMw, RegisterSigns.TIMES_THE_SYSTEM * meter.systemMw());
        return most > 0 && mw(from, to) > most;
    }

    private IntStream fallsAtMidnight(ZoneId in) {
        return pairs().filter(at -> falls(at) && overMidnight(at - 1, at, in));
    }

    private boolean overMidnight(int from, int to, ZoneId in) {
        return !midnight(to, in).isBefore(time(from));
    }

    private Instant midnight(int at, ZoneId in) {
        return time(at).atZone(in).toLocalDate().atStartOfDay(in).toInstant();
    }

    /** Two ticks of a coarse counter may come moments apart, so no rise is judged over less than a usual row. */
    private double mw(int from, int to) {
        return (value(to) - value(from)) * 3600 / Math.max(rowSeconds, seconds(from, to));
    }

    private IntStream pairs() {
        return IntStream.range(1, readings.size());
    }

    private boolean falls(int at) {
        return at > 0 && value(at) < value(at - 1);
    }

    private long seconds(int from, int to) {
        return time(to).getEpochSecond() - time(from).getEpochSecond();
    }

    private Instant time(int at) {
        return readings.get(at).start();
    }

    private double value(int at) {
        return readings.get(at).value();
    }
}
