package io.leeway.uncertainty.internal.learning;

import io.leeway.uncertainty.internal.math.ScoreTable;
import java.util.function.DoubleUnaryOperator;

/**
 * What history says of one series in a step to come.
 *
 * @param atScore its level at each normal score
 * @param trust the weight of this against the system file's distribution
 * @param swingMw how far its power could move
 */
public record LearnedLevel(DoubleUnaryOperator atScore, double trust, double swingMw) {
    /** The stated distribution, moved towards the learned one quantile by quantile; a learned level is so many of its units. */
    public ScoreTable blendedWith(DoubleUnaryOperator stated, double unitsPerLevel) {
        return ScoreTable.of(
                z -> trust * unitsPerLevel * atScore.applyAsDouble(z) + (1 - trust) * stated.applyAsDouble(z));
    }
}
