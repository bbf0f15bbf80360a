package io.leeway.uncertainty.internal.sampling;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.leeway.uncertainty.internal.math.Gaussian;
import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Sobol points as standard normal scores. A random digital shift keeps every leading power of two balanced, and moves
 * the first point off zero, whose score is infinite.
 */
final class SobolScores {

    private static final int BITS = 40;
    private static final Cache<Key, double[][]> RECENT = Caffeine.newBuilder()
            .maximumSize(12)
            .softValues()
            .executor(Runnable::run)
            .build();

    private SobolScores() {}

    private record Key(int dimensions, int count, long seed) {}

    /** One shared row per dimension. */
    static double[][] of(int dimensions, int count, long seed) {
        return RECENT.get(new Key(dimensions, count, seed), SobolScores::generate);
    }

    private static double[][] generate(Key key) {
        var sequence = new SobolSequenceGenerator(key.dimensions());
        long cells = 1L << BITS;
        long[] shifts = new SplittableRandom(key.seed())
                .longs(key.dimensions(), 0, cells)
                .toArray();
        // Binary 0.0101... keeps the points of every leading run near the middle of their cells, so short runs lean
        // least.
        if (key.seed() == Copula.PLANNING_SEED) {
            shifts[0] = cells / 3;
        }
        double[][] scores = new double[key.dimensions()][key.count()];
        for (int i = 0; i < key.count(); i++) {
            double[] point = sequence.nextVector();
            for (int d = 0; d < point.length; d++) {
                long cell = (long) (point[d] * cells) ^ shifts[d];
                scores[d][i] = Gaussian.quantile((cell + 0.5) / cells);
            }
        }
        return scores;
    }
}
