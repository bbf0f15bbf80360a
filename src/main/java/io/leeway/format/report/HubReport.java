package io.leeway.format.report;

import io.leeway.format.report.Plot.Mark;
import io.leeway.physics.Expectations;
import io.leeway.study.HubStudy;
import io.leeway.study.HubStudy.Step;
import io.leeway.system.EnergySystem;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The report of the hub study. */
public final class HubReport {
    private HubReport() {}

    public static Report of(EnergySystem system, HubStudy study) {
        var first = Table.of("steps", "Expected in one step", study.steps())
                .number("hubs", "Hubs", 0, Step::hubs)
                .text("added", "Added", step -> Objects.requireNonNullElse(step.added(), ""))
                .number("saving", "Saves", 2, Step::saving);
        var table = StudyParts.expectations(first, system, Step::expected)
                .text("status", "Status", step -> StudyParts.status(step.violations()))
                .build();
        return StudyParts.report(
                "hubs",
                "The worth of each hub",
                system,
                List.of("Until its hub is added, a site makes its heat in a gas boiler of 95% efficiency."),
                List.of(table),
                List.of(
                        bars("Expected cost", system.prices().currency(), study, Expectations::cost),
                        bars("Expected carbon", "kg", study, Expectations::carbonKg)));
    }

    private static Plot bars(String title, String unit, HubStudy study, ToDoubleFunction<Expectations> value) {
        return Plot.ofCategories(
                        title,
                        "Hubs, added from left to right",
                        unit,
                        study.steps(),
                        step -> step.added() == null ? "none" : "+ " + step.added())
                .add(title, Mark.BARS, step -> value.applyAsDouble(step.expected()))
                .build();
    }
}
