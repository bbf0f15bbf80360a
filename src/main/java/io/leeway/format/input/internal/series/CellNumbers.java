package io.leeway.format.input.internal.series;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Measure;
import io.leeway.format.input.internal.heading.Money;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.heading.UnitOfMeasure;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Turns the cells of one table into numbers in Leeway's own units. */
final class CellNumbers {
    /** Below this height a forecast is of the wind near the ground, which is far weaker than at any hub. */
    private static final double NEAR_GROUND_M = 40;

    private final Header header;
    private final SystemNames names;
    private final NumberStyle style;
    private final Map<String, Optional<UnitOfMeasure>> units = new HashMap<>();
    private final Map<String, Optional<String>> currencies = new HashMap<>();
    private final Set<String> remarks = new TreeSet<>();

    CellNumbers(Header header, SystemNames names) {
        this.header = header;
        this.names = names;
        style = new NumberStyle(header.rows().delimiter());
    }

    void see(Row row) {
        header.columns().forEach(column -> style.see(amount(column.measure(), row.cell(column.index()))));
    }

    /** The column's measure, in the unit that the row gives if it gives one. */
    Measure measure(Column column, Row row) {
        var measure = column.measure();
        var cell = row.cell(header.at(Role.UNIT));
        if (!cell.isEmpty() && !names.isHubUnit(cell) && !Money.amount(cell).isEmpty()) {
            var inRow = units.computeIfAbsent(cell, UnitOfMeasure::of).flatMap(measure::in);
            if (inRow.isPresent() && measure.stated() && !inRow.get().equals(measure)) {
                throw new BadInputException("the heading " + Words.quote(column.heading())
                        + " states another unit than the row's " + Words.quote(cell));
            } else if (inRow.isEmpty()
                    && !measure.stated()
                    && header.columns().size() == 1
                    && measure.type() != MessageType.ASSET) {
                throw new BadInputException(Words.quote(cell) + " is not a known unit of " + measure.usual());
            }
            measure = inRow.orElse(measure);
        }
        if (measure.needsUnit()) {
            throw new BadInputException("nothing gives the unit of " + Words.quote(column.heading())
                    + "; say which quantity it is and in what unit, as in forecastMs or heatKw");
        }
        return measure;
    }

    double value(Subject subject, Column column, Measure measure, Row row) {
        var written = row.cell(column.index());
        var cell = amount(measure, written);
        var quantity = measure.quantity();
        if (measure.type() == MessageType.PRICE) {
            var context = (cell.equals(written) ? "" : written.replaceAll("[\\d.,]", "")) + " "
                    + row.cell(header.at(Role.CURRENCY)) + " " + row.cell(header.at(Role.UNIT)) + " "
                    + column.heading();
            currencies
                    .computeIfAbsent(context, text -> Money.foreign(text, names.currency()))
                    .ifPresent(currency -> remarks.add("prices in " + currency + " are taken as " + names.currency()
                            + ", the system's currency, with no conversion"));
        }
        if (quantity == ValueField.MODE) {
            return ValueField.mode(cell);
        } else if (quantity == ValueField.CURTAILED) {
            return CellValues.flag(column.heading(), cell);
        }
        boolean share = Measure.dimension(quantity) == UnitOfMeasure.Dimension.SHARE;
        if (share && CellValues.isYesOrNo(cell) && !Character.isDigit(cell.charAt(0))) {
            return CellValues.flag(column.heading(), cell);
        }
        boolean percent = (share || quantity == ValueField.STORED_PERCENT) && cell.endsWith("%");
        double number =
                style.parse(column.heading(), percent ? Words.trim(cell.substring(0, cell.length() - 1)) : cell);
        return number * (percent && share ? 0.01 : measure.factor()) * forHeight(subject, column);
    }

    /** What brings a speed from its column's height to the one that the site's messages are for. */
    private double forHeight(Subject subject, Column column) {
        var height = column.heightM();
        var site = height == null
                ? null
                : names.windSites().stream()
                        .filter(each -> each.id().equals(subject.id()))
                        .findAny()
                        .orElse(null);
        if (height == null || site == null || height == 0) {
            return 1;
        }
        var heights = site.heights();
        if (heights.hubM() == null && height < NEAR_GROUND_M) {
            throw new BadInputException(Words.quote(column.heading()) + " is the wind near the ground; give "
                    + site.id() + " its hubHeightM in the system file, so that it can be scaled");
        }
        return heights.toHub(height) / (subject.type() == MessageType.WIND_FORECAST ? heights.forecastToHub() : 1);
    }

    /** A cell without the currency that a spreadsheet puts beside a price. */
    private static String amount(Measure measure, String cell) {
        return measure.type() == MessageType.PRICE ? Money.amount(cell) : cell;
    }

    void tell(Consumer<String> notes) {
        remarks.forEach(notes);
    }
}
