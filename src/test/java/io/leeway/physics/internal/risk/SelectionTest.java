package io.leeway.physics.internal.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    /** Few levels make ties, as a cap does. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1_000_000})
    void aRankHoldsWhatSortingPutsThereAndLabelsStayWithTheirValues(int levels) {
        var random = new Random(levels);
        for (int trial = 0; trial < 300; trial++) {
            double[] given = random.ints(1 + random.nextInt(200), 0, levels)
                    .mapToDouble(level -> level - 1.0)
                    .toArray();
            double[] values = given.clone();
            int[] labels = IntStream.range(0, values.length).toArray();
            int rank = random.nextInt(values.length);

            Selection.largestFirst(values, labels, 0, values.length, rank);

            assertThat(values[rank]).isEqualTo(Arrays.stream(given).sorted().toArray()[given.length - 1 - rank]);
            assertThat(Arrays.stream(values, 0, rank).allMatch(value -> value >= values[rank]))
                    .isTrue();
            assertThat(Arrays.stream(values, rank, values.length).allMatch(value -> value <= values[rank]))
                    .isTrue();
            assertThat(Arrays.stream(labels).mapToDouble(label -> given[label]).toArray())
                    .isEqualTo(values);
            assertThat(labels).doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theLargestAreThoseOfSortingEvenIfTheLeadingValuesAreNoFairSample(boolean sorted) {
        var values = new Random(1).doubles(5000, -1, 1);
        double[] given = (sorted ? values.sorted() : values).toArray();
        double[] rising = Arrays.stream(given).sorted().toArray();

        assertThat(Selection.largest(given, 1, 300))
                .isEqualTo(IntStream.range(0, 300)
                        .mapToDouble(rank -> rising[4999 - rank])
                        .toArray());
        assertThat(Selection.largest(given, -1, 300))
                .isEqualTo(Arrays.stream(rising, 0, 300).map(value -> -value).toArray());
    }
}
