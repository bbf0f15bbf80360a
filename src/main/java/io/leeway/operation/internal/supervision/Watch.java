package io.leeway.operation.internal.supervision;

import io.leeway.operation.internal.inputs.FedQuantity.Series;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One way in which one unit, site or tap may fail to follow its setpoints. */
interface Watch {
    /** Where Leeway notes that it does. */
    Series notes();

    /** Those of all the ways in which the same plant may fail. */
    default List<Series> relatedNotes() {
        return List.of(notes());
    }

    /** Where asset messages say how much of it is in service. */
    Series availability();

    /** The latest first. It need not be worked out further than it is read. */
    Stream<Sample> samples(Instant from, Instant until);

    boolean fails(Sample sample);

    /**
     * The value to note.
     *
     * @param failing the latest first
     * @param unmet the value that was noted before, if it has not been seen to follow since
     */
    double behaviour(List<Sample> failing, @Nullable Double unmet);

    /** Whether the sample shows that it does better than was noted. */
    boolean disproves(Sample sample, double noted);

    /** Whether it no longer does what was noted, though that shows nothing of whether it follows. The note then becomes zero. */
    default boolean hasStopped(Sample latest) {
        return false;
    }

    String subject();

    /** What it does and how it is planned, as the reason says it. */
    String words(double noted);

    static <T> Stream<T> latestFirst(List<T> inOrder) {
        return IntStream.range(0, inOrder.size()).mapToObj(back -> inOrder.get(inOrder.size() - 1 - back));
    }
}
