package io.leeway.format.report;

import io.leeway.format.report.Plot.Axes;
import io.leeway.format.report.Plot.Mark;
import io.leeway.physics.Expectations;
import io.leeway.physics.HubSetpoint;
import io.leeway.study.AlphaStudy;
import io.leeway.study.AlphaStudy.Level;
import io.leeway.study.RiskLevels;
import io.leeway.system.Branch;
import io.leeway.system.EnergySystem;
import io.leeway.system.Hub;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report of the study of allowances. */
public final class AlphaReport {
    private static final int MOST_CURVES = 8;

    private AlphaReport() {}

    private record Part(Level level, int index) {
        HubSetpoint hub() {
            return level.plan().setpoints().hubs().get(index);
        }
    }

    public static Report of(EnergySystem system, RiskLevels allowed, AlphaStudy study) {
        var levels = study.levels();
        var lines = system.electricity().branches().stream().map(Branch::id).toList();
        var hubs = system.hubs().stream().map(Hub::id).toList();
        var summary = StudyParts.expectations(
                        Table.of("levels", "Expected in one step", levels).share("alpha", "Allowed", Level::alpha),
                        system,
                        AlphaReport::expected)
                .text(
                        "status",
                        "Status",
                        level -> StudyParts.status(level.plan().violations()))
                .build();
        var flows = Table.of("lines", "Mean flow into each line at its 'from' end", parts(levels, lines.size()))
                .share("alpha", "Allowed", part -> part.level().alpha())
                .text("id", "Line", part -> lines.get(part.index()))
                .number(
                        "flowMw",
                        "Flow, MW",
                        3,
                        part -> part.level().lineFlowsMw().get(part.index()))
                .build(Table.Reach.DETAIL);
        var inputs = Table.of("hubs", "Inputs of each hub", parts(levels, hubs.size()))
                .share("alpha", "Allowed", part -> part.level().alpha())
                .text("id", "Hub", part -> part.hub().id())
                .number("chpGasMw", "CHP gas, MW", 3, part -> part.hub().chpGasMw())
                .number(
                        "heatPumpPowerMw",
                        "Heat pump, MW",
                        3,
                        part -> part.hub().heatPumpPowerMw())
                .number("boilerGasMw", "Boiler gas, MW", 3, part -> part.hub().boilerGasMw())
                .build(Table.Reach.DETAIL);
        var plots = Stream.of(
                        plot("Expected cost", system.prices().currency(), levels)
                                .add("Cost", Mark.LINE, level -> expected(level).cost())
                                .build(),
                        plot("Energy bought and wind curtailed", "MWh", levels)
                                .add(
                                        "Import",
                                        Mark.LINE,
                                        level -> expected(level).importMwh())
                                .add("Gas", Mark.LINE, level -> expected(level).gasMwh())
                                .add(
                                        "Curtailed",
                                        Mark.LINE,
                                        level -> expected(level).curtailmentMwh())
                                .build(),
                        plot("Network losses", "MWh", levels)
                                .add("Loss", Mark.LINE, level -> expected(level).lossMwh())
                                .build(),
                        curves(
                                "Size of the mean line flows",
                                levels,
                                lines,
                                part -> Math.abs(part.level().lineFlowsMw().get(part.index()))),
                        curves(
                                "Gas into each CHP",
                                levels,
                                hubs,
                                part -> part.hub().chpGasMw()),
                        curves(
                                "Power into each heat pump",
                                levels,
                                hubs,
                                part -> part.hub().heatPumpPowerMw()))
                .filter(plot -> !plot.series().isEmpty())
                .toList();
        return StudyParts.report(
                "alpha",
                "The price of risk",
                system,
                List.of(StudyParts.levels(system, allowed)),
                List.of(summary, flows, inputs),
                plots);
    }

    private static Expectations expected(Level level) {
        return level.plan().assessment().expected();
    }

    private static List<Part> parts(List<Level> levels, int count) {
        return levels.stream()
                .flatMap(level -> IntStream.range(0, count).mapToObj(index -> new Part(level, index)))
                .toList();
    }

    private static Plot.Builder<Level> plot(String title, String unit, List<Level> levels) {
        return Plot.of(title, StudyParts.ALPHA_AXIS, unit, Axes.NUMBERS, levels, level -> 100 * level.alpha());
    }

    /** One curve for each line or hub, or for those that change most where there are many. */
    private static Plot curves(String title, List<Level> levels, List<String> names, ToDoubleFunction<Part> mw) {
        var plot = plot(
                names.size() > MOST_CURVES ? title + " (the " + MOST_CURVES + " that change most)" : title,
                "MW",
                levels);
        IntStream.range(0, names.size())
                .boxed()
                .sorted(Comparator.comparingDouble(index -> {
                    var range = levels.stream()
                            .map(level -> new Part(level, index))
                            .mapToDouble(mw)
                            .summaryStatistics();
                    return range.getMin() - range.getMax();
                }))
                .limit(MOST_CURVES)
                .sorted()
                .forEach(index ->
                        plot.add(names.get(index), Mark.LINE, level -> mw.applyAsDouble(new Part(level, index))));
        return plot.build();
    }
}
