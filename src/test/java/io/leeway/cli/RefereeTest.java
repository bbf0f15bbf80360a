package io.leeway.cli;

import static io.leeway.cli.Programs.assumeInstalled;
import static io.leeway.cli.Programs.output;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.leeway.format.Samples;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks written apart from the product, in Python and R. They are skipped where those or their files are absent. */
class RefereeTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "six-hub-export, -125.73",
        "six-hub-uncapped, -296.98",
        "six-hub-negative, -62.30",
        "six-hub-year, -352.88",
        "feeder33-windy, 19.26",
        "feeder33-winter, 375.89",
        "six-hub-demand, -124.71",
        "feeder33-demand, 21.50",
        "feeder33-joint, 385.68",
        "feeder33-volt, -26.68",
        "six-hub-heat, -123.23",
        "feeder33-heat, 376.19",
        "six-hub-limiter, -125.55",
        "feeder33-curves, -17.95"
    })
    void firmScheduleHasNoFaultAndTheBestKnownCost(String name, String bestCost) throws Exception {
        var system = Samples.reference("cases/" + name + ".yaml");
        assumeInstalled("/usr/bin/python3", "-c", "import scipy, yaml");

        var verdict = output(
                Run.of("solve", system, "--json").out(),
                "/usr/bin/python3",
                "-B",
                Samples.reference("referee/check").toString(),
                system.toString(),
                bestCost);

        assertThat(verdict).startsWith("0 faults");
    }

    @Test
    void theBenchmarksOwnPeerFindsTheSameObjective() throws Exception {
        assumeInstalled("Rscript", "-e", "library(ECOSolveR); library(Matrix)");

        var printed = Run.of(
                        "benchmark", "plan", "config/six-hub-year.yaml", "--seconds", "0", "--peer", "scripts/ecos.R")
                .out();

        var objectives = Pattern.compile("objective (-?[\\d.]+)")
                .matcher(printed)
                .results()
                .map(found -> Double.parseDouble(found.group(1)))
                .toList();
        assertThat(objectives).hasSize(2);
        assertThat(objectives.get(1)).isCloseTo(objectives.get(0), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "six-hub-year, firm, 1",
        "six-hub-negative, firm, 1",
        "six-hub-export, scenario, 1",
        "six-hub-stores, firm, 4"
    })
    void ecosFindsTheSameObjective(String name, String method, int hours) throws Exception {
        var ecos = Samples.reference("referee/ecos");
        assumeInstalled("Rscript", "-e", "library(ECOSolveR); library(Matrix)");
        var model = folder.resolve("model.cbf");

        var run = Run.of(
                "solve",
                "config/" + name + ".yaml",
                "--method",
                method,
                "--hours",
                hours,
                "--export-cbf",
                model,
                "--json");

        double objective = new ObjectMapper()
                .readTree(output("", "Rscript", ecos.toString(), model.toString()))
                .get("objective")
                .asDouble();
        assertThat(run.messages("risk").get(0).at("/solver/objective").asDouble())
                .isCloseTo(objective, withinPercentage(1e-3));
    }
}
