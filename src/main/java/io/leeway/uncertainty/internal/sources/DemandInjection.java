package io.leeway.uncertainty.internal.sources;

import io.leeway.system.DemandPoint;
import io.leeway.uncertainty.internal.history.KnownStep;
import io.leeway.uncertainty.internal.history.Timeline;
import io.leeway.uncertainty.internal.learning.ErrorSeries;
import io.leeway.uncertainty.internal.learning.LearnedLevel;
import io.leeway.uncertainty.internal.learning.Scale;
import io.leeway.uncertainty.internal.learning.StuckSensor;
import io.leeway.uncertainty.internal.learning.Window;
import io.leeway.uncertainty.internal.math.Gaussian;
import io.leeway.uncertainty.internal.math.ScoreTable;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A feeder's, a bus's or a hub's electric demand, or a hub's heat demand. Its level is its value as a share of its mean size. */
final class DemandInjection implements UncertainInjection {
    private static final double LEAST_SIZE = 1e-6;

    private final ErringDemand demand;
    private final Timeline timeline;
    private final Window window;
    private final double size;
    private final boolean stuck;
    private final ErrorSeries series;

    /** Where forecasts are taken from; with none, Leeway's own or else the system file's load is the forecast. */
    private final @Nullable Timeline forecasts;

    /** For metered heat that has no forecast. */
    private final @Nullable HeatByWeather own;

    DemandInjection(
            ErringDemand demand, Function<String, Timeline> history, ZoneId zone, Window window, double leadHours) {
        this.demand = demand;
        this.window = window;
        var point = demand.point();
        timeline = history.apply(point.historyKey());
        var active = history.apply(DemandPoint.active(point.place(), point.id()).historyKey());
        // A feeder's reactive demand follows its scale unless it has a forecast of its own.
        boolean follows = point.reactive()
                && point.place() == DemandPoint.Place.FEEDER
                && active.hasForecastSince(window.first());
        forecasts = timeline.hasForecastSince(window.first()) ? timeline : follows ? active : null;

        var steps = timeline.slice(window.first(), window.length());
        var issued = forecasts == null ? steps : forecasts.slice(window.first(), window.length());
        own = point.heat() && forecasts == null
                ? HeatByWeather.fit(steps, history.apply(HeatByWeather.TEMPERATURE), zone, window, leadHours)
                        .orElse(null)
                : null;
        size = Math.max(
                LEAST_SIZE,
                Arrays.stream(steps)
                        .mapToDouble(step -> Math.abs(step.observedMw()))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(1));
        var levels = new ErrorSeries.Levels(steps.length);
        for (int t = 0; t < steps.length; t++) {
            levels.forecast()[t] = forecast(t, issued[t], Meter.nearestIssue(issued[t], leadHours)) / size;
            levels.observed()[t] = Double.isNaN(levels.forecast()[t]) ? Double.NaN : steps[t].observedMw() / size;
        }
        Meter.markRepeats(levels, steps, window.grid());
        var kind = point.heat() ? ErrorSeries.Kind.HEAT : ErrorSeries.Kind.DEMAND;
        stuck = StuckSensor.blankOut(levels, kind, window);
        series = new ErrorSeries(
                kind, Scale.PLAIN, levels, t -> comingForecast(t) / size, t -> size * Math.abs(demand.mwPerUnit()));
    }

    private double forecast(int t, KnownStep step, int issue) {
        if (forecasts == null) {
            return own == null ? demand.stated() : own.mw(t);
        }
        return issue < 0 ? Double.NaN : step.forecastMw(issue);
    }

    private double comingForecast(int t) {
        var step = (forecasts == null ? timeline : forecasts).get(window.first() + t);
        return forecast(t, step, step.forecastCount() == 0 ? -1 : 0);
    }

    @Override
    public Marginal in(ComingStep coming, @Nullable LearnedLevel learned) {
        boolean feeder = demand.point().place() == DemandPoint.Place.FEEDER;
        double fed = forecasts == null ? Double.NaN : comingForecast(coming.t());
        double planned = feeder && !Double.isNaN(fed)
                ? fed
                : demand.plannedIn().applyAsDouble(coming.planned().get());

        double ownMw = own == null ? Double.NaN : own.mw(coming.t());
        double forecast = Double.isNaN(ownMw) ? planned : ownMw;
        DoubleUnaryOperator stated = z -> forecast + Math.abs(forecast) * demand.sdShare() * z;
        var unbounded = learned == null ? ScoreTable.of(stated) : learned.blendedWith(stated, size);
        var value = demand.point().heat() ? ScoreTable.of(z -> Math.max(0, unbounded.at(z))) : unbounded;
        double perUnit = !feeder ? 1 : Math.abs(planned) < LEAST_SIZE ? 0 : 1 / planned;
        return new Marginal(
                forecast * demand.mwPerUnit(),
                z -> (value.at(z) - planned) * perUnit,
                p -> demand.mwPerUnit() * value.at(Gaussian.quantile(demand.mwPerUnit() < 0 ? 1 - p : p)));
    }

    @Override
    public Optional<String> fallbackIn(ComingStep coming) {
        if (own == null || own.knowsTemperatureOf(coming.t())) {
            return Optional.empty();
        }
        return Optional.of("no heat load and no temperature for this step, so "
                + (Double.isNaN(own.mw(coming.t())) ? "the system file's load" : "the temperature of an earlier day")
                + " is used");
    }

    @Override
    public boolean forecastsItself() {
        return own != null;
    }

    @Override
    public String label() {
        return demand.point().label();
    }

    @Override
    public ErrorSeries series() {
        return series;
    }

    @Override
    public boolean stuck() {
        return stuck;
    }
}
