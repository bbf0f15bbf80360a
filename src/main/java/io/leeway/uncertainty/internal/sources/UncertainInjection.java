package io.leeway.uncertainty.internal.sources;

import io.leeway.system.EnergySystem;
import io.leeway.uncertainty.internal.learning.ErrorSeries;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import java.time.Instant;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Something at a bus whose power is not known beforehand, with its history at one lead. */
public sealed interface UncertainInjection permits WindInjection, SolarInjection, DemandInjection {
    /** Its name in a reason or a note. */
    String label();

    ErrorSeries series();

    /** Whether its latest readings are those of a stuck sensor. */
    boolean stuck();

    /** Whether its forecast is Leeway's own, from the temperature. */
    default boolean forecastsItself() {
        return false;
    }

    /** What that forecast lacks in a coming step, and what stands in. */
    default Optional<String> fallbackIn(ComingStep step) {
        return Optional.empty();
    }

    /** Its distribution in a coming step: the system file's, moved towards the learned one where there is one. */
    Marginal in(ComingStep step, @Nullable LearnedLevel learned);

    /**
     * A step that is planned.
     *
     * @param t its place, counted from the window's start
     * @param planned the system with its loads filled in
     * @param unfedFromFile whether a site that never had a forecast takes the system file's
     */
    record ComingStep(Instant start, int t, Supplier<EnergySystem> planned, boolean unfedFromFile) {}

    /**
     * One row of the samples.
     *
     * @param forecast absent when there is none for the step
     * @param atScore the row's value at a normal score
     * @param quantile the value at a probability, in the forecast's unit
     */
    record Marginal(@Nullable Double forecast, DoubleUnaryOperator atScore, DoubleUnaryOperator quantile) {
        static Marginal ofPower(@Nullable Double forecastMw, PowerDistribution power) {
            return new Marginal(forecastMw, power::mwAt, power::quantileMw);
        }
    }
}
