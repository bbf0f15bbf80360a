package io.leeway.wind;

import static io.leeway.wind.Weather.at;
import static org.assertj.core.api.Assertions.assertThat;

import io.leeway.SeparateJvm;
import io.leeway.wind.WindModel.Unfed;
import java.io.IOException;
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
        assertThat(SeparateJvm.outputOf(getClass(), "-Xmx40m")).isEqualTo("63 answers, 1 distinct");
    }
}
