package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.wind.WindModel.Unfed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The daemon takes every system's nearest step first, so it holds a model for each system at once. */
class WaitingModelsTest {
    private static final int SYSTEMS = 60;
    private static final int HISTORY_HOURS = 4400;

    public static void main(String[] arguments) {
        var weather = new Weather(Weather.threeSites(), 1).inPower(HISTORY_HOURS + 2);
        var models = Stream.generate(
                        () -> WindModel.fit(weather.fleet, weather.history, at(HISTORY_HOURS), Unfed.WIDE_SPREAD))
                .limit(SYSTEMS)
                .toList();
        var answers = Stream.concat(models.stream(), models.stream().limit(3))
                .map(model -> model.outlook(at(HISTORY_HOURS + 1), 256).totalMw())
                .toList();
        System.out.print(
                answers.size() + " answers, " + answers.stream().distinct().count() + " distinct");
    }

    @Test
    void fitsThatTheHeapCannotHoldAreMadeAgainAlike() throws IOException, InterruptedException {
        var process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx40m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEqualTo("63 answers, 1 distinct");
        assertThat(process.waitFor()).isZero();
    }
}
