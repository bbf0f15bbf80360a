package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.study.Coverage;
import io.leeway.system.WindLearning;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The stated quantiles against what then happens, each hour predicted from its past alone. */
class CalibrationTest {
    private static final int CHANGE = 4400;
    private static final int MONTH = 720;

    @Test
    void whenTheSpreadDoublesDriftRisesWithinThreeDaysAndCoverageReturnsWithinAMonth() {
        var weather = new Weather(Weather.fleet(3, 0.9, 0.7, WindLearning.DEFAULT), 21);
        Weather.Value observedMs = (site, hour) -> Math.max(
                0,
                weather.observedMs(site, hour)
                        + (hour < CHANGE ? 0 : weather.observedMs(site, hour) - weather.forecastMs(site, hour)));
        weather.fill(CHANGE + 2 * MONTH, Reading::speed, weather::forecastMs, observedMs);

        assertThat(IntStream.range(0, 10)
                        .mapToDouble(
                                day -> calibration(weather, CHANGE - 72 * day).drift()))
                .allMatch(drift -> drift < 0.5);
        assertThat(calibration(weather, CHANGE + 73).drift()).isGreaterThan(0.75);
        var healed = weather.coverage(
                CHANGE + MONTH / 2,
                CHANGE + 3 * MONTH / 2,
                3,
                (site, hour) -> weather.fleet.sites().get(site).powerMw(observedMs.at(site, hour)));
        assertThat(1 - healed.belowQ05() - healed.aboveQ95()).isBetween(0.86, 0.95);
        assertThat(calibration(weather, CHANGE + MONTH).coverage90()).isBetween(0.86, 0.94);
    }

    @Test
    void aProviderWithANewBiasIsHealedWithinAMonth() {
        var weather = new Weather(Weather.threeSites(), 22);
        weather.fill(
                CHANGE + 2 * MONTH,
                Reading::speed,
                (site, hour) -> weather.forecastMs(site, hour) * (hour < CHANGE ? 1 : 0.7),
                weather::observedMs);
        assertThat(weather.coverage(CHANGE + MONTH / 2, CHANGE + 3 * MONTH / 2, 3, weather::observedMw)
                        .aboveQ95())
                .isLessThan(0.08);
    }

    @Test
    void aYearOfPowerMeteredUnderCapsKeepsTheUpperTail() {
        var weather = new Weather(Weather.threeSites(), 23);
        int end = MONTH + 8760;
        Weather.Value capMw = (site, hour) -> site < 2 && weather.forecastMw(2, hour) > 4 ? 5.5 + site : 10;
        weather.inPower(end, (site, hour) -> Math.min(capMw.at(site, hour), weather.observedMw(site, hour)));
        var unaware = weather.coverage(MONTH, end, 199, weather::observedMw);
        for (int hour = 0; hour < end; hour++) {
            weather.history =
                    weather.history.withCap("a", at(hour), capMw.at(0, hour)).withCap("b", at(hour), capMw.at(1, hour));
        }
        Coverage aware = weather.coverage(MONTH, end, 29, weather::observedMw);
        assertThat(unaware.aboveQ95WhenWindy()).isGreaterThan(0.15);
        assertThat(aware.aboveQ95()).isBetween(0.015, 0.07);
        assertThat(aware.aboveQ95WhenWindy()).isLessThan(0.07);
        assertThat(aware.aboveQ99()).isLessThan(0.02);
    }

    private static Calibration calibration(Weather weather, int hour) {
        return Objects.requireNonNull(weather.outlook(hour, 1).calibration());
    }
}
