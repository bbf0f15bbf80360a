package io.leeway.format.input.internal.heading;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the heading of a column of numbers: a measure such as "forecastMw", with or without a name beside it. */
final class ValueHeading {
    private static final int LONGEST = 300;
    private static final Pattern REGISTER =
            Pattern.compile("(?iu)register|cumulative|counter|meter[ _]?reading|z(ä|ae)hlerstand");
    private static final Pattern TODAY = Pattern.compile("(?i)today");
    /** Units that suit a carbon price, but of which no energy or speed can be made. */
    private static final Pattern UNCONVERTED =
            Pattern.compile("(?i)/ ?(t|ton|tonne|kg|l|litre|liter|gal|bbl|day)[)\\]]|[(\\[](bft|beaufort|ft/s)");

    private static final Pattern INTERVAL = Pattern.compile("(?i)(per )?interval");
    private static final Pattern HEIGHT = Pattern.compile("(?i)(?<![\\d.])(\\d{1,3}) ?m(?![a-z/])");

    private static final Pattern STORED_PERCENT = Pattern.compile("(?i)stored\\W*%");
    private static final Pattern TEMPERATURE =
            Pattern.compile("(outdoor|outside|air|ambient|au(ß|ss)en)?temp(erature?)?(2m)?(c|degc|celsius)?");

    private ValueHeading() {}

    /**
     * Null for a column that is about something else. One that only nearly makes sense is refused, never dropped.
     *
     * @param unitElsewhere whether the unit may be left to the rows
     */
    static @Nullable Column column(int index, String heading, SystemNames names, boolean unitElsewhere) {
        if (heading.length() > LONGEST) {
            return null;
        }
        var counting = counting(heading);
        boolean ofEnergy = TODAY.matcher(heading).find()
                && UnitOfMeasure.inHeading(heading)
                        .filter(UnitOfMeasure::energy)
                        .isPresent();
        var words = ofEnergy ? TODAY.matcher(heading).replaceAll("") : heading;
        var column = named(
                index,
                heading,
                counting == Column.Counting.NOT_SAID
                        ? words
                        : INTERVAL.matcher(REGISTER.matcher(words).replaceAll(""))
                                .replaceAll(""),
                names,
                unitElsewhere);
        return column == null
                ? null
                : (heading.contains("%") ? inUnitOfHeading(column, heading, false) : column).counted(counting);
    }

    /** The column under this heading as the quantity that the user, or the table of providers, says that it holds. */
    static Column as(String quantity, int index, String heading, SystemNames names) {
        var said = column(index, quantity, names, true);
        if (said == null) {
            throw new BadInputException(
                    Words.quote(quantity) + " is not a known quantity; these are " + String.join(", ", Measure.USUAL));
        }
        var height = HEIGHT.matcher(heading);
        var measure = inUnitOfHeading(said, heading, true).measure();
        if (measure.ofIrradiance() && Sunlight.isPartial(heading)) {
            throw new BadInputException(
                    "it is not all the sunlight that reaches the panels; use the global irradiance");
        }
        return new Column(
                index,
                heading,
                measure,
                said.subject(),
                "",
                measure.quantity() == ValueField.SPEED && height.find() ? Double.valueOf(height.group(1)) : null,
                said.counting() == Column.Counting.NOT_SAID ? counting(heading) : said.counting());
    }

    private static Column inUnitOfHeading(Column column, String heading, boolean mustFit) {
        var unit = UnitOfMeasure.inHeading(heading)
                .or(() -> Optional.of(UnitOfMeasure.OTHER_UNIT)
                        .filter(other -> UNCONVERTED.matcher(heading).find()
                                && column.measure().quantity() != ValueField.CARBON_PRICE));
        if (unit.isEmpty()) {
            return column.with(mustFit ? column.measure().unlessStated() : column.measure());
        }
        return column.measure()
                .in(unit.get())
                .map(column::with)
                .or(() -> mustFit ? Optional.empty() : Optional.of(column))
                .orElseThrow(() -> new BadInputException("the unit in its heading is not one of "
                        + column.measure().usual()));
    }

    private static Column.Counting counting(String heading) {
        return REGISTER.matcher(heading).find()
                ? Column.Counting.REGISTER
                : INTERVAL.matcher(heading).find() ? Column.Counting.INTERVAL : Column.Counting.NOT_SAID;
    }

    private static @Nullable Column named(
            int index, String heading, String words, SystemNames names, boolean unitElsewhere) {
        var folded = UnitOfMeasure.fold(STORED_PERCENT.matcher(words).replaceAll("storedPercent"));
        Function<String, @Nullable Measure> lookUp = unitElsewhere ? Measure::named : Measure::of;
        var whole = lookUp.apply(folded);
        if (whole != null) {
            return new Column(index, heading, whole, null);
        }
        if (names.usesTemperature() && TEMPERATURE.matcher(folded).matches()) {
            return new Column(index, heading, Objects.requireNonNull(Measure.of("temperaturec")), null);
        }
        for (var fuel : names.of("fuel")) {
            // A fuel's price is spelt as that of gas is.
            var price = folded.startsWith(Words.fold(fuel))
                    ? Measure.of("gas" + folded.substring(Words.fold(fuel).length()))
                    : null;
            if (price != null
                    && price.quantity() == ValueField.GAS_PRICE
                    && price.basis() != UnitOfMeasure.Basis.CUBIC_METRE) {
                return new Column(
                        index,
                        heading,
                        new Measure(MessageType.PRICE, ValueField.FUEL_PRICE, price.factor(), false, price.stated()),
                        Subject.fuel(fuel));
            }
        }
        boolean unitless = Measure.lacksUnit(folded) || names.isPlace(folded);
        var stranger = "";
        for (var split : splits(folded)) {
            var measure = lookUp.apply(split.measure());
            for (var each : measure == null ? List.<Measure>of() : List.of(measure, measure.ofHubUnit())) {
                var subject = names.inHeading(split.name(), heading, each);
                if (subject != null) {
                    return new Column(index, heading, each, subject);
                }
            }
            unitless |= names.isPlace(split.name())
                    && (Measure.lacksUnit(split.measure()) || split.measure().matches("[mk]wh?|ms"));
            if (measure != null
                    && measure.type() != MessageType.PRICE
                    && measure.basis() == UnitOfMeasure.Basis.PLAIN
                    && !Measure.lacksUnit(split.measure())) {
                stranger = split.name();
            }
        }
        if (unitless) {
            throw new BadInputException(
                    "say which quantity it is and in what unit, as in forecastMs, 'site1 observedKw' or heatMw");
        }
        if (!stranger.isEmpty()) {
            throw new BadInputException(names.noSuchInHeading(stranger));
        }
        refuseMisspelling(heading, names);
        return null;
    }

    private record Split(String name, String measure) {}

    /** The name may stand before the measure, after it, or between the quantity and its unit. */
    private static List<Split> splits(String folded) {
        var splits = new ArrayList<Split>();
        for (int at = 1; at < folded.length(); at++) {
            var head = folded.substring(0, at);
            splits.add(new Split(head, folded.substring(at)));
            splits.add(new Split(folded.substring(at), head));
            for (int unit = Math.max(at + 1, folded.length() - 4);
                    Measure.lacksUnit(head) && unit < folded.length();
                    unit++) {
                splits.add(new Split(folded.substring(at, unit), head + folded.substring(unit)));
            }
        }
        return splits;
    }

    private static void refuseMisspelling(String heading, SystemNames names) {
        // Short headings such as gas and cop are one edit away from too many other words.
        var alike = Stream.concat(Measure.USUAL.stream(), Stream.of("issuedAt"))
                .filter(name -> names.usesTemperature() || !name.equals(ValueField.TEMPERATURE.key()))
                .filter(name -> name.length() > 5 && Words.withinEdits(heading, name, name.length() > 7 ? 2 : 1))
                .toList();
        Words.nearest(heading, alike).ifPresent(nearest -> {
            throw new BadInputException("unknown; the nearest known column is '" + nearest + "'");
        });
    }
}
