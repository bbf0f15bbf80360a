package io.leeway.wind.internal.invented;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.system.SystemFile;
import io.leeway.system.EnergySystem;
import io.leeway.system.internal.HeatError;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InventedSiteTest {
    private static final Instant MIDSUMMER = Instant.parse("2026-06-21T00:00:00Z");

    private final EnergySystem system = SystemFile.read(Path.of("config/six-hub-sun.yaml"));
    private final InventedSite site = new InventedSite(system, 1);

    private Stream<Instant> steps(Instant first, int days) {
        return IntStream.range(0, 96 * days).mapToObj(step -> system.timeGrid().after(first, step));
    }

    @Test
    void theSunShinesForTheLengthOfTheDayAndNeverAboveTheRating() {
        assertThat(steps(MIDSUMMER, 1)
                                .filter(start -> site.sunObservedMw(0, start) > 0)
                                .count()
                        / 4.0)
                .isCloseTo(16.5, within(0.5));
        assertThat(steps(Instant.parse("2026-12-21T00:00:00Z"), 1)
                                .filter(start -> site.sunForecastMw(0, start) > 0)
                                .count()
                        / 4.0)
                .isCloseTo(7.5, within(0.5));
        assertThat(steps(MIDSUMMER, 60)
                        .mapToDouble(start -> site.sunObservedMw(0, start))
                        .max()
                        .orElseThrow())
                .isBetween(2.0, 3.0);
    }

    @Test
    void demandErrsAsTheSystemFileStates() {
        double variance = steps(MIDSUMMER, 200)
                .mapToDouble(start -> Math.pow(site.demandObserved(0, start) / site.demandForecast(start) - 1, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance)).isCloseTo(0.08, within(0.005));
    }

    @Test
    void heatErrsAsTheSystemFileStatesAndForHours() {
        var erring = new InventedSite(system.withLoadErrors(system.loadErrors().withHeat(new HeatError(0.2, 0.7))), 1);
        ToDoubleBiFunction<Integer, Instant> score =
                (hub, start) -> (erring.heatObserved(hub, start) / erring.heatForecast(start) - 1) / 0.2;

        assertThat(mean(start -> score.applyAsDouble(0, start))).isCloseTo(0, within(0.05));
        assertThat(mean(start -> Math.pow(score.applyAsDouble(0, start), 2))).isCloseTo(1, within(0.06));
        assertThat(mean(start -> score.applyAsDouble(0, start) * score.applyAsDouble(1, start)))
                .isCloseTo(0.7, within(0.06));
        assertThat(mean(start -> score.applyAsDouble(0, start) * score.applyAsDouble(0, start.plusSeconds(3 * 3600))))
                .isGreaterThan(0.5);
    }

    private double mean(ToDoubleFunction<Instant> value) {
        return steps(MIDSUMMER, 1000).mapToDouble(value).average().orElseThrow();
    }
}
