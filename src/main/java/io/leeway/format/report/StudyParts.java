package io.leeway.format.report;

import io.leeway.dispatch.Violation;
import io.leeway.format.document.Words;
import io.leeway.physics.Expectations;
import io.leeway.study.RiskLevels;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.function.Function;

/** What the reports of the studies share. */
final class StudyParts {
    static final String ALPHA_AXIS = "Allowed risk, %";

    private StudyParts() {}

    static Report report(
            String study,
            String title,
            EnergySystem system,
            List<String> paragraphs,
            List<Table> tables,
            List<Plot> plots) {
        String method = Words.camelCase(system.risk().method());
        return new Report(
                "study",
                title + ": " + system.id() + ", method " + method,
                Report.facts(
                        "study",
                        study,
                        "system",
                        system.id(),
                        "method",
                        method,
                        "currency",
                        system.prices().currency()),
                paragraphs,
                tables,
                plots);
    }

    static String levels(EnergySystem system, RiskLevels levels) {
        return levels.coverAllLimitsOf(system)
                ? "Each level is the risk allowed to every line, voltage and grid limit."
                : "Each level is the risk allowed to each line rating; voltage and grid limits keep their own.";
    }

    static <T> Table.Builder<T> expectations(
            Table.Builder<T> table, EnergySystem system, Function<T, Expectations> expected) {
        return table.number(
                        "cost",
                        "Cost, " + system.prices().currency(),
                        2,
                        row -> expected.apply(row).cost())
                .number(
                        "importMwh",
                        "Import, MWh",
                        3,
                        row -> expected.apply(row).importMwh())
                .number("gasMwh", "Gas, MWh", 3, row -> expected.apply(row).gasMwh())
                .number(
                        "curtailmentMwh",
                        "Curtailed, MWh",
                        3,
                        row -> expected.apply(row).curtailmentMwh())
                .number("lossMwh", "Loss, MWh", 3, row -> expected.apply(row).lossMwh())
                .number("carbonKg", "Carbon, kg", 1, row -> expected.apply(row).carbonKg());
    }

    static String status(List<Violation> violations) {
        return violations.isEmpty() ? "ok" : "infeasible: " + violations.get(0).reason();
    }
}
