package io.leeway.wind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.system.ErrorDistribution;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindSite;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.sampling.Copula;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatedWindTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();

    static Stream<Arguments> families() {
        return Stream.of(
                family(new ErrorDistribution.Normal(0.2, 1.1), new NormalDistribution(0.2, 1.1)::cumulativeProbability),
                family(
                        new ErrorDistribution.Beta(4, 5, -3.3, 4.2),
                        e -> new BetaDistribution(4, 5).cumulativeProbability((e + 3.3) / 7.5)),
                family(
                        new ErrorDistribution.Beta(0.5, 0.7, -3, 3),
                        e -> new BetaDistribution(0.5, 0.7).cumulativeProbability((e + 3) / 6)),
                family(
                        new ErrorDistribution.Weibull(2, 2, -2),
                        e -> new WeibullDistribution(2, 2).cumulativeProbability(e + 2)),
                family(
                        new ErrorDistribution.LogNormal(0.5, 0.4, -2),
                        e -> new LogNormalDistribution(0.5, 0.4).cumulativeProbability(e + 2)),
                family(
                        new ErrorDistribution.Kernel(List.of(-1.0, 1.5), 0.5),
                        e -> (NORMAL.cumulativeProbability((e + 1) / 0.5)
                                        + NORMAL.cumulativeProbability((e - 1.5) / 0.5))
                                / 2));
    }

    private static Arguments family(ErrorDistribution error, DoubleUnaryOperator cdf) {
        return Arguments.of(error, cdf);
    }

    @ParameterizedTest
    @MethodSource("families")
    void eachFamilyIsSampledAsItsOwnDistributionFunctionSays(ErrorDistribution error, DoubleUnaryOperator cdf) {
        double[] mw = sample(Weather.site("a", error));
        for (double errorMs = -2.5; errorMs < 3; errorMs += 0.5) {
            // One MW per m/s, and 5 MW at the forecast.
            double limit = 5 + errorMs;
            assertThat(share(mw, value -> value <= limit)).isCloseTo(cdf.applyAsDouble(errorMs), within(5e-4));
        }
    }

    @Test
    void calmRatedPowerAndCutOutAreExactAtoms() {
        double[] mw = sample(new WindSite("a", "B1", 10, 2, 12, 18, true, 11, new ErrorDistribution.Normal(0, 5)));
        double storm = 1 - NORMAL.cumulativeProbability(1.4);
        assertThat(share(mw, value -> value == 0)).isCloseTo(NORMAL.cumulativeProbability(-1.8) + storm, within(1e-4));
        assertThat(share(mw, value -> value == 10)).isCloseTo(NORMAL.probability(0.2, 1.4), within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1, 2})
    void theOnePercentTailsOfTenSitesAreAccurate(long seed) {
        var total = Quantiles.ofTotal(StatedWind.sample(Weather.fleet(10, 1, 0.6, WindLearning.DEFAULT), 32768, seed));
        var exact = new NormalDistribution(50, Math.sqrt(10 + 90 * 0.6));
        assertThat(exact.cumulativeProbability(total.q01())).isCloseTo(0.01, within(1e-4));
        assertThat(exact.cumulativeProbability(total.q99())).isCloseTo(0.99, within(1e-4));
    }

    @Test
    void ranksAreCorrelatedAsTheCopulaSaysUnlessAskedOtherwise() {
        var fleet = Weather.fleet(2, 1, 0.8, WindLearning.DEFAULT);
        assertThat(ranks(StatedWind.sample(fleet, 4096))).isCloseTo(6 / Math.PI * Math.asin(0.4), within(0.005));
        assertThat(ranks(StatedWind.sampleIndependent(fleet, 4096, 0))).isCloseTo(0, within(0.005));
    }

    @Test
    void aLeadingRunIsTheSmallerSampleAndIsBalanced() {
        var fleet = Weather.fleet(3, 1, 0.5, WindLearning.DEFAULT);
        double[] head = StatedWind.sample(fleet, 32768).head(1024).site(2);
        assertThat(head)
                .isEqualTo(StatedWind.sample(fleet, 1024).site(2))
                .isNotEqualTo(StatedWind.sample(fleet, 1024, 5).site(2));
        assertThat(StatUtils.mean(head)).isCloseTo(5, within(0.005));
    }

    @Test
    void twinsMoveTogether() {
        var wind = StatedWind.sample(Weather.fleet(3, 1, 1, WindLearning.DEFAULT), 256);
        assertThat(wind.site(0)).containsExactly(wind.site(2), within(1e-6));
    }

    @Test
    void aMatrixThatNoDistributionHasIsRepairedWithoutChangingTheMarginals() {
        var copula = new Copula(new double[][] {{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}});
        assertThat(copula.repaired()).isTrue();
        for (double[] scores : copula.scores(8192, 0)) {
            assertThat(StatUtils.variance(scores)).isCloseTo(1, within(0.01));
        }
    }

    @Test
    void theFastNormalFunctionsAgreeWithTheLibrary() {
        for (double z = -5; z < 5; z += 0.013) {
            assertThat(Gaussian.cdf(z)).isCloseTo(NORMAL.cumulativeProbability(z), within(1e-8));
            assertThat(Gaussian.quantile(NORMAL.cumulativeProbability(z))).isCloseTo(z, within(1e-6));
        }
    }

    private static double[] sample(WindSite site) {
        return StatedWind.sample(WindFleet.of(List.of(site), 0, WindLearning.DEFAULT), 32768)
                .site(0);
    }

    private static double share(double[] values, java.util.function.DoublePredicate test) {
        return (double) Arrays.stream(values).filter(test).count() / values.length;
    }

    private static double ranks(WindSamples wind) {
        return new SpearmansCorrelation().correlation(wind.site(0), wind.site(1));
    }
}
