package io.leeway.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import io.leeway.format.ScheduleJson;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.operation.Status;
import io.leeway.physics.NodalFlow;
import io.leeway.system.ElectricNetwork;
import io.leeway.system.Rating;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Judges the example heat plant from its messages alone, with figures typed from its file and the tests' own power flow. */
class CentreRiskTest {
    private static final int OUTCOMES = 20_000;
    private static final Path PLANT = Path.of("config/heat-plant.yaml");

    @ParameterizedTest
    @CsvSource({"7, 6", "9, 3"})
    void withWindAndABindingLineItsRiskAndCostAreTrue(double forecastMs, int hours) throws IOException {
        var system =
                SystemFile.parse("plant.yaml", Samples.edited(PLANT, "forecastMs: 7", "forecastMs: " + forecastMs));
        var start = Instant.parse("2026-01-05T12:00:00Z");
        var steps = new Operation(system, OperationSettings.OFFLINE).plan(start, start, hours);
        var flow = new NodalFlow(system.electricity());
        var feeder = system.electricity().branches().get(0);
        var random = new Random(24);

        assertThat(steps).hasSize(hours).allMatch(step -> step.status() == Status.OK);
        for (var step : steps) {
            var told = new ObjectMapper().readTree(ScheduleJson.setpoints(step));
            var mw = new HashMap<String, Double>();
            told.findValues("units")
                    .forEach(units -> units.forEach(unit ->
                            mw.put(unit.get("id").asText(), unit.get("inputMw").asDouble())));
            double madeMw = electricityMw(mw.get("engine1")) + electricityMw(mw.get("engine2"));
            double capMw = told.at("/wind/0/capMw").asDouble(Double.POSITIVE_INFINITY);
            int broken = 0;
            double trade = 0;
            for (int outcome = 0; outcome < OUTCOMES; outcome++) {
                double windMw = Math.min(
                        capMw, 4.2 * Math.max(0, Math.min(1, (forecastMs + 1.3 * random.nextGaussian() - 3) / 9)));
                flow.solve(List.of(
                        new ElectricNetwork.Load(
                                "works",
                                0.3 * (1 + 0.1 * random.nextGaussian()) + mw.get("rod") + mw.get("air") - madeMw,
                                0),
                        new ElectricNetwork.Load("estate", 0.4 * (1 + 0.1 * random.nextGaussian()), 0),
                        new ElectricNetwork.Load("ridge", -windMw, 0)));
                broken += flow.loading(feeder, Rating.Unit.MW) > 3 * 1.0001 ? 1 : 0;
                trade += flow.importMw() * (flow.importMw() > 0 ? 95 + 12 : 85) - 20 * windMw;
            }
            double plant = 42 * (mw.get("engine1") + mw.get("engine2") + mw.get("peak") + mw.get("boiler"))
                    + 24 * mw.get("wood")
                    + 1.5 * mw.get("rod")
                    + 8 * mw.get("bakery")
                    - 15 * madeMw
                    + 8 * (Math.signum(mw.get("engine1")) + Math.signum(mw.get("engine2")));
            var stated = step.plan().assessment();

            assertThat(stated.limits().get(0).id()).isEqualTo("feeder");
            assertThat(stated.limits().get(0).probability())
                    .isBetween(0.045, 0.05)
                    .isCloseTo((double) broken / OUTCOMES, within(4 * Math.sqrt(0.05 * 0.95 / OUTCOMES)));
            assertThat(stated.expected().cost() - stated.expected().startCost())
                    .isCloseTo(trade / OUTCOMES + plant, within(1.5));
        }
    }

    private static double electricityMw(double gasMw) {
        return gasMw == 0 ? 0 : 1.4 * 0.36 + (gasMw - 1.4) * (2.8 * 0.42 - 1.4 * 0.36) / 1.4;
    }
}
