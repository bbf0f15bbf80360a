package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static io.leeway.wind.Weather.width;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.leeway.system.WindLearning;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** History as farms really send it. */
class FieldDataTest {
    private static final int HOURS = 1700;
    private final Weather weather = new Weather(Weather.threeSites(), 11);
    private final int hour = weather.middlingHour(1500);
    private final WindOutlook clean =
            new Weather(Weather.threeSites(), 11).inPower(HOURS).outlook(hour, 1);

    @Test
    void gapsLeaveTheModelMuchAsItWas() {
        var random = new Random(1);
        weather.inPower(
                HOURS, (site, t) -> random.nextInt(5) == 0 || t / 100 == 6 ? Double.NaN : weather.observedMw(site, t));
        assertThat(weather.outlook(hour, 1).source()).isEqualTo(ModelSource.LEARNED);
        var whole = new Weather(weather.fleet, 11).inPower(HOURS).coverage(1200, HOURS, 5, weather::observedMw);
        assertThat(weather.coverage(1200, HOURS, 5, weather::observedMw).pinball())
                .isCloseTo(whole.pinball(), withinPercentage(15));
    }

    @Test
    void lateObservationsWidenTheOutlookUntilTheyCome() {
        weather.inPower(HOURS, (site, t) -> t > hour - 30 ? Double.NaN : weather.observedMw(site, t));
        assertThat(width(weather.outlook(hour, 1).totalMw())).isGreaterThan(1.25 * width(clean.totalMw()));
        assertThat(weather.inPower(HOURS).outlook(hour, 1).totalMw()).isEqualTo(clean.totalMw());
    }

    @Test
    void aCorrectionUndoesAWrongObservation() {
        weather.inPower(HOURS, (site, t) -> site == 0 && t == hour - 2 ? 0 : weather.observedMw(site, t));
        assertThat(weather.outlook(hour, 1).totalMw().q50())
                .isLessThan(clean.totalMw().q50() - 1);
        weather.history = weather.history.withObservation(
                "a", at(hour - 2), Reading.power(at(hour), weather.observedMw(0, hour - 2)));
        assertThat(weather.outlook(hour, 1).totalMw()).isEqualTo(clean.totalMw());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.234})
    void aStuckSensorIsNamedAndTreatedAsAGap(double stuckMw) {
        var silent = new Weather(weather.fleet, 11)
                .inPower(HOURS, (site, t) -> site == 1 && t > hour - 200 ? Double.NaN : weather.observedMw(site, t));
        var outlook = weather.inPower(
                        HOURS, (site, t) -> site == 1 && t > hour - 200 ? stuckMw : weather.observedMw(site, t))
                .outlook(hour, 1);
        assertThat(outlook.reasons())
                .singleElement()
                .asString()
                .startsWith("b: ")
                .contains("stuck");
        assertThat(outlook.totalMw()).isEqualTo(silent.outlook(hour, 1).totalMw());
        assertThat(clean.reasons()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 10})
    void aConstantFarmIsLearnedAsConstant(double mw) {
        weather.fill(
                HOURS,
                Reading::power,
                (site, t) -> site == 2 ? mw : weather.forecastMw(site, t),
                (site, t) -> site == 2 ? mw : weather.observedMw(site, t));
        var outlook = weather.outlook(hour, 1);
        assertThat(outlook.reasons()).isEmpty();
        assertThat(outlook.sites().get(2).availableMw().q01()).isCloseTo(mw, within(0.05));
        assertThat(outlook.sites().get(2).availableMw().q99()).isCloseTo(mw, within(0.05));
        assertThat(width(outlook.sites().get(0).availableMw()))
                .isCloseTo(width(clean.sites().get(0).availableMw()), withinPercentage(20));
    }

    @Test
    void twinFarmsStayTwins() {
        weather.fill(
                HOURS,
                Reading::power,
                (site, t) -> weather.forecastMw(site / 2, t),
                (site, t) -> weather.observedMw(site / 2, t));
        var outlook = weather.outlook(hour, 1);
        assertThat(outlook.reasons()).isEmpty();
        assertThat(outlook.rankCorrelation().get(0).get(1)).isCloseTo(1, within(1e-9));
        assertThat(outlook.samples().site(0)).containsExactly(outlook.samples().site(1), within(1e-4));
    }

    @Test
    void aNewFarmKeepsTheSystemFilesErrorBesideLearnedOnes() {
        var outlook = weather.inPower(HOURS, (site, t) -> site == 2 ? Double.NaN : weather.observedMw(site, t))
                .outlook(hour, 1);
        assertThat(outlook.source()).isEqualTo(ModelSource.BLENDED);
        assertThat(outlook.reasons()).isEmpty();
        assertThat(outlook.notes()).singleElement().asString().startsWith("c: ");
        assertThat(width(outlook.sites().get(2).availableMw())).isCloseTo(2 * 1.645 * 1.5, within(0.01));
        assertThat(width(outlook.sites().get(0).availableMw())).isLessThan(4);
    }

    @Test
    void aDeratingScalesTheHourAndIsNotLearnedAsAnError() {
        weather.inPower(HOURS, (site, t) -> weather.observedMw(site, t) * (site == 0 && t > 900 ? 0.5 : 1));
        for (int t = 901; t < HOURS; t++) {
            weather.history = weather.history.withAvailability("a", at(t), at(0), 0.5);
        }
        assertThat(weather.outlook(hour, 1).sites().get(0).availableMw().q95())
                .isCloseTo(clean.sites().get(0).availableMw().q95() / 2, within(1e-3));
    }

    @Test
    void aFlagAndACapThatWasSentMeanTheSame() {
        var flagged = new Weather(weather.fleet, 11).inPower(HOURS);
        weather.inPower(HOURS, (site, t) -> Math.min(site == 0 ? 4 : 10, weather.observedMw(site, t)));
        for (int t = 0; t < HOURS; t++) {
            if (weather.observedMw(0, t) >= 4) {
                weather.history = weather.history.withCap("a", at(t), 4.0);
                flagged.history = flagged.history.withObservation("a", at(t), new Reading(at(t + 2), null, 4.0, true));
            }
        }
        var outlook = weather.outlook(hour, 1);
        assertThat(outlook.totalMw()).isEqualTo(flagged.outlook(hour, 1).totalMw());
        assertThat(outlook.sites().get(0).availableMw().q95()).isGreaterThan(5);
        assertThat(outlook.reasons()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStormNearCutOutGivesEitherAllOrNothing(boolean observedInSpeed) {
        weather.fill(
                HOURS,
                Reading::speed,
                weather::forecastMs,
                observedInSpeed ? weather::observedMs : (site, t) -> Double.NaN);
        for (int t = 0; t < HOURS && !observedInSpeed; t++) {
            weather.history =
                    weather.history.withObservation("a", at(t), Reading.power(at(t + 1), weather.observedMw(0, t)));
        }
        for (int t = hour - 2; t <= hour + 1; t++) {
            for (var site : weather.fleet.sites()) {
                weather.history = weather.history.withForecast(site.id(), at(t), Reading.speed(at(t - 23), 25));
            }
        }
        var storm = weather.outlook(hour, 30).sites().get(0).availableMw();
        assertThat(storm.q05()).isZero();
        assertThat(storm.q95()).isEqualTo(10);
    }

    @Test
    void correlationsLearnedFromDifferentSpellsAreRepairedAndReported() {
        // a = b in the first third, b = c in the second, and a = -c in the last.
        weather.fill(
                3000,
                Reading::speed,
                (site, t) -> 7,
                (site, t) -> site == (t / 1000 + 2) % 3
                        ? Double.NaN
                        : 7
                                + (t >= 2000 && site == 2 ? -1 : 1)
                                        * (weather.observedMs(0, t) - weather.forecastMs(0, t)));
        var outlook = weather.outlook(2990, 1);
        assertThat(outlook.reasons()).singleElement().asString().contains("repaired");
        assertThat(width(outlook.totalMw())).isBetween(1.0, 15.0);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void anyMixtureOfFaultsGivesPowerWithinTheRatings(long seed) {
        var random = new Random(seed);
        for (int trial = 0; trial < 25; trial++) {
            var learning = new WindLearning(
                    anyOf(WindLearning.Model.values(), random),
                    anyOf(WindLearning.Marginal.values(), random),
                    24 << random.nextInt(5));
            var spoilt = new Weather(Weather.fleet(1 + random.nextInt(3), 1.5, 0.5, learning), seed);
            spoilt.fleet.sites().forEach(site -> spoil(spoilt, site.id(), random));
            var wind = spoilt.outlook(380 + random.nextInt(30), random.nextInt(120) - 5)
                    .samples();
            for (int site = 0; site < wind.sites(); site++) {
                assertThat(Arrays.stream(wind.site(site)).allMatch(mw -> mw >= 0 && mw <= 10))
                        .as("trial %d", trial)
                        .isTrue();
            }
        }
    }

    private static <T> T anyOf(T[] choices, Random random) {
        return choices[random.nextInt(choices.length)];
    }

    private static void spoil(Weather spoilt, String id, Random random) {
        double[] odd = {0, 10, 4, 70, -0.1};
        double oddShare = random.nextInt(3) / 2.0;
        int oddKinds = 1 + random.nextInt(odd.length);
        double missing = random.nextInt(3) * 0.4;
        double flagged = random.nextInt(4) / 3.0;
        int units = random.nextInt(3);
        for (int t = 0; t < 400; t++) {
            for (boolean forecast : new boolean[] {true, false}) {
                double value =
                        random.nextDouble() < oddShare ? odd[random.nextInt(oddKinds)] : 10 * random.nextDouble();
                var reading = (units == 2 ? random.nextBoolean() : units == 1)
                        ? Reading.speed(at(t - random.nextInt(50)), Math.abs(value))
                        : new Reading(at(t - random.nextInt(50)), null, value, random.nextDouble() < flagged);
                if (random.nextDouble() >= (forecast ? missing / 4 : missing)) {
                    spoilt.history = forecast
                            ? spoilt.history.withForecast(id, at(t), reading)
                            : spoilt.history.withObservation(id, at(t), reading);
                }
            }
        }
    }
}
