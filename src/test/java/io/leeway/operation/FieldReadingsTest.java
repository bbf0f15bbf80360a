package io.leeway.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.leeway.format.input.InputFiles;
import io.leeway.format.system.SystemFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On public meter data, which the repository does not hold. */
class FieldReadingsTest {
    @ParameterizedTest
    @CsvSource({"field-six, field-year", "field-33, field-autumn"})
    void underOneTrueReadingInAThousandIsEverSetAside(String name, String data) {
        var folder = Path.of("../shared/data", data);
        assumeTrue(Files.exists(folder), "skipped: " + folder + " is absent");
        var system = SystemFile.read(Path.of("../shared/cases", name + ".yaml"));
        var grid = system.timeGrid();
        var operation = new Operation(system, OperationSettings.OFFLINE);
        var messages =
                InputFiles.read(List.of(folder.resolve("sites.csv"), folder.resolve("demand.csv")), system, note -> {});

        // As they would be live, with nothing known of the readings after them.
        var ever = new HashSet<String>();
        var asked = Instant.MIN;
        for (var message : messages) {
            if (message.issuedAt().isAfter(asked)) {
                asked = message.issuedAt();
                operation
                        .setAside()
                        .forEach(meter ->
                                ever.add(meter.latest().meter() + meter.latest().start()));
            }
            operation.accept(message);
        }

        long readings = operation
                .windHistory()
                .entries()
                .filter(entry -> entry.hour().observation() != null)
                .count();
        long atLast = operation.setAside().stream()
                .mapToLong(meter -> meter.readings().size())
                .sum();
        System.out.printf(
                "%s: of %d readings, %d were ever set aside and %d stay so%n",
                data, readings + atLast, ever.size(), atLast);
        assertThat(readings).isGreaterThan(5L * grid.stepsIn(24 * 90));
        assertThat((long) ever.size()).isBetween(atLast, readings / 1000);
    }
}
