package io.leeway.uncertainty.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.junit.jupiter.api.Test;

class RankingTest {
    @Test
    void itGivesTheOrderAndTheQuantilesOfCommonsMathWithTiesGapsAndOutliers() {
        var random = new Random(1);
        for (int sample = 0; sample < 300; sample++) {
            double[] kinds = {0, Double.NaN, 1e12, Double.POSITIVE_INFINITY};
            int odd = sample % (kinds.length + 1);
            double[] values = IntStream.range(0, 1 + random.nextInt(400))
                    .mapToDouble(at ->
                            at > 0 && random.nextInt(8) < odd ? kinds[random.nextInt(odd)] : random.nextGaussian())
                    .toArray();
            int count = 1 + random.nextInt(values.length);
            double[] sorted = Arrays.stream(values, 0, count)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();

            var ranking = new Ranking(values, count);

            for (double level : new double[] {0.01, 0.05, 0.5, 0.95, 0.99}) {
                assertClose(ranking.hazen(level), Percentile.EstimationType.R_5, sorted, level);
                assertClose(ranking.weibull(level), Percentile.EstimationType.R_6, sorted, level);
            }
            assertThat(IntStream.range(0, ranking.size())
                            .mapToDouble(ranking::at)
                            .toArray())
                    .containsExactly(sorted);
        }
    }

    private static void assertClose(double found, Percentile.EstimationType type, double[] sorted, double level) {
        double expected = new Percentile().withEstimationType(type).evaluate(sorted, 100 * level);
        assertThat(found).isCloseTo(expected, within(1e-12 * Math.max(1, sorted[sorted.length - 1])));
    }

    @Test
    void valuesThatAllTieHaveThatQuantileAndGapsAloneHaveNone() {
        assertThat(new Ranking(new double[] {3, 3, 3, 3, 3}, 5).hazen(0.99)).isEqualTo(3);
        assertThat(new Ranking(new double[] {Double.NaN}, 1).weibull(0.5)).isNaN();
    }
}
