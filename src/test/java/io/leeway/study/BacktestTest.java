package io.leeway.study;

import static io.leeway.study.Examples.at;
import static io.leeway.study.Examples.forecast;
import static io.leeway.study.Examples.observation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.ScheduleJson;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.Price;
import io.leeway.operation.InputMessage.PriceValue;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.physics.Expectations;
import io.leeway.system.EnergySystem;
import io.leeway.wind.Quantiles;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final int FIRST = 800;
    private final EnergySystem system = Examples.system("six-hub-year");
    private final List<InputMessage> history = Examples.history(system, FIRST + 40);

    @Test
    void nothingThatBecomesKnownAfterADecisionChangesIt() {
        var settings = BacktestSettings.hourly(at(FIRST), at(FIRST + 4), HOUR);
        var before = messages(history, settings);

        // The third hour is decided at FIRST + 1. All of this is news after that, whatever its date claims.
        var changed = new ArrayList<>(history);
        changed.removeIf(message -> message instanceof InputMessage.WindObservation
                && message.issuedAt().isAfter(at(FIRST + 1)));
        for (int hour = FIRST - 50; hour < FIRST + 10; hour++) {
            changed.add(forecast(system, 0, hour, FIRST + 2, 7.9));
            changed.add(observation(system, 1, hour, hour > FIRST ? FIRST : FIRST + 2, 6.9));
        }
        changed.add(new Price(system.id(), at(FIRST + 2), List.of(price(FIRST + 2, -50))));
        var after = messages(changed, settings);

        assertThat(after.subList(0, 3)).isEqualTo(before.subList(0, 3));
        assertThat(after.get(3)).isNotEqualTo(before.get(3));
    }

    @Test
    void solvingHoursSideBySideGivesWhatAnOperationGivesOneAtATime() {
        var operation = new Operation(system, OperationSettings.OFFLINE);
        var expected = new ArrayList<String>();
        for (int hour = FIRST; hour < FIRST + 5; hour++) {
            var now = at(hour - 1);
            history.stream().filter(message -> !message.issuedAt().isAfter(now)).forEach(operation::accept);
            operation.plan(now, at(hour), 1).forEach(schedule -> expected.add(json(schedule)));
        }
        assertThat(messages(history, BacktestSettings.hourly(at(FIRST), at(FIRST + 5), HOUR)))
                .isEqualTo(expected);
    }

    @Test
    void aPlanThatStandsForSeveralHoursIsMadeBeforeTheFirst() {
        var issued = new ArrayList<Instant>();
        new Backtest(system, history, new BacktestSettings(at(FIRST), at(FIRST + 3), HOUR, 24, 2, false))
                .run(Policy.POINT_FORECAST, hour -> issued.add(hour.issuedAt()), Progress.NONE);
        assertThat(issued).containsExactly(at(FIRST - 1), at(FIRST - 1), at(FIRST + 1));
    }

    @Test
    void aGaleThatWasForecastAsABreezeBreaksOnlyThePoliciesThatDidNotKnow() {
        var export = Examples.system("six-hub-export");
        var messages = new ArrayList<InputMessage>();
        for (int site = 0; site < 2; site++) {
            messages.add(forecast(export, site, 0, -24, 5.5));
            messages.add(observation(export, site, 0, 1, 10));
            messages.add(forecast(export, site, 1, -24, 5.5));
        }
        var backtest = new Backtest(export, messages, BacktestSettings.hourly(at(0), at(2), HOUR));
        var trusting = backtest.run(Policy.POINT_FORECAST, hour -> {}, Progress.NONE);
        var knowing = backtest.run(Policy.PERFECT_FORESIGHT, hour -> {}, Progress.NONE);

        assertThat(trusting.hours()).hasSize(2);
        assertThat(trusting.outcomes())
                .singleElement()
                .extracting(Scorecard.Outcome::windMw)
                .isEqualTo(20.0);
        assertThat(trusting.limits()).anySatisfy(limit -> {
            assertThat(limit.id()).isEqualTo("L34");
            assertThat(limit.promised()).isZero();
            assertThat(limit.realised()).isOne();
        });
        assertThat(knowing.limits()).isEmpty();
        assertThat(knowing.total(Expectations::curtailmentMwh)).isGreaterThan(5);
        assertThat(knowing.total(Expectations::cost))
                .isCloseTo(knowing.hours().get(0).expectedCost(), within(1e-6));
    }

    @Test
    void aMeterShowsTheModelOnlyThePowerUnderTheCap() {
        var negative = Examples.system("six-hub-negative");
        var messages = Examples.history(negative, FIRST + 8);
        for (boolean metered : new boolean[] {true, false}) {
            var seen = new ArrayList<HourSchedule>();
            var card = new Backtest(
                            negative, messages, new BacktestSettings(at(FIRST), at(FIRST + 5), HOUR, 1, 1, metered))
                    .run(Policy.LEEWAY, seen::add, Progress.NONE);
            // At negative prices every cap is zero, so a meter adds no usable hours.
            assertThat(seen.get(4).wind().historyHours() - seen.get(1).wind().historyHours())
                    .isEqualTo(metered ? 0 : 3);
            assertThat(card.total(Expectations::curtailmentMwh))
                    .isCloseTo(
                            card.outcomes().stream()
                                    .mapToDouble(Scorecard.Outcome::windMw)
                                    .sum(),
                            within(1e-6));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void storeLevelsCarryFromHourToHourAndStartsArePaidFor(int replanHours) {
        var stores = Examples.system("six-hub-stores");
        var messages = new ArrayList<InputMessage>();
        for (int hour = 0; hour < 8; hour++) {
            messages.add(new Price(stores.id(), at(-24), List.of(price(hour, hour % 3 == 0 ? 20 : 200))));
            for (int site = 0; site < 2; site++) {
                messages.add(forecast(stores, site, hour, -24, 1));
                messages.add(observation(stores, site, hour, hour + 1, 1));
            }
        }
        var hours = new ArrayList<HourSchedule>();
        var card = new Backtest(stores, messages, new BacktestSettings(at(0), at(3), HOUR, 4, replanHours, false))
                .run(Policy.PERFECT_FORESIGHT, hours::add, Progress.NONE);

        var tank = Objects.requireNonNull(stores.hubs().get(0).heatStore());
        double level = tank.initialMwh();
        for (var hour : hours) {
            level = tank.levelAfter(level, hour.plan().setpoints().hubs().get(0).heatStoreMw());
            assertThat(hour.plan().stores().get(0).heatStoreMwh()).isCloseTo(level, within(1e-4));
        }
        assertThat(hours)
                .hasSize(3)
                .anyMatch(hour -> Math.abs(hour.plan().setpoints().hubs().get(0).heatStoreMw()) > 0.1);
        assertThat(hours).anyMatch(hour -> hour.plan().setpoints().hubs().get(0).chpGasMw() > 0);
        assertThat(card.total(Expectations::cost))
                .isCloseTo(
                        card.hours().stream()
                                .mapToDouble(Scorecard.Hour::expectedCost)
                                .sum(),
                        within(1e-3));
    }

    @Test
    void coverageCountsEachTailAndThePinballLoss() {
        var stated = new Quantiles(1, 2, 5, 8, 9);
        var coverage = Coverage.of(
                List.of(
                        new Coverage.Trial(1, stated, 0),
                        new Coverage.Trial(2, stated, 5),
                        new Coverage.Trial(3, stated, 8.5)),
                system.wind());
        double losses = (0.99 + 1.9 + 0.4 + 0.09) + (0.04 + 0.15 + 0.15 + 0.04) + (0.075 + 0.325 + 0.475 + 0.005);
        assertThat(coverage)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
                .isEqualTo(new Coverage(3, 1 / 3.0, 1 / 3.0, 1 / 3.0, 0, 1, losses / 12 / 21));
    }

    private static PriceValue price(int hour, double perMwh) {
        return new PriceValue(at(hour), perMwh, perMwh - 10, null, null);
    }

    private List<String> messages(List<InputMessage> inputs, BacktestSettings settings) {
        var published = new ArrayList<String>();
        new Backtest(system, inputs, settings).run(Policy.LEEWAY, hour -> published.add(json(hour)), Progress.NONE);
        return published;
    }

    private static String json(HourSchedule hour) {
        return ScheduleJson.setpoints(hour) + ScheduleJson.risk(hour);
    }

    private List<HourSchedule> onDaemonCadence(List<InputMessage> given) {
        var stood = new ArrayList<HourSchedule>();
        var settings = new BacktestSettings(
                at(FIRST), at(FIRST + 3), Duration.ZERO, 2, BacktestSettings.EVERY_STEP, false, true);
        new Backtest(system, given, settings).run(Policy.LEEWAY, stood::add, (stage, done, all) -> {});
        return stood;
    }

    @Test
    void onTheDaemonsCadenceAStepIsScoredOnTheSetpointsThatStoodLongestInIt() {
        var plain = onDaemonCadence(history);
        var hub = system.hubs().get(0).id();
        var changed = new ArrayList<>(history);
        for (int hour = 1; hour <= 2; hour++) {
            var fixed = new InputMessage.AssetValue(
                    at(FIRST + hour), null, null, null, null, null, 0.123, null, null, null);
            changed.add(new InputMessage.Asset(
                    system.id(),
                    at(FIRST + hour).plusSeconds(hour == 1 ? 3000 : 600),
                    InputMessage.AssetUnit.CHP,
                    hub,
                    List.of(fixed)));
        }

        var ordered = onDaemonCadence(changed);

        assertThat(plain).map(HourSchedule::start).containsExactly(at(FIRST), at(FIRST + 1), at(FIRST + 2));
        assertThat(ordered.subList(0, 2)).isEqualTo(plain.subList(0, 2));
        assertThat(ordered.get(2).plan().setpoints().hubs().get(0).chpGasMw()).isEqualTo(0.123);
        assertThat(ordered.get(2).issuedAt()).isEqualTo(at(FIRST + 2).plusSeconds(600));
    }
}
