package io.leeway.format.report;

import io.leeway.format.report.Plot.Axes;
import io.leeway.format.report.Plot.Mark;
import io.leeway.study.ExactnessStudy;
import io.leeway.study.ExactnessStudy.Level;
import io.leeway.study.ExactnessStudy.Solution;
import io.leeway.study.RiskLevels;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The report of the exactness study. */
public final class ExactnessReport {
    /** Where a gap of zero is drawn on a logarithmic axis. */
    private static final double FLOOR = 1e-14;

    private static final int MOST_POINTS = 1100;

    private ExactnessReport() {}

    public static Report of(EnergySystem system, RiskLevels allowed, ExactnessStudy study) {
        var gaps = Table.of("levels", "The largest gap at each level", study.levels())
                .share("alpha", "Allowed", Level::alpha)
                .number("solutions", "Solutions", 0, level -> level.solutions().size())
                .tiny("electricityGapPu", "Electricity, p.u.", largest(Solution::electricityGapPu))
                .tiny("gasGapBar", "Gas as relaxed, bar", largest(Solution::gasGapBar))
                .tiny("recoveredGapBar", "Gas as published, bar", largest(Solution::recoveredGapBar))
                .text("status", "Status", level -> StudyParts.status(level.violations()))
                .build();
        var nodes = system.gas().nodes();
        var indices = IntStream.range(0, nodes.size()).boxed().toList();
        var loosest = study.loosest();
        ToDoubleFunction<Integer> relaxed =
                node -> loosest.relaxedPressuresBar().get(node);
        ToDoubleFunction<Integer> published =
                node -> loosest.gas().nodes().get(node).pressureBar();
        var pressures = Table.of("pressures", "Gas pressures in the solution with the largest gas gap, bar", indices)
                .text("id", "Node", node -> nodes.get(node).id())
                .number("minBar", "Least", 3, node -> nodes.get(node).minBar())
                .number("maxBar", "Most", 3, node -> nodes.get(node).maxBar())
                .number("relaxedBar", "As relaxed", 3, relaxed)
                .number("publishedBar", "As published", 3, published)
                .build();
        var plots = new ArrayList<>(List.of(
                sorted("Gap of the electricity relaxation", "p.u.", study, Map.of("Gap", Solution::electricityGapPu))));
        if (!nodes.isEmpty()) {
            plots.add(sorted(
                    "Gap to the Weymouth equation",
                    "bar",
                    study,
                    Map.of("As relaxed", Solution::gasGapBar, "As published", Solution::recoveredGapBar)));
            plots.add(Plot.ofCategories(
                            "Gas pressures before and after recovery",
                            "Node",
                            "bar",
                            indices,
                            node -> nodes.get(node).id())
                    .add("As published", Mark.BARS, published)
                    .add("As relaxed", Mark.BARS, relaxed)
                    .add("Least allowed", Mark.TARGET, node -> nodes.get(node).minBar())
                    .add("Most allowed", Mark.TARGET, node -> nodes.get(node).maxBar())
                    .build());
        }
        var paragraphs = List.of(
                StudyParts.levels(system, allowed),
                "The electricity gap is the most by which the optimiser's feeder differs from the exact AC power flow. The"
                        + " gas gap is the most by which a pipe's outlet pressure misses the Weymouth equation.");
        return StudyParts.report(
                "exactness", "Exactness of the relaxations", system, paragraphs, List.of(gaps, pressures), plots);
    }

    private static ToDoubleFunction<Level> largest(ToDoubleFunction<Solution> gap) {
        return level -> level.solutions().stream().mapToDouble(gap).max().orElse(Double.NaN);
    }

    private static Plot sorted(
            String title, String unit, ExactnessStudy study, Map<String, ToDoubleFunction<Solution>> gaps) {
        var solutions = study.solutions();
        int step = 1 + (solutions.size() - 1) / MOST_POINTS;
        var ranks = IntStream.iterate(solutions.size(), rank -> rank > 0, rank -> rank - step)
                .sorted()
                .boxed()
                .toList();
        var plot = Plot.of(
                title, "Solutions, from the least gap to the largest", unit, Axes.MAGNITUDES, ranks, rank -> rank);
        new TreeMap<>(gaps).forEach((name, gap) -> {
            double[] sizes = solutions.stream().mapToDouble(gap).sorted().toArray();
            plot.add(name, Mark.LINE, rank -> Math.max(FLOOR, sizes[rank - 1]));
        });
        return plot.build();
    }
}
