package io.leeway.format.input.internal.time;

import io.leeway.format.input.internal.message.IsoTimes;
import io.leeway.system.TimeGrid;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Works out how long rows last where a file gives only one time for each. */
public final class Rhythm {
    private static final long HOUR = 3600;

    /** Fewer rows than this that lie hours apart may as well be single hours. */
    private static final int LEAST_COARSE_ROWS = 4;

    /** Weather models give their later days in steps of up to six hours. */
    private static final long LONGEST = 6 * HOUR;

    private final long[] times;
    private final long phase;
    private final long seconds;

    /**
     * @param times in seconds since the epoch, rising, each once
     * @param phases by how many seconds the clocks that the file may follow are off a whole hour of UTC
     * @param mayBeCoarse whether evenly spaced rows may last longer than an hour
     */
    public Rhythm(long[] times, Collection<Long> phases, boolean mayBeCoarse) {
        this.times = times;
        phase = phases.stream()
                .sorted(Comparator.reverseOrder())
                .reduce(0L, (best, next) -> partOfHour(next) > partOfHour(best) ? next : best);
        long part = partOfHour(phase);
        seconds = part == HOUR && mayBeCoarse && times.length >= LEAST_COARSE_ROWS ? coarse() : part;
    }

    /** The usual length of a row. */
    public long seconds() {
        return seconds;
    }

    /** A file may turn from hours to quarter hours, as markets have, so a run of whole hours keeps its length. */
    public long secondsAt(long time, boolean atEnd) {
        if (seconds >= HOUR || (time + phase) % HOUR != 0) {
            return seconds;
        }
        int at = Arrays.binarySearch(times, time);
        return (atEnd
                        ? Math.min(gap(at - 1), at == 0 ? gap(1) : gap(at)) == HOUR && gap(at) >= HOUR
                        : Math.min(gap(at), gap(at + 1)) == HOUR)
                ? HOUR
                : seconds;
    }

    /** Whether the rows come as things happen, and not in even steps of which some are missing. */
    public boolean uneven(TimeGrid grid) {
        if (times.length < 3 || seconds >= HOUR) {
            return false;
        }
        long[] gaps =
                IntStream.range(1, times.length).mapToLong(this::gap).sorted().toArray();
        long usual = gaps[gaps.length / 2];
        long others = LongStream.of(gaps).filter(gap -> gap != usual).count();
        if (others == 0) {
            // A sampler's clock may stand at any second, but 10:59:59 is more likely the end of a row.
            return usual != seconds && Math.floorMod(times[0] + 1, 60) > 1;
        }
        boolean mistyped = others <= 2
                && gaps.length - others >= 2
                && usual % IsoTimes.FINEST_SECONDS == 0
                && Math.round((times[gaps.length] - times[0]) / (double) usual) == gaps.length
                && slip(grid).isPresent();
        int odd = 0;
        long balance = 0;
        for (int at = 1; at < times.length; at++) {
            long covered = secondsAt(times[at - 1], false);
            odd += gap(at) == covered ? 0 : 1;
            // An outage of hours says nothing of the rows around it.
            balance += gap(at) > HOUR ? 0 : 2 * covered - gap(at);
        }
        return !mistyped && (2 * odd > gaps.length || (gaps[0] <= HOUR && balance <= 0));
    }

    /** A time off the hour must belong to even steps, the file's or the system's, or it is a slip. */
    public OptionalLong slip(TimeGrid grid) {
        long regular = IntStream.range(1, times.length)
                .filter(at -> gap(at) == seconds)
                .count();
        boolean even = seconds >= HOUR
                || seconds % grid.length().toSeconds() == 0
                || (regular > 0 && (seconds >= IsoTimes.FINEST_SECONDS || 2 * regular >= times.length - 1));
        return even
                ? OptionalLong.empty()
                : LongStream.of(IsoTimes.FINEST_SECONDS, HOUR)
                        .flatMap(whole -> LongStream.of(times).filter(time -> (time + phase) % whole != 0))
                        .findFirst();
    }

    private long partOfHour(long shift) {
        return LongStream.of(times).map(time -> time + shift).reduce(HOUR, ArithmeticUtils::gcd);
    }

    /** A change of the clocks makes one gap an hour shorter or longer, and then nothing is assumed. */
    private long coarse() {
        long gap = gap(1);
        return gap <= LONGEST && IntStream.range(1, times.length).allMatch(at -> gap(at) == gap) ? gap : HOUR;
    }

    /** From the row before; endless beyond the file. */
    private long gap(int at) {
        return at < 1 || at >= times.length ? Long.MAX_VALUE : times[at] - times[at - 1];
    }
}
