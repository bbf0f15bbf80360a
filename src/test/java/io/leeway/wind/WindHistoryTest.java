package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.system.WindLearning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindHistoryTest {
    private static final String STORED_VERSION_1 =
            "010000019b771196807fc000004080000001408000000000019b76daa8003f0000000000000005265c0040f000007fc00000";

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theOrderOfArrivalAndRepeatsChangeNothing(long seed) {
        var random = new Random(seed);
        var updates = new ArrayList<UnaryOperator<WindHistory>>();
        for (int i = 0; i < 2000; i++) {
            var start = at(60 * random.nextInt(4) - 70);
            var reading = new Reading(
                    start.minusSeconds(3600L * (random.nextInt(60) - 3)),
                    null,
                    (double) random.nextInt(3),
                    random.nextBoolean());
            double available = random.nextInt(3) / 2.0;
            updates.add(history -> history.withForecast("a", start, reading));
            updates.add(history -> history.withObservation("a", start, reading));
            updates.add(history -> history.withAvailability("a", start, reading.issuedAt(), available));
        }
        var first = apply(WindHistory.EMPTY, updates);
        Collections.shuffle(updates, random);
        assertThat(apply(WindHistory.EMPTY, updates).entries().toList())
                .hasSize(4)
                .isEqualTo(first.entries().toList());
        assertThat(apply(first, updates)).isSameAs(first);
    }

    private static WindHistory apply(WindHistory start, List<UnaryOperator<WindHistory>> updates) {
        var history = start;
        for (var update : updates) {
            history = update.apply(history);
        }
        return history;
    }

    @Test
    void theLatestIssueWinsAndEarlierSnapshotsStayAsTheyWere() {
        var before = WindHistory.EMPTY.withForecast("a", at(30), Reading.speed(at(20), 7.1));
        var after = before.withForecast("a", at(30), Reading.speed(at(28), 8.3))
                .withForecast("a", at(30), Reading.speed(at(0), 5));
        assertThat(before.at("a", at(30)).forecast(at(30))).isEqualTo(Reading.speed(at(20), 7.1));
        assertThat(after.at("a", at(30)).forecast(at(30))).isEqualTo(Reading.speed(at(28), 8.3));
    }

    @Test
    void forecastsEveryTenMinutesAreThinnedToOnePerRangeOfLeads() {
        var history = WindHistory.EMPTY;
        for (int issue = 0; issue <= 600; issue++) {
            history = history.withForecast("a", at(100), Reading.speed(at(0).plusSeconds(600L * issue), 7));
        }
        var hour = history.at("a", at(100));
        assertThat(IntStream.range(0, hour.step.forecastCount()).mapToDouble(hour.step::leadHours))
                .containsExactly(0.0, 1.0, 3.0, 6.0, 12.0, 24.0, 48.0);
    }

    @Test
    void pruningToTheWindowLeavesTheModelAsItWas() {
        var weather = new Weather(
                        Weather.fleet(
                                2,
                                1.5,
                                0.7,
                                new WindLearning(WindLearning.Model.CONDITIONAL, WindLearning.Marginal.KERNEL, 500)),
                        1)
                .inPower(900);
        var whole = weather.outlook(850, 1);
        weather.history = weather.history.since(WindHistory.windowStart(weather.fleet, at(849)));
        assertThat(weather.history.entries()).hasSize(2 * (900 - 349));
        assertThat(weather.outlook(850, 1).samples().site(1))
                .isEqualTo(whole.samples().site(1));
    }

    @Test
    void anHourStoredInVersionOneStillReads() {
        var hour = WindHistory.EMPTY
                .withForecast("a", at(0), Reading.speed(at(-24), 7.5))
                .withObservation("a", at(0), new Reading(at(1), null, 4.0, true))
                .withCap("a", at(0), 4.0)
                .withAvailability("a", at(0), at(0), 0.5)
                .at("a", at(0));
        assertThat(SiteHour.fromBytes(HexFormat.of().parseHex(STORED_VERSION_1)))
                .isEqualTo(hour);
        assertThat(SiteHour.fromBytes(hour.toBytes())).isEqualTo(hour);
        assertThatThrownBy(() -> SiteHour.fromBytes(HexFormat.of().parseHex("02" + STORED_VERSION_1.substring(2))))
                .hasMessageContaining("version");
    }
}
