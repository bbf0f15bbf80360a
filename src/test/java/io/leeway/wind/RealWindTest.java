package io.leeway.wind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.leeway.format.input.InputFiles;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.study.Coverage;
import io.leeway.system.EnergySystem;
import io.leeway.system.WindFleet;
import io.leeway.system.WindLearning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sample of the hours of a year at three real farms. A back-test scores them all, but takes minutes. */
class RealWindTest {
    private static final Path HISTORY = Path.of("../shared/data/wind-year.csv");
    private static final Instant FIRST = Instant.parse("2010-01-01T00:00:00Z");
    private static final int EVERY_HOURS = 19;

    @ParameterizedTest
    @CsvSource({"1, 0.75", "24, 0.97"})
    void theQuantilesHoldAndAreSharperThanThePublishedModels(int leadHours, double mostPinballRatio) {
        assumeTrue(Files.exists(HISTORY), "the public wind data is not beside this checkout");
        var system = SystemFile.read(Path.of("config/six-hub-year.yaml"));
        var published = new WindLearning(WindLearning.Model.UNCONDITIONAL, WindLearning.Marginal.KERNEL, 4380);
        var coverage = score(system, leadHours);
        var unconditional = score(system.withWind(WindFleet.of(system.wind().sites(), 0.6, published)), leadHours);
        assertThat(coverage.pinball()).isLessThan(mostPinballRatio * unconditional.pinball());
        // Two standard errors of so few hours.
        assertThat(coverage.aboveQ95()).isBetween(0.03, 0.07);
        assertThat(coverage.belowQ05()).isLessThan(0.07);
    }

    private static Coverage score(EnergySystem system, int leadHours) {
        var operation = new Operation(system, OperationSettings.OFFLINE);
        var waiting = new ArrayDeque<>(InputFiles.read(List.of(HISTORY), system, note -> {}));
        var stated = new LinkedHashMap<Instant, WindOutlook>();
        for (int hour = 0; hour < 8760; hour += EVERY_HOURS) {
            var now = Hours.after(FIRST, hour - leadHours);
            while (!waiting.element().issuedAt().isAfter(now)) {
                operation.accept(waiting.remove());
            }
            var start = Hours.after(FIRST, hour);
            stated.put(
                    start,
                    WindModel.fit(system.wind(), operation.windHistory(), now, WindModel.Unfed.WIDE_SPREAD)
                            .outlook(start, 1024));
        }
        waiting.forEach(operation::accept);
        var trials = new ArrayList<Coverage.Trial>();
        stated.forEach((start, outlook) -> trials.add(trial(outlook, operation.windHistory(), start)));

        assertThat(stated.values())
                .allSatisfy(outlook ->
                        assertThat(outlook.rankCorrelation().get(0).get(1)).isBetween(0.55, 0.8));
        return Coverage.of(trials, system.wind());
    }

    private static Coverage.Trial trial(WindOutlook outlook, WindHistory history, Instant start) {
        double forecastMw = 0;
        double observedMw = 0;
        for (var site : outlook.sites()) {
            forecastMw += Objects.requireNonNull(site.forecastMw());
            observedMw += history.at(site.id(), start).step.observedMw();
        }
        return new Coverage.Trial(forecastMw, outlook.totalMw(), observedMw);
    }
}
