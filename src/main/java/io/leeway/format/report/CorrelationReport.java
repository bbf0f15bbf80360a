package io.leeway.format.report;

import io.leeway.format.report.Plot.Axes;
import io.leeway.format.report.Plot.Mark;
import io.leeway.physics.LimitRisk;
import io.leeway.study.CorrelationStudy;
import io.leeway.study.CorrelationStudy.Check;
import io.leeway.study.CorrelationStudy.Level;
import io.leeway.study.RiskLevels;
import io.leeway.system.EnergySystem;
import io.leeway.system.Method;
import io.leeway.system.WindSite;
import io.leeway.wind.WindSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of the correlation study. */
public final class CorrelationReport {
    private static final int DOTS = 512;
    private static final int MOST_SITES = 8;
    private static final List<Double> PERCENTS =
            IntStream.range(1, 200).mapToObj(half -> half / 2.0).toList();

    private CorrelationReport() {}

    private record Row(double alpha, String correlation, Check check) {}

    public static Report of(EnergySystem system, RiskLevels allowed, CorrelationStudy study) {
        var rows = study.levels().stream()
                .flatMap(level -> Stream.of(
                        new Row(level.alpha(), "modelled", level.modelled()),
                        new Row(level.alpha(), "ignored", level.ignored())))
                .toList();
        var table = Table.of("levels", "The limit broken most often, on fresh correlated wind", rows)
                .share("alpha", "Allowed", Row::alpha)
                .text("correlation", "Correlation", Row::correlation)
                .text("limit", "Limit", row -> name(row.check().worst()))
                .share("stated", "Stated", row -> row.check().stated())
                .share("realised", "Realised", row -> row.check().realised())
                .share(
                        "windAboveQuantile",
                        "Wind above its quantile",
                        row -> row.check().windAboveQuantile())
                .number(
                        "cost",
                        "Stated cost, " + system.prices().currency(),
                        2,
                        row -> row.check().plan().assessment().expected().cost())
                .text(
                        "status",
                        "Status",
                        row -> StudyParts.status(row.check().plan().violations()))
                .build();
        var paragraphs = new ArrayList<>(
                List.of(
                        StudyParts.levels(system, allowed),
                        "'Wind above its quantile' is how often total wind passed what was planned for as its 1 - alpha quantile."));
        if (system.risk().method() == Method.SCENARIO) {
            paragraphs.add(
                    "The scenario method states the risk of holding its mean setpoints fixed, which alpha does not bound.");
        }
        var plots = List.of(
                byLevel("Realised risk of the worst limit", study, Check::realised),
                byLevel("Total wind above the quantile planned for", study, Check::windAboveQuantile),
                scatter("Samples with correlation", system, study.correlated()),
                scatter("Samples without correlation", system, study.independent()),
                distributions(
                        "Distribution of total wind",
                        List.of("With correlation", "Without"),
                        List.of(
                                study.correlated().totalMw(),
                                study.independent().totalMw())),
                distributions(
                        "Distribution at each site",
                        system.wind().sites().stream()
                                .limit(MOST_SITES)
                                .map(WindSite::id)
                                .toList(),
                        IntStream.range(0, study.correlated().sites())
                                .mapToObj(study.correlated()::site)
                                .toList()));
        return StudyParts.report(
                "correlation", "The risk of ignoring correlation", system, paragraphs, List.of(table), plots);
    }

    private static String name(@Nullable LimitRisk limit) {
        return limit == null ? "none" : limit.kind().label() + " " + limit.id();
    }

    private static Plot byLevel(String title, CorrelationStudy study, ToDoubleFunction<Check> share) {
        return Plot.of(
                        title,
                        StudyParts.ALPHA_AXIS,
                        "Realised, %",
                        Axes.NUMBERS,
                        study.levels(),
                        level -> 100 * level.alpha())
                .add("Correlation modelled", Mark.LINE, level -> 100 * share.applyAsDouble(level.modelled()))
                .add("Correlation ignored", Mark.LINE, level -> 100 * share.applyAsDouble(level.ignored()))
                .add("Allowed", Mark.TARGET, (Level level) -> 100 * level.alpha())
                .build();
    }

    private static Plot scatter(String title, EnergySystem system, WindSamples wind) {
        var sites = system.wind().sites();
        var samples = IntStream.range(0, DOTS).boxed().toList();
        return Plot.of(
                        title,
                        sites.get(0).id() + ", MW",
                        sites.get(1).id() + ", MW",
                        Axes.NUMBERS,
                        samples,
                        sample -> wind.site(0)[sample])
                .add("Sample", Mark.DOTS, sample -> wind.site(1)[sample])
                .build();
    }

    private static Plot distributions(String title, List<String> names, List<double[]> samples) {
        var plot =
                Plot.of(title, "Available power, MW", "Chance of less, %", Axes.NUMBERS, PERCENTS, percent -> percent);
        for (int index = 0; index < names.size(); index++) {
            double[] sorted = Arrays.stream(samples.get(index)).sorted().toArray();
            plot.add(
                    names.get(index),
                    Mark.LINE,
                    PERCENTS,
                    percent -> sorted[(int) (percent / 100 * sorted.length)],
                    percent -> percent);
        }
        return plot.build();
    }
}
