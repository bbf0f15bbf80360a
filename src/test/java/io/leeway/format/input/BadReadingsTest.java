package io.leeway.format.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leeway.operation.Hours;
import io.leeway.operation.Operation;
import io.leeway.operation.OperationSettings;
import io.leeway.system.BadInputException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadReadingsTest {
    private static final Instant T = Instant.parse("2026-01-15T00:00:00Z");

    @TempDir
    Path folder;

    /** A hundred hours near a value, of which so many, spread evenly, are another. */
    private static String rows(String heading, double usual, double bad, int count) {
        return IntStream.range(0, 100)
                .mapToObj(hour -> Hours.after(T, hour) + ","
                        + (hour % 10 == 5 && hour / 10 < count ? bad : usual + 0.001 * (hour % 7)))
                .collect(Collectors.joining("~", "start," + heading + "~", "~"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ridge observedMw             |   2 | 2000 | the reading on line 7 is set aside: powerMw 2000 | is it in kW?
            ridge observedMw             |   2 | -999 | the reading on line 7 is set aside: powerMw must | but is -999
            ridge observedMw             |   2 |   -2 | ridge: the reading of -2 MW at 2026-01-15T05:00  | 6 of 100 readings cannot be
            dairy observedElectricityMw  | 0.2 |  200 | hub dairy: the reading of 200 MW                | is it in kW?
            dairy observedElectricityMw  | 0.2 | -0.2 | hub dairy: the reading of -0.2 MW               | is its sign turned?
            """)
    void fiveInAHundredAreSetAsideWithANoteAndSixRefuseTheFile(
            String heading, double usual, double bad, String note, String refusal) {
        var village = new Village(folder).changed("id: school", "id: dairy");
        var operation = new Operation(village.system(), OperationSettings.OFFLINE);

        village.read(null, village.write("f.csv", rows(heading, usual, bad, 5))).forEach(operation::accept);

        assertThat(village.notes).singleElement().asString().contains("f.csv: " + note, "and 4 more");
        assertThat(operation
                        .windHistory()
                        .entries()
                        .flatMap(entry -> Stream.ofNullable(entry.hour().observation())))
                .hasSize(95)
                .allMatch(reading -> Math.abs(reading.powerMw() - usual) < 0.01);
        assertThatThrownBy(() -> village.read(null, village.write("f.csv", rows(heading, usual, bad, 6))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("f.csv", refusal);
    }

    @Test
    void dropsThatCouldHaveBeenTrueNeverRefuseAFileAndOneBadForecastDoes() {
        var village = new Village(folder);
        village.read(null, village.write("f.csv", rows("ridge observedMw", 2, 0, 10)));
        assertThat(village.notes).singleElement().asString().contains("dropped to zero", "and 9 more");

        assertThatThrownBy(() -> village.read(null, village.write("f.csv", rows("ridge forecastMw", 2, 2000, 1))))
                .hasMessageContainingAll("f.csv:7", "is it in kW?");
    }
}
