package io.leeway.format.report;

import io.leeway.format.report.Plot.Axes;
import io.leeway.format.report.Plot.Mark;
import io.leeway.study.BacktestSettings;
import io.leeway.study.SizeStudy;
import io.leeway.study.SizeStudy.Margin;
import io.leeway.study.SizeStudy.Size;
import io.leeway.system.EnergySystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report of the study of size. */
public final class SizeReport {

    private SizeReport() {}

    /** Without a yearly price for each MW, it names no best size. */
    public static Report of(
            EnergySystem system, BacktestSettings settings, SizeStudy study, @Nullable Double yearlyPricePerMw) {
        var currency = system.prices().currency();
        var sizes = Table.of("sizes", "A year at each size", study.sizes())
                .number("size", "Size, " + study.unit(), 2, Size::size)
                .number("yearlyCost", "Cost, " + currency, 0, Size::yearlyCost)
                .number("yearlyCurtailmentMwh", "Curtailed, MWh", 0, Size::yearlyCurtailmentMwh)
                .share("promised", "Any limit, promised", Size::promised)
                .share("realised", "Realised", Size::realised)
                .number("scoredSteps", "Steps scored", 0, Size::scoredSteps)
                .number("unplanned", "Infeasible or failed", 0, Size::unplanned)
                .build();
        var margins = Table.of("margins", "What one more " + study.unit() + " saves in a year", study.margins())
                .number("size", "About the size, " + study.unit(), 2, Margin::midSize)
                .number("yearlySavingPerMw", "Saving, " + currency, 0, Margin::yearlySavingPerMw)
                .build();
        var prices = Stream.ofNullable(yearlyPricePerMw).toList();
        var best = Table.of("best", "At the yearly price", prices)
                .number("yearlyPricePerMw", "Price of a " + study.unit() + ", " + currency, 0, price -> price)
                .number(
                        "cheapestSize",
                        "Cheapest size tried, " + study.unit(),
                        2,
                        price -> study.cheapest(price).size())
                .number(
                        "breakEvenSize",
                        "One more " + study.unit() + " stops paying at",
                        2,
                        price -> study.breakEven(price).orElse(Double.NaN))
                .build();
        var paragraphs = new ArrayList<>(List.of(String.format(
                Locale.ROOT,
                "Each size is back-tested on the same %,d steps from %s to %s, and scaled to a year as if they were typical of one. Costs are those of running the system, with no investment and no charge for a broken limit.",
                study.sizes().get(0).scoredSteps(),
                settings.from(),
                settings.to())));
        prices.forEach(price -> paragraphs.add(verdict(study, price)));
        if (study.sizes().stream().anyMatch(size -> size.unplanned() > 0)) {
            paragraphs.add(
                    "A size with infeasible steps is costed on the setpoints that break least, so it may look cheaper than it is.");
        }
        var saving = Plot.of(
                        "What one more " + study.unit() + " saves in a year",
                        "Size, " + study.unit(),
                        currency + " per " + study.unit(),
                        Axes.NUMBERS,
                        study.margins(),
                        Margin::midSize)
                .add("Saving", Mark.LINE, Margin::yearlySavingPerMw);
        prices.forEach(price -> saving.add("Price", Mark.TARGET, margin -> price));
        return StudyParts.report(
                "size",
                "The size of " + study.label(),
                system,
                paragraphs,
                List.of(sizes, margins, best),
                List.of(
                        saving.build(),
                        bySize("Cost of a year", currency, study)
                                .add("Cost", Mark.LINE, Size::yearlyCost)
                                .build(),
                        bySize("Curtailed in a year", "MWh", study)
                                .add("Curtailed", Mark.LINE, Size::yearlyCurtailmentMwh)
                                .build(),
                        bySize("Steps with any limit broken", "Steps, %", study)
                                .add("Realised", Mark.LINE, size -> 100 * size.realised())
                                .add("Promised", Mark.TARGET, size -> 100 * size.promised())
                                .build()));
    }

    private static String verdict(SizeStudy study, double price) {
        var breakEven = study.breakEven(price);
        if (breakEven.isPresent()) {
            return String.format(
                    Locale.ROOT,
                    "One more " + study.unit() + " stops paying its price at about %.2f " + study.unit() + ".",
                    breakEven.getAsDouble());
        }
        return study.cheapest(price).equals(study.sizes().get(0))
                ? "No size above the smallest pays its price; try smaller sizes."
                : "One more " + study.unit() + " still pays its price at the largest size; try larger sizes.";
    }

    private static Plot.Builder<Size> bySize(String title, String unit, SizeStudy study) {
        return Plot.of(title, "Size, " + study.unit(), unit, Axes.NUMBERS, study.sizes(), Size::size);
    }
}
