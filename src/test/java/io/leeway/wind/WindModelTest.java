package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static io.leeway.wind.Weather.width;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import io.leeway.system.WindLearning.Marginal;
import io.leeway.system.WindLearning.Model;
import io.leeway.wind.WindModel.Unfed;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WindModelTest {
    private static final double NINETY_PERCENT_SDS = 2 * 1.645;

    @Test
    void withNoHistoryItIsTheSystemFilesModel() {
        var fleet = Weather.threeSites();
        var outlook = WindModel.fit(fleet, WindHistory.EMPTY, at(0), Unfed.SYSTEM_FILE)
                .outlook(at(1), 1024);
        assertThat(outlook.samples().site(1))
                .isEqualTo(StatedWind.sample(fleet, 1024).site(1));
        assertThat(outlook.source()).isEqualTo(ModelSource.SYSTEM_FILE);
        assertThat(outlook.reasons()).isEmpty();
        assertThat(outlook.calibration()).isNull();
    }

    @Test
    void aSystemWithNoWindHasOneOutcome() {
        var outlook = WindModel.fit(WindFleet.NONE, WindHistory.EMPTY, at(0), Unfed.WIDE_SPREAD)
                .outlook(at(1), 1024);
        assertThat(outlook.samples().count()).isOne();
        assertThat(outlook.totalMw().q99()).isZero();
    }

    @Test
    void anHourWithNoForecastIsWideAndSaysSo() {
        var fleet = Weather.threeSites();
        var live = WindModel.fit(fleet, WindHistory.EMPTY, at(0), Unfed.WIDE_SPREAD)
                .outlook(at(1), 1024);
        assertThat(live.reasons()).hasSize(3).allMatch(reason -> reason.contains("no wind forecast"));
        assertThat(width(live.totalMw())).isGreaterThan(28);

        var fedOnce = WindHistory.EMPTY.withForecast("b", at(0), Reading.speed(at(-1), 7));
        var offline = WindModel.fit(fleet, fedOnce, at(0), Unfed.SYSTEM_FILE).outlook(at(1), 1024);
        assertThat(offline.reasons()).singleElement().asString().startsWith("b: no wind forecast");
    }

    @Test
    void historyTakesOverFromAWrongSystemFileWithoutAJump() {
        var truth = new Weather(Weather.fleet(2, 1, 0.8, WindLearning.DEFAULT), 1);
        var weather = new Weather(Weather.fleet(2, 2.5, 0, WindLearning.DEFAULT), 1)
                .fill(
                        1100,
                        Reading::speed,
                        (site, hour) -> 7,
                        (site, hour) -> 7 + truth.observedMs(site, hour) - truth.forecastMs(site, hour));
        var outlooks = IntStream.range(0, 90)
                .mapToObj(step -> weather.outlook(200 + 10 * step, 200))
                .toList();
        double[] widths = outlooks.stream()
                .mapToDouble(outlook -> width(outlook.sites().get(0).availableMw()))
                .toArray();
        assertThat(outlooks.stream().map(WindOutlook::source).distinct()).containsExactly(ModelSource.values());
        assertThat(widths[0]).isCloseTo(2.5 * NINETY_PERCENT_SDS, within(0.01));
        assertThat(widths[89]).isCloseTo(NINETY_PERCENT_SDS, withinPercentage(30));
        IntStream.range(1, 90)
                .forEach(step -> assertThat(widths[step]).isCloseTo(widths[step - 1], withinPercentage(20)));
        assertThat(outlooks.get(89).rankCorrelation().get(0).get(1)).isCloseTo(0.79, within(0.1));
    }

    @Test
    void theLatestErrorCountsForLessAsItAges() {
        var weather = new Weather(Weather.fleet(1, 1, 0, WindLearning.DEFAULT), 2);
        weather.fill(
                4100,
                Reading::speed,
                (site, hour) -> 7,
                (site, hour) -> hour == 3999 || hour == 3998
                        ? 9.5
                        : 7 + weather.observedMs(site, hour) - weather.forecastMs(site, hour));
        // The generator's errors fall by e in eight hours.
        for (int lead : new int[] {1, 7, 40}) {
            double kept = Math.exp(-(lead + 1) / 8.0);
            var mw = weather.outlook(4000 + lead, lead).totalMw();
            assertThat(mw.q50() - 5).isCloseTo(2.5 * kept, within(0.4));
            assertThat(width(mw)).isCloseTo(NINETY_PERCENT_SDS * Math.sqrt(1 - kept * kept), withinPercentage(20));
        }
    }

    @Test
    void aForecastOfShortLeadIsTrustedMoreWhereHistoryHasSeveralLeads() {
        var learning = new WindLearning(Model.UNCONDITIONAL, Marginal.NORMAL, 4380);
        var weather = new Weather(Weather.fleet(1, 1, 0, learning), 3).inSpeed(3000);
        for (int hour = 0; hour < 3000; hour++) {
            var issue = at(hour - 1);
            weather.history = weather.history.withForecast(
                    "a", at(hour), Reading.speed(issue, weather.generator.forecastMs(0, at(hour), issue)));
        }
        weather.history = weather.history
                .withForecast("a", at(3001), Reading.speed(at(3000), 7))
                .withForecast("a", at(3024), Reading.speed(at(3000), 7));
        double ratio = width(weather.outlook(3001, 1).totalMw())
                / width(weather.outlook(3024, 24).totalMw());
        assertThat(ratio).isCloseTo(0.617, within(0.02));
    }

    @Test
    void theSpreadFollowsTheForecastLevelUnlessThePublishedModelIsChosen() {
        for (var model : Model.values()) {
            var random = new Random(4);
            var weather = new Weather(Weather.fleet(1, 1, 0, new WindLearning(model, Marginal.KERNEL, 4380)), 4);
            Weather.Value forecast = (site, hour) -> hour % 2 == 0 ? 5 : 9;
            weather.fill(
                    3100,
                    Reading::speed,
                    forecast,
                    (site, hour) -> forecast.at(site, hour) + random.nextGaussian() * (hour % 2 == 0 ? 0.3 : 1.2));
            double ratio = width(weather.outlook(3001, 1).totalMw())
                    / width(weather.outlook(3002, 2).totalMw());
            assertThat(ratio).isCloseTo(model == Model.CONDITIONAL ? 4 : 1, withinPercentage(25));
        }
    }

    @ParameterizedTest
    @EnumSource(Marginal.class)
    void eachFamilyRecoversSkewedErrors(Marginal family) {
        var random = new Random(5);
        var weather = new Weather(Weather.fleet(1, 3, 0, new WindLearning(Model.UNCONDITIONAL, family, 4380)), 5)
                .fill(
                        4400,
                        Reading::speed,
                        (site, hour) -> 7,
                        (site, hour) -> 3 + 4 * Math.exp(0.15 * random.nextGaussian()));
        var mw = weather.outlook(4390, 1).totalMw();
        assertThat(mw.q05()).isCloseTo(1 + 4 * Math.exp(-0.15 * 1.645), within(0.12));
        assertThat(mw.q95()).isCloseTo(1 + 4 * Math.exp(0.15 * 1.645), within(0.12));
    }

    @Test
    void itReadsNothingOfHoursThatHaveNotEnded() {
        var weather = new Weather(Weather.threeSites(), 6).inPower(1000);
        var before = weather.outlook(901, 1);
        weather.history = weather.history.withObservation("a", at(900), Reading.power(at(990), 0.123));
        assertThat(weather.outlook(901, 1).samples().site(0))
                .isEqualTo(before.samples().site(0));
        weather.history = weather.history.withObservation("a", at(899), Reading.power(at(990), 0.123));
        assertThat(weather.outlook(901, 1).samples().site(0))
                .isNotEqualTo(before.samples().site(0));
    }

    @Test
    void itDependsOnNeitherTheDateNorWhatItWasAskedBefore() {
        var weather = new Weather(Weather.threeSites(), 7).inPower(1000);
        var shifted = WindHistory.EMPTY;
        for (var entry : weather.history.entries().toList()) {
            shifted = shifted.with(
                    entry.site(),
                    entry.start().plusSeconds(3600 * 1001),
                    SiteHour.fromBytes(entry.hour().toBytes()));
        }
        var model = WindModel.fit(weather.fleet, shifted, at(1901).plusSeconds(1800), Unfed.WIDE_SPREAD);
        model.outlook(at(1920), 64);
        assertThat(model.outlook(at(1902), 2048)).usingRecursiveComparison().isEqualTo(weather.outlook(901, 1));
    }

    @Test
    void independentSitesGiveANarrowerTotal() {
        var weather = new Weather(Weather.threeSites(), 8).inSpeed(1500);
        int hour = weather.middlingHour(1200);
        var model = WindModel.fit(weather.fleet, weather.history, at(hour - 1), Unfed.WIDE_SPREAD);
        double ratio = width(model.independentOutlook(at(hour), 2048).totalMw())
                / width(model.outlook(at(hour), 2048).totalMw());
        assertThat(ratio).isCloseTo(Math.sqrt(3 / (3 + 6 * 0.7)), within(0.1));
    }

    @Test
    void aLoneSiteIsTheSameWhetherOrNotSitesAreIndependent() {
        var weather = new Weather(Weather.fleet(1, 1.5, 0, WindLearning.DEFAULT), 8).inSpeed(1500);
        int hour = weather.middlingHour(1200);
        var model = WindModel.fit(weather.fleet, weather.history, at(hour - 1), Unfed.WIDE_SPREAD);
        assertThat(model.independentOutlook(at(hour), 2048).totalMw())
                .isEqualTo(model.outlook(at(hour), 2048).totalMw());
    }
}
