package io.leeway.wind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.leeway.format.Samples;
import io.leeway.format.system.SystemFile;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.EnergySystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerCurveTest {
    private static final String VILLAGE = Samples.text(Path.of("src/test/resources/formats/village.yaml"));
    private static final String STRAIGHT = "cutInMs: 3, ratedMs: 12, cutOutMs: 25,";
    private static final String TABLE =
            "powerCurve: [[0, 0], [3, 0], [6, 300], [9, 1500], [12, 3000], [25, 3000], [28, 900]],";

    @TempDir
    Path folder;

    private EnergySystem village(String keys) throws IOException {
        return SystemFile.read(Files.writeString(folder.resolve("v.yaml"), VILLAGE.replace(STRAIGHT, keys)));
    }

    @Test
    void theTableIsScaledToTheRatingAndHasAnInverse() throws IOException {
        var site = village(TABLE).wind().sites().get(0);
        assertThat(DoubleStream.of(2, 4.5, 9, 10.5, 20, 26).map(site::powerMw).toArray())
                .containsExactly(new double[] {0, 0.3, 3, 4.5, 6, 0}, within(1e-12));
        DoubleStream.of(1, 4, 7.7, 11, 19)
                .forEach(speed -> assertThat(site.speedAt(site.levelAt(speed))).isCloseTo(speed, within(1e-9)));
    }

    @Test
    void theStatedErrorIsOneOfSpeedThroughTheTable() throws IOException {
        var fleet = village(TABLE).wind();
        var stated = Quantiles.ofTotal(StatedWind.sample(fleet, 8192));
        // The forecast is 8 m/s, with a deviation of 1.5.
        assertThat(stated.q05()).isCloseTo(fleet.sites().get(0).powerMw(8 - 1.645 * 1.5), within(0.02));
        assertThat(stated.q50()).isCloseTo(2.2, within(0.02));
        assertThat(stated.q95()).isCloseTo(fleet.sites().get(0).powerMw(8 + 1.645 * 1.5), within(0.02));
    }

    @Test
    void aForecastIsScaledFromItsHeightToTheHubs() throws IOException {
        var operation = new Operation(
                village(TABLE + " hubHeightM: 90, forecastHeightM: 10, shearExponent: 0.5,"),
                OperationSettings.OFFLINE);
        var start = Instant.parse("2026-01-15T11:00:00Z");
        operation.accept(new InputMessage.WindForecast(
                "village",
                start.minusSeconds(3600),
                "ridge",
                List.of(new InputMessage.WindValue(start, 3.0, null, false))));
        assertThat(operation.plan(start, start, 1).get(0).wind().sites().get(0).forecastMw())
                .isCloseTo(3, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    powerCurve: [[3, 0], [6, 900], [7, 800], [12, 3000]], | must not fall before its highest power, as it does at 7 m/s
    powerCurve: [[6, 0], [3, 900]], | with rising speeds
    powerCurve: 7, | list of at least two
    powerCurve: [[3, 0], [12, 1], [25, 1]], ratedMs: 11, | ratedMs follows from powerCurve
    cutInMs: 3, ratedMs: 12, cutOutMs: 25, forecastHeightM: 10, | forecastHeightM needs hubHeightM
    """)
    void namesTheCause(String keys, String cause) {
        assertThatThrownBy(() -> village(keys)).hasMessageContaining(cause);
    }
}
