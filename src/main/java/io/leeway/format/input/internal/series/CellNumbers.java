package io.leeway.format.input.internal.series;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Measure;
import io.leeway.format.input.internal.heading.Money;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.Sunlight;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.heading.UnitOfMeasure;
import io.leeway.format.input.internal.message.CellValues;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Turns the cells of one table into numbers in Leeway's own units. */
final class CellNumbers {
    /** Below this height a forecast is of the wind near the ground, which is far weaker than at any hub. */
    private static final double NEAR_GROUND_M = 40;

    /** What is left of the panels' rating after heat, dirt, cables and the inverter. */
    private static final double PERFORMANCE_RATIO = 0.9;
    /** In kW/m². A sensor reads a little below zero at night, and cloud edges can add half to a clear sky. */
    private static final double DARKEST = -0.05;

    private static final double BRIGHTEST = 1.6;

    private final Header header;
    private final SystemNames names;
    private final NumberStyle style;
    private final Map<String, Optional<UnitOfMeasure>> units = new HashMap<>();
    private final Map<String, Optional<UnitOfMeasure>> labelUnits = new HashMap<>();
    private final Map<String, Optional<String>> currencies = new HashMap<>();
    private final BitSet unitsInCells = new BitSet();
    private final Set<String> sunlit = new HashSet<>();
    private final Set<String> remarks = new TreeSet<>();

    CellNumbers(Header header, SystemNames names) {
        this.header = header;
        this.names = names;
        style = new NumberStyle(header.rows().delimiter());
    }

    void see(Row row) {
        for (var column : header.columns()) {
            var cell = row.cell(column.index());
            if (UnitOfMeasure.inCell(cell).isPresent()) {
                unitsInCells.set(column.index());
            }
            style.see(amount(column.measure(), cell));
        }
    }

    /** The column's measure, in the unit that its cell, or else its row, gives. */
    Measure measure(Column column, Row row) {
        var measure = column.measure();
        var written = row.cell(column.index());
        var own = UnitOfMeasure.inCell(written);
        if (own.isPresent()) {
            return measure.in(own.get().unit())
                    .orElseThrow(() -> notAUnit(own.get().spelling(), column.measure()));
        } else if (unitsInCells.get(column.index()) && !measure.stated()) {
            if (CellValues.isEmpty(written) || written.matches("[0.,]+")) {
                return measure.needsUnit() ? measure.withFactor(1) : measure;
            }
            throw new BadInputException(column.heading() + " " + Words.quote(written)
                    + " has no unit, while other cells of its column have");
        }
        measure = inUnitOfLabel(column, row);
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
                throw notAUnit(cell, measure);
            }
            measure = inRow.orElse(measure);
        }
        if (measure.needsUnit()) {
            throw new BadInputException("nothing gives the unit of " + Words.quote(column.heading())
                    + "; say which quantity it is and in what unit, as in forecastMs or heatKw");
        }
        return measure;
    }

    private static BadInputException notAUnit(String spelling, Measure measure) {
        return new BadInputException(Words.quote(spelling) + " is not a known unit of " + measure.usual());
    }

    /** A series' name such as sensor.heat_kw stands in for a heading. A query may have summed such a power to energy. */
    private Measure inUnitOfLabel(Column column, Row row) {
        var measure = column.measure();
        for (int index : measure.stated() || header.columns().size() > 1 ? List.<Integer>of() : header.labels()) {
            var label = row.cell(index);
            var named = labelUnits
                    .computeIfAbsent(
                            label,
                            name -> UnitOfMeasure.inHeading(name)
                                    .filter(unit -> unit.dimension() == UnitOfMeasure.Dimension.PRICE)
                                    .or(() -> UnitOfMeasure.of(name.replaceFirst(".*[._ =]", ""))))
                    .flatMap(measure::in)
                    .filter(other -> other.quantity() == measure.quantity() && (other.energy() || !measure.energy()));
            if (named.isPresent()) {
                if (named.get().factor() != measure.factor() || named.get().energy() != measure.energy()) {
                    remarks.add(column.heading() + " is read as " + named.get().inOwnUnit() + ", by the unit in "
                            + Words.quote(label));
                }
                return named.get();
            }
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
        if (measure.basis() == UnitOfMeasure.Basis.CUBIC_METRE) {
            remarks.add("a normal cubic metre of gas is taken to hold " + Decimals.print(names.calorificMjPerM3())
                    + " MJ, the system's calorificMjPerM3");
        }
        double value = number * (percent && share ? 0.01 : measure.factorAt(names.calorificMjPerM3()));
        return measure.ofIrradiance() ? solarMw(subject, column.heading(), value) : value * forHeight(subject, column);
    }

    /** Panels are rated at 1 kW/m². */
    private double solarMw(Subject subject, String heading, double kwPerM2) {
        var site = names.solarSites().stream()
                .filter(each -> each.id().equals(subject.id()))
                .findAny()
                .orElseThrow(() -> new BadInputException(
                        heading + " is irradiance, but " + subject.id() + " is not a solar site"));
        if (kwPerM2 < DARKEST || kwPerM2 > BRIGHTEST) {
            throw new BadInputException(heading + " is " + Decimals.print(StepMeans.rounded(1000 * kwPerM2))
                    + " W/m², which no sunlight is; leave gaps empty");
        }
        if (sunlit.add(heading + site.id())) {
            remarks.add(heading + " is turned into power by a rule of thumb: " + site.id() + " gives "
                    + Math.round(100 * PERFORMANCE_RATIO)
                    + "% of its rating at 1000 W/m², and in proportion up to its rating"
                    + (Sunlight.isOnPanels(heading) ? "" : "; light on level ground is taken for that on the panels"));
        }
        return site.ratedMw() * Math.max(0, Math.min(1, PERFORMANCE_RATIO * kwPerM2));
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

    /** A cell without its unit, and without the currency that a spreadsheet puts beside a price. */
    private static String amount(Measure measure, String cell) {
        var number =
                UnitOfMeasure.inCell(cell).map(UnitOfMeasure.InCell::number).orElse(cell);
        return measure.type() == MessageType.PRICE ? Money.amount(number) : number;
    }

    void tell(Consumer<String> notes) {
        remarks.forEach(notes);
    }
}
