package io.leeway.operation.internal.screening;

import io.leeway.operation.internal.inputs.SetAside;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Goes once through the readings of a site or a demand, judging each by those before it that were believed. */
abstract class HistoryScreen implements Cloneable {
    /** A change has lasted with its third reading, or with its second where each is of an hour. */
    private static final int LASTING_READINGS = 3;

    private static final int HOUR_MINUTES = 60;

    private record Doubted(long index, KnownStep step, Doubt doubt) {}

    final TimeGrid grid;
    private List<Doubted> setAside = new ArrayList<>();
    private Timeline seen = Timeline.EMPTY;
    private long seenUntil = Long.MIN_VALUE;

    /** The latest of those, as far as they could be the start of a true change. */
    private int pending;

    HistoryScreen(TimeGrid grid) {
        this.grid = grid;
    }

    /** Null if there is none. */
    abstract @Nullable Doubt doubt(long index, KnownStep step);

    /** Whether two doubted readings tell of the same change. */
    abstract boolean alike(KnownStep one, KnownStep other);

    abstract void believe(long index, KnownStep step);

    abstract SetAside worded(Instant start, Instant end, KnownStep step, Doubt doubt);

    /** Whether all that it has been through is still so. A new screen gives the same answer, but must start from the first reading. */
    final boolean canGoOnWith(Timeline timeline) {
        return seen.sharesAllBefore(seenUntil, timeline);
    }

    /** It goes on only as far as the timeline has settled, and leaves the latest readings to a copy of itself. */
    final List<SetAside> over(Timeline timeline) {
        long settled = Math.max(seenUntil, timeline.settledUntil());
        timeline.forEachObserved(seenUntil, settled, this::take);
        seen = timeline;
        seenUntil = settled;
        var rest = copy();
        timeline.forEachObserved(settled, Long.MAX_VALUE, rest::take);
        return rest.setAside.stream()
                .map(each -> worded(grid.start(each.index), grid.start(each.index + 1), each.step, each.doubt))
                .toList();
    }

    /** What a subclass remembers must be immutable values. */
    private HistoryScreen copy() {
        try {
            var copy = (HistoryScreen) clone();
            copy.setAside = new ArrayList<>(setAside);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }

    private void take(KnownStep step, long index) {
        var doubt = doubt(index, step);
        if (doubt == null) {
            pending = 0;
            believe(index, step);
            return;
        }
        boolean goesOn = pending > 0 && alike(setAside.get(setAside.size() - 1).step, step);
        pending = doubt.mayLast ? 1 + (goesOn ? pending : 0) : 0;
        setAside.add(new Doubted(index, step, doubt));
        // A reading that is held over several steps counts once.
        int minutes = Math.max(grid.stepMinutes(), step.observedMinutes());
        int readings = minutes >= HOUR_MINUTES ? LASTING_READINGS - 1 : LASTING_READINGS;
        if (pending * grid.stepMinutes() > (readings - 1) * minutes) {
            var lasting = setAside.subList(setAside.size() - pending, setAside.size());
            lasting.forEach(each -> believe(each.index, each.step));
            lasting.clear();
            pending = 0;
        }
    }
}
