package io.leeway.wind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.dispatch.Systems;
import io.leeway.system.DemandPoint;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.EnergySystem;
import io.leeway.system.LoadErrors;
import io.leeway.system.SolarFleet;
import io.leeway.system.SolarSite;
import io.leeway.system.TimeGrid;
import io.leeway.uncertainty.internal.math.PairedMoments;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Quarter hours of invented sun and demand, whose true errors are known. */
class SunAndDemandTest {
    private static final TimeGrid GRID = new TimeGrid(15);
    private static final int DAY = 96;
    private static final int NOON = 48;
    private static final int DAYS = 50;
    private static final DemandPoint FEEDER = DemandPoint.active(DemandPoint.Place.FEEDER, "grid");

    /** Of the demand's scale from one step to the next. */
    private static final double DEMAND_NOISE = 0.02;

    private static final EnergySystem SYSTEM = Systems.copperPlate(80, 60, 30)
            .withElectricity(Systems.line(0, 0, null, 1.5).withLoads(List.of(new ElectricNetwork.Load("B1", 2, 1))))
            .withSolar(new SolarFleet(List.of(new SolarSite("sun", "B1", 4, true, 0, 0.35, 1)), 0))
            .withLoadErrors(new LoadErrors(0.08, List.of()))
            .withTimeGrid(GRID);

    private final double[] sunMw = new double[DAYS * DAY];
    private final double[] scale = new double[DAYS * DAY];

    SunAndDemandTest() {
        var random = new Random(3);
        double cloud = 0;
        double error = 0;
        for (int t = 0; t < sunMw.length; t++) {
            cloud = 0.9 * cloud + 0.436 * random.nextGaussian();
            error = 0.95 * error + DEMAND_NOISE * random.nextGaussian();
            sunMw[t] = clearSkyMw(t) / (1 + Math.exp(-cloud - 0.5));
            scale[t] = forecastScale(t) + error;
        }
    }

    private static double clearSkyMw(int t) {
        return Math.max(0, -4 * Math.cos(2 * Math.PI * (t % DAY + 0.5) / DAY));
    }

    private static double forecastScale(int t) {
        return 1 + 0.3 * Math.sin(2 * Math.PI * t / DAY);
    }

    private static Instant at(int t) {
        return GRID.after(Weather.ORIGIN, t);
    }

    /** The sun's forecast leaves a little power at night, as a regression does. */
    private WindHistory history(IntToDoubleFunction meteredScale) {
        var history = WindHistory.on(GRID);
        for (int t = 0; t < sunMw.length; t++) {
            history = history.withForecast("sun", at(t), Reading.power(at(t - DAY), 0.05 + 0.6 * clearSkyMw(t)))
                    .withObservation("sun", at(t), Reading.power(at(t + 1), sunMw[t]))
                    .withForecast(FEEDER.historyKey(), at(t), Reading.power(at(t - DAY), forecastScale(t)));
            double metered = meteredScale.applyAsDouble(t);
            history = Double.isNaN(metered)
                    ? history
                    : history.withObservation(FEEDER.historyKey(), at(t), Reading.power(at(t + 1), metered));
        }
        return history;
    }

    private static WindOutlook outlook(WindHistory history, int t, int stepsAhead) {
        return WindModel.fit(SYSTEM, history, at(t - stepsAhead), WindModel.Unfed.WIDE_SPREAD, start -> SYSTEM)
                .outlook(at(t), 1024);
    }

    private static double demandWidth(WindOutlook outlook) {
        return Weather.width(outlook.demands().get(0).quantiles()) / 2;
    }

    @Test
    void theSunIsExactlyZeroAtNightAndSpreadsMostAtNoon() {
        var history = history(t -> scale[t]);
        int day = 45 * DAY;

        assertThat(outlook(history, day + 8, 0).samples().site(0)).containsOnly(0);
        assertThat(Weather.width(outlook(history, day + NOON, 40).sites().get(0).availableMw()))
                .isGreaterThan(2
                        * Weather.width(
                                outlook(history, day + 28, 20).sites().get(0).availableMw()));
    }

    @Test
    void withNoHistoryTheSystemFileSpeaksAndAMissingForecastIsAReasonOnlyByDay() {
        var forecast = WindHistory.on(GRID).withForecast("sun", at(NOON), Reading.power(at(0), 1));

        var stated = outlook(forecast, NOON, 0);

        assertThat(stated.sites().get(0).availableMw().q95()).isCloseTo(1 + 1.645 * 0.35, within(0.01));
        assertThat(demandWidth(stated)).isCloseTo(2 * 1.645 * 0.08, within(0.001));
        assertThat(stated.reasons()).isEmpty();
        assertThat(outlook(forecast, NOON + 1, 0).reasons())
                .singleElement()
                .asString()
                .startsWith("sun: no solar forecast");
        assertThat(outlook(forecast, DAY, 0).reasons()).isEmpty();
        assertThat(outlook(forecast, DAY, 0).samples().site(0)).containsOnly(0);
    }

    @Test
    void theLatestReadingNarrowsDemandToItsTrueNoise() {
        var history = history(t -> scale[t]);

        var next = outlook(history, 45 * DAY, 0);

        assertThat(next.demands().get(0).source()).isEqualTo(ModelSource.LEARNED);
        assertThat(demandWidth(next)).isCloseTo(2 * 1.645 * DEMAND_NOISE, within(0.01));
        assertThat(demandWidth(outlook(history, 45 * DAY, DAY))).isGreaterThan(2.5 * demandWidth(next));
    }

    @Test
    void theNetInjectionKeepsItsQuantilesOnStepsNotYetSeen() {
        var history = history(t -> scale[t]);
        int[] steps =
                IntStream.iterate(32 * DAY, t -> t < DAYS * DAY, t -> t + 3).toArray();
        int above = 0;
        int below = 0;
        for (int t : steps) {
            var samples = outlook(history, t, 0).samples();
            double[] share = samples.demands().get(0).above();
            double real = sunMw[t] - 2 * scale[t];
            long lower = IntStream.range(0, samples.count())
                    .filter(i -> samples.site(0)[i] - 2 * forecastScale(t) * (1 + share[i]) < real)
                    .count();
            above += lower > 0.95 * samples.count() ? 1 : 0;
            below += lower < 0.05 * samples.count() ? 1 : 0;
        }

        assertThat((double) above / steps.length).isBetween(0.03, 0.07);
        assertThat((double) below / steps.length).isBetween(0.03, 0.07);
    }

    @Test
    void aStuckMeterIsIgnoredAndNamed() {
        int now = 45 * DAY;

        var stuck = outlook(history(t -> scale[Math.min(t, now - 60)]), now, 0);
        var silent = outlook(history(t -> t < now - 60 ? scale[t] : Double.NaN), now, 0);

        assertThat(stuck.reasons())
                .singleElement()
                .asString()
                .startsWith("feeder grid:")
                .contains("stuck");
        assertThat(silent.reasons()).isEmpty();
        assertThat(demandWidth(stuck))
                .isCloseTo(demandWidth(silent), within(0.002))
                .isGreaterThan(0.15);
    }

    @Test
    void hourlyReadingsHeldOverQuarterHoursDoNotLookLikeASteadyDemand() {
        var history = history(t -> Double.NaN);
        for (int t = 0; t < scale.length; t += 4) {
            double mean = Arrays.stream(scale, t, t + 4).average().orElseThrow();
            history = history.withObservation(FEEDER.historyKey(), at(t), at(t + 4), Reading.power(at(t + 4), mean));
        }

        assertThat(demandWidth(outlook(history, 45 * DAY, 0))).isGreaterThan(2 * 1.645 * DEMAND_NOISE);
    }

    @Test
    void aHubMeteredWithoutAForecastLearnsItsDayAndItsReactivePower() {
        var system = Systems.copperPlate(80, 60, 30, Systems.hub(1, 0)).withTimeGrid(GRID);
        var point = DemandPoint.active(DemandPoint.Place.HUB, "hub");
        var history = WindHistory.on(GRID);
        for (int t = 0; t < scale.length; t++) {
            history = history.withObservation(point.historyKey(), at(t), Reading.power(at(t + 1), scale[t]))
                    .withObservation(
                            point.reactivePart().historyKey(), at(t), Reading.power(at(t + 1), 0.5 * scale[t]));
        }
        int peak = 45 * DAY + 24;

        var outlook = WindModel.fit(system, history, at(peak - DAY), WindModel.Unfed.WIDE_SPREAD, start -> system)
                .outlook(at(peak), 1024);

        var demands = outlook.samples().demands();
        assertThat(demands).extracting(WindSamples.DemandError::point).containsExactly(point, point.reactivePart());
        assertThat(Arrays.stream(demands.get(0).above()).average().orElseThrow())
                .isCloseTo(0.3, within(0.05));
        assertThat(Arrays.stream(demands.get(1).above()).average().orElseThrow())
                .isCloseTo(0.65, within(0.03));
        assertThat(PairedMoments.of(demands.get(0).above(), demands.get(1).above(), 0)
                        .correlation())
                .isGreaterThan(0.99);
    }
}
