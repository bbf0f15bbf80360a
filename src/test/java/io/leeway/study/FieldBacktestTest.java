package io.leeway.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.HourSchedule;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.physics.Expectations;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import io.leeway.system.LoadErrors;
import io.leeway.system.Store;
import io.leeway.system.TimeGrid;
import io.leeway.system.WindFleet;
import io.leeway.system.internal.Controllers;
import io.leeway.wind.internal.invented.InventedSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A wind farm and a solar farm behind a line of 4 MW with no impedance, beside a load of 1 MW, in quarter hours. */
class FieldBacktestTest {
    private static final Instant NOON = Instant.parse("2026-06-15T10:00:00Z");
    private static final Duration QUARTER = Duration.ofMinutes(15);
    private static EnergySystem system;

    @BeforeAll
    static void load(@TempDir Path folder) throws IOException {
        system = SystemFile.read(Files.writeString(folder.resolve("s.yaml"), """
    id: s
    timeZone: Europe/Berlin
    stepMinutes: 15
    prices: {currency: EUR, import: 100, export: 60, gas: 40}
    electricity:
      baseKv: 20
      grid: {bus: A}
      lines: [{id: L, from: A, to: B, rOhm: 0, xOhm: 0.001, limitMw: 4}]
      loads: [{bus: B, activeMw: 1}]
      loadError: {sdShare: 0.1}
    wind:
      sites: [{id: w, bus: B, ratedMw: 8, cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastMs: 8, error: {sd: 1.5}}]
    solar:
      sites: [{id: sun, bus: B, ratedMw: 2, curtailable: false, forecastMw: 0}]
    """));
    }

    private static Instant at(int step) {
        return NOON.plus(QUARTER.multipliedBy(step));
    }

    private static List<InputMessage.WindValue> power(int step, double mw) {
        return List.of(new InputMessage.WindValue(at(step), null, mw, false, at(step + 1)));
    }

    private static InputMessage demand(int step, Instant issuedAt, Double forecast, Double observed) {
        return new InputMessage.Load(
                "s",
                issuedAt,
                InputMessage.LoadPlace.FEEDER,
                "A",
                List.of(new InputMessage.LoadValue(
                        at(step), null, null, null, null, forecast, null, null, observed, null, at(step + 1))));
    }

    /** Forecasts of 3 MW of wind, 1 MW of sun and the whole load, and readings that claim to be as old. */
    private static List<InputMessage> step(int step, double windMw, double sunMw, double scale) {
        var early = at(step - 96);
        return List.of(
                new InputMessage.WindForecast("s", early, "w", power(step, 3)),
                new InputMessage.WindForecast("s", early, "sun", power(step, 1)),
                new InputMessage.WindObservation("s", early, "w", power(step, windMw)),
                new InputMessage.WindObservation("s", early, "sun", power(step, sunMw)),
                demand(step, early, 1.0, scale));
    }

    private static List<InputMessage> steps(int from, int to, IntFunction<List<InputMessage>> step) {
        return IntStream.range(from, to).mapToObj(step).flatMap(List::stream).toList();
    }

    private static BacktestSettings settings(Instant from, Instant to) {
        return new BacktestSettings(from, to, Duration.ZERO, 24, BacktestSettings.EVERY_STEP, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wind", "sun", "demand"})
    void aStepKnowsTheReadingOfTheOneThatHasJustEndedAndNoLater(String changed) {
        var invented = new InventedSite(system, 1);
        IntFunction<List<String>> publishedWithChangeIn = odd -> {
            var messages = steps(-12 * 96, 3, step -> {
                double factor = step >= odd ? 0.5 : 1;
                return step(
                        step,
                        0.4 * invented.windObservedMs(0, at(step)) * (changed.equals("wind") ? factor : 1),
                        (0.3 + invented.sunObservedMw(0, at(step))) * (changed.equals("sun") ? factor : 1),
                        invented.demandObserved(0, at(step)) * (changed.equals("demand") ? factor : 1));
            });
            var published = new ArrayList<String>();
            new Backtest(system, messages, settings(at(0), at(3)))
                    .run(
                            Policy.LEEWAY,
                            step -> published.add(ScheduleJson.setpoints(step) + ScheduleJson.risk(step)),
                            Progress.NONE);
            return published;
        };
        var before = publishedWithChangeIn.apply(3);
        var after = publishedWithChangeIn.apply(1);
        assertThat(after.subList(0, 2)).isEqualTo(before.subList(0, 2));
        assertThat(after.get(2)).isNotEqualTo(before.get(2));
    }

    @Test
    void stepsSolvedSideBySideAreThoseOfAnOperationEvenWhenAReadingSitsOnItsCap() {
        var invented = new InventedSite(system, 1);
        var messages = new ArrayList<>(steps(
                -12 * 96,
                0,
                step -> step(step, step > -8 ? 5 + 0.01 * step : 0.4 * invented.windObservedMs(0, at(step)), 1, 1)));
        var operation = new Operation(system, OperationSettings.OFFLINE);
        messages.forEach(operation::accept);
        var expected = new ArrayList<String>();
        for (int step = 0; step < 3; step++) {
            step(step, 0, 1, 1).subList(0, 2).forEach(operation::accept);
            operation.accept(demand(step, at(step - 96), 1.0, null));
            var schedule = operation.prepareSteps(at(step), at(step), 1).solve().get(0);
            var published = operation.commit(schedule, at(step)).orElseThrow();
            expected.add(ScheduleJson.risk(published));
            var read = step(step, published.plan().setpoints().wind().get(0).capMw() + step, 1, 1);
            read.forEach(operation::accept);
            messages.addAll(read);
        }
        var published = new ArrayList<String>();
        new Backtest(system, messages, settings(at(0), at(3)))
                .run(Policy.LEEWAY, step -> published.add(ScheduleJson.risk(step)), Progress.NONE);
        assertThat(published).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"2026-03-29,92", "2026-10-25,100"})
    void aDayOnWhichTheClocksChangeHasItsOwnNumberOfSteps(LocalDate day, int count) {
        var from = day.atStartOfDay(system.timeZone()).toInstant();
        var to = day.plusDays(1).atStartOfDay(system.timeZone()).toInstant();
        int first = (int) Duration.between(NOON, from).dividedBy(QUARTER);
        var card = new Backtest(system, steps(first, first + count, step -> step(step, 3, 1, 1)), settings(from, to))
                .run(Policy.POINT_FORECAST, step -> {}, Progress.NONE);
        assertThat(card.observedHours())
                .hasSize(count)
                .map(Scorecard.Hour::start)
                .doesNotHaveDuplicates();
        assertThat(card.total(Expectations::exportMwh)).isCloseTo(3 * count / 4.0, within(1e-3));
    }

    @Test
    void aLimitIsScoredOnTheDemandThatWasMeteredWhichOnlyForesightKnows() {
        var backtest = new Backtest(system, step(0, 3.8, 1, 0.5), settings(at(0), at(1)));
        assertThat(backtest.stepsWithMeteredDemand()).isOne();
        assertThat(backtest.run(Policy.POINT_FORECAST, step -> {}, Progress.NONE)
                        .outcomes()
                        .get(0)
                        .anyLimitBroken())
                .isTrue();
        var knowing = backtest.run(Policy.PERFECT_FORESIGHT, step -> {}, Progress.NONE);
        assertThat(knowing.outcomes().get(0).anyLimitBroken()).isFalse();
        assertThat(knowing.total(Expectations::curtailmentMwh)).isCloseTo(0.3 / 4, within(1e-3));
    }

    @Test
    void theFixedCapIsTheHighestThatIsSafeInEveryStep() {
        // The line has room for 4 + 1 - 0 MW of wind in the first step, and for 4 + 0.5 - 1.5 in the second.
        var messages =
                steps(0, 3, step -> step == 0 ? step(0, 7, 0, 1) : step == 1 ? step(1, 6, 1.5, 0.5) : step(2, 1, 2, 0));
        var card =
                new Backtest(system, messages, settings(at(0), at(3))).run(Policy.FIXED_CAP, step -> {}, Progress.NONE);
        assertThat(card.fixedCaps().get(0).capMw()).isCloseTo(3, within(0.01));
        assertThat(card.fixedCaps().get(1).capMw()).isNull();
        assertThat(card.limits()).isEmpty();
        assertThat(card.total(Expectations::curtailmentMwh)).isCloseTo((4 + 3) / 4.0, within(0.01));
    }

    @Test
    void theCorrectedForecastFollowsAnErrorThatPersists() {
        var invented = new InventedSite(system, 1);
        var messages = steps(
                -20 * 96,
                1,
                step -> step(
                        step,
                        step > -8 ? 5 + 0.01 * step : 0.4 * invented.windObservedMs(0, at(step)),
                        1 + 0.001 * (step % 7),
                        1 + 0.001 * (step % 5)));
        var backtest = new Backtest(system, messages, settings(at(0), at(1)));
        assertThat(backtest.run(Policy.POINT_FORECAST, step -> {}, Progress.NONE)
                        .hours()
                        .get(0)
                        .windMw()
                        .q50())
                .isEqualTo(3);
        assertThat(backtest.run(Policy.CORRECTED_FORECAST, step -> {}, Progress.NONE)
                        .hours()
                        .get(0)
                        .windMw()
                        .q50())
                .isBetween(4.0, 5.5);
    }

    @Test
    void oneMoreMwOfLinePaysUntilItCarriesAllTheWind() {
        // With the farm at its rating and no sun, 7 MW are there to export at 60 a MWh.
        var exact = system.withLoadErrors(LoadErrors.NONE);
        var messages = steps(
                0,
                8,
                step -> List.of(
                        new InputMessage.WindForecast("s", at(-96), "w", power(step, 8)),
                        new InputMessage.WindObservation("s", at(0), "w", power(step, 8)),
                        new InputMessage.WindObservation("s", at(0), "sun", power(step, 0))));
        var study = SizeStudy.run(
                Sizable.named("L", exact), List.of(5.0, 7.0, 9.0), messages, settings(at(0), at(8)), 3, Progress.NONE);

        assertThat(study.sizes()).allMatch(size -> size.scoredSteps() == 3);
        assertThat(study.sizes().get(0).yearlyCurtailmentMwh()).isCloseTo(2 * 8766, within(20.0));
        assertThat(study.margins().get(0).yearlySavingPerMw()).isCloseTo(60 * 8766, within(1000.0));
        assertThat(study.margins().get(1).yearlySavingPerMw()).isCloseTo(0, within(1000.0));
        assertThat(study.breakEven(30 * 8766).orElseThrow()).isCloseTo(7, within(0.01));
        assertThat(study.breakEven(70 * 8766)).isEmpty();
    }

    @Test
    void eachMwOfBatteryEarnsTheSpreadOfPrices() {
        // An hour's worth of storage is filled at 20 and emptied at 120 once in every two hours.
        var battery = new Store(1, 1, 1, 1, 0, 0, null);
        var hub = Examples.system("village").hubs().get(0);
        var stored = Examples.system("village")
                .withWind(WindFleet.NONE)
                .withLoadErrors(LoadErrors.NONE)
                .withTimeGrid(TimeGrid.HOURLY)
                .withHubs(List.of(hub.withLoad(new Hub.Load(1, 0, 0)).withStores(null, battery)));
        var prices = IntStream.range(0, 8)
                .mapToObj(hour ->
                        new InputMessage.PriceValue(at(4 * hour), hour % 2 == 0 ? 20.0 : 120.0, 0.0, null, null))
                .toList();
        var study = SizeStudy.run(
                Sizable.named("school.battery", stored),
                List.of(0.5, 1.0),
                List.of(new InputMessage.Price("village", at(-96), prices)),
                new BacktestSettings(at(0), at(32), Duration.ZERO, 2, 2, false),
                2,
                Progress.NONE);
        assertThat(study.margins().get(0).yearlySavingPerMw() / 8766).isCloseTo(50, within(1.0));
    }

    @Test
    void aSitesRecordedPowerGrowsWithItsSize() {
        var study = SizeStudy.run(
                Sizable.named("w", system),
                List.of(4.0, 8.0),
                step(0, 1, 0, 1),
                settings(at(0), at(1)),
                1,
                Progress.NONE);
        assertThat(study.margins().get(0).yearlySavingPerMw()).isCloseTo(0.5 * 100 * 8766 / 4, within(10.0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepKnowsTheHeatOfTheOneThatHasJustEndedAndNoLater(boolean fromTemperature) {
        var heated = system.withHubs(List.of(
                new Hub("h", "B", null, new Hub.Load(0, 0, 1), null, new Hub.HeatPump(2, 3), null, null, null, null)));
        IntFunction<List<String>> publishedWithChangeIn = odd -> {
            var noise = new Random(1);
            var messages = steps(-12 * 96, 3, step -> {
                double heatMw =
                        (1 + 0.2 * Math.sin(step / 9.0) + 0.01 * noise.nextGaussian()) * (step >= odd ? 1.1 : 1);
                var value = new InputMessage.LoadValue(at(step), null, null, fromTemperature ? null : 1.0, null, null)
                        .during(at(step), at(step + 1))
                        .withTemperatureC(5 + Math.sin(step / 50.0))
                        .withObservedHeatMw(heatMw);
                return List.of(
                        new InputMessage.Load("s", at(step - 96), InputMessage.LoadPlace.HUB, "h", List.of(value)));
            });
            var published = new ArrayList<String>();
            new Backtest(heated, messages, settings(at(0), at(3)))
                    .run(
                            Policy.LEEWAY,
                            step -> published.add(ScheduleJson.setpoints(step) + ScheduleJson.risk(step)),
                            Progress.NONE);
            return published;
        };

        var before = publishedWithChangeIn.apply(3);
        var after = publishedWithChangeIn.apply(1);

        assertThat(after.subList(0, 2)).isEqualTo(before.subList(0, 2));
        assertThat(after.get(2)).isNotEqualTo(before.get(2));
    }

    @Test
    void ofTheBaselinesWithLimitersOnlyTheOneThatPlansForThemUsesWhatTheyWouldTrim() {
        // Gas at 40 beats electricity at 60, unless the line is full. With 7 MW of wind it is, by 2 MW.
        var heated = system.withHubs(List.of(new Hub(
                "h",
                "B",
                null,
                new Hub.Load(0, 0, 1),
                null,
                new Hub.HeatPump(1, 1),
                new Hub.Boiler(2, 1),
                null,
                null,
                null)));
        var messages = new ArrayList<>(step(0, 7, 0, 1));
        messages.add(new InputMessage.WindForecast("s", at(-8), "w", power(0, 7)));
        var backtest = new Backtest(heated, messages, settings(at(0), at(1)));

        var blind = backtest.run(Policy.LIMITERS, step -> {}, Progress.NONE);
        var planned = backtest.run(Policy.LIMITERS_CORRECTED, step -> {}, Progress.NONE);

        assertThat(backtest.baselines()).contains(Policy.LIMITERS, Policy.LIMITERS_CORRECTED);
        assertThat(blind.limits()).isEmpty();
        assertThat(blind.total(Expectations::cost)).isCloseTo((40 - 4 * 60) / 4.0, within(0.01));
        assertThat(planned.total(Expectations::cost)).isCloseTo(-4 * 60 / 4.0, within(0.01));
        assertThat(planned.total(Expectations::curtailmentMwh)).isCloseTo(1 / 4.0, within(1e-3));
    }

    @Test
    void aMeterShowsTheModelOnlyWhatALimiterLeftAndTheModelKnowsItForALowerBound() {
        var limited = system.withControllers(Controllers.NONE.withLimiters(LimiterBaselines.limitersOf(system)));
        var messages = steps(-8, 9, step -> step(step, 7 + 0.01 * step, 0, 1));

        for (boolean metered : new boolean[] {true, false}) {
            var seen = new ArrayList<HourSchedule>();
            new Backtest(
                            limited,
                            messages,
                            new BacktestSettings(at(0), at(9), Duration.ZERO, 24, BacktestSettings.EVERY_STEP, metered))
                    .run(Policy.LEEWAY, seen::add, Progress.NONE);

            assertThat(seen.get(8).wind().historyHours() - seen.get(0).wind().historyHours())
                    .isEqualTo(metered ? 0 : 2);
        }
    }
}
