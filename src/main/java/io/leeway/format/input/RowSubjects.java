package io.leeway.format.input;

import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.system.BadInputException;
import java.util.List;
import java.util.stream.Stream;

/** Finds what a cell of a CSV file is about: from its column's heading, from its row, or as the only candidate. */
record RowSubjects(CsvHeader header, SystemNames names) {
    List<Subject> of(CsvHeader.Column column, CsvRows.Row row) {
        if (column.subject() != null) {
            return List.of(column.subject());
        }
        var measure = column.measure();
        return switch (measure.type()) {
            case PRICE -> List.of(Subject.PRICES);
            case WIND_FORECAST, WIND_OBSERVATION -> List.of(Subject.wind(measure.type(), name(Role.SITE, column, row)));
            case LOAD -> loads(column, row);
            case ASSET -> List.of(asset(column, row));
        };
    }

    /** For an empty cell, which need not be about anything. */
    List<Subject> ifNamed(CsvHeader.Column column, CsvRows.Row row) {
        try {
            return of(column, row);
        } catch (BadInputException e) {
            return List.of();
        }
    }

    private List<Subject> loads(CsvHeader.Column column, CsvRows.Row row) {
        var quantity = column.measure().quantity();
        var named = Stream.of(LoadPlace.values())
                .filter(place -> !cell(Role.valueOf(place.name()), row).isEmpty())
                .map(place -> Subject.load(place, name(Role.valueOf(place.name()), column, row)))
                .toList();
        if (!named.isEmpty()) {
            return List.of(named.stream()
                    .filter(load -> load.takes(quantity))
                    .findFirst()
                    .orElse(named.get(0)));
        }
        return switch (quantity) {
            case OBSERVED_IMPORT -> List.of(Subject.load(LoadPlace.FEEDER, name(Role.FEEDER, column, row)));
            case SCALE, OBSERVED_SCALE ->
                names.of("feeder").stream()
                        .map(feeder -> Subject.load(LoadPlace.FEEDER, feeder))
                        .toList();
            case HEAT -> List.of(Subject.load(LoadPlace.HUB, name(Role.HUB, column, row)));
            case GAS -> List.of(Subject.load(LoadPlace.GAS_NODE, name(Role.GAS_NODE, column, row)));
            default -> throw unnamed(column, "hub, bus or feeder");
        };
    }

    private Subject asset(CsvHeader.Column column, CsvRows.Row row) {
        if (!cell(Role.SITE, row).isEmpty()) {
            return Subject.asset(AssetUnit.WIND, name(Role.SITE, column, row));
        }
        var unit = cell(Role.UNIT, row);
        boolean pump = unit.isEmpty() && column.measure().quantity() == ValueField.COP;
        return Subject.asset(pump ? AssetUnit.HEAT_PUMP : Subject.hubUnit(unit), name(Role.HUB, column, row));
    }

    private String name(Role role, CsvHeader.Column column, CsvRows.Row row) {
        var key = Words.camelCase(role);
        if (header.at(role) < 0 && names.of(key).size() == 1) {
            return names.of(key).iterator().next();
        }
        if (cell(role, row).isEmpty()) {
            throw unnamed(column, key);
        }
        return names.resolve(key, cell(role, row));
    }

    private String cell(Role role, CsvRows.Row row) {
        return row.cell(header.at(role));
    }

    private static BadInputException unnamed(CsvHeader.Column column, String what) {
        return new BadInputException("nothing says which " + what + " " + column.heading()
                + " is for; name it in a column of that name, or in the heading");
    }
}
