package io.leeway.format.input.internal.series;

import io.leeway.format.document.Words;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.heading.Header;
import io.leeway.format.input.internal.heading.Measure;
import io.leeway.format.input.internal.heading.Role;
import io.leeway.format.input.internal.heading.SystemNames;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.sheet.Row;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.system.BadInputException;
import io.leeway.system.SolarSite;
import io.leeway.system.WindSite;
import io.leeway.system.internal.unit.UnitKind;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what a cell is about: from its column's heading, from its row, or as the only candidate. */
record RowSubjects(Header header, SystemNames names, FileOptions options) {
    List<Subject> of(Column column, Measure measure, Row row, String turbine) {
        if (column.subject() != null) {
            return List.of(column.subject());
        }
        return switch (measure.type()) {
            case PRICE -> List.of(Subject.PRICES);
            case WIND_FORECAST, WIND_OBSERVATION ->
                List.of(Subject.wind(measure.type(), site(column, measure, row, turbine)));
            case LOAD -> loads(column, measure.quantity(), row);
            case ASSET -> List.of(asset(column, measure.quantity(), row));
        };
    }

    /** Whether the row is about one unit of a hub. */
    boolean namesHubUnit(Row row) {
        return cell(Role.SITE, row).isEmpty() && names.isHubUnit(cell(Role.UNIT, row));
    }

    /** Speeds and turbines belong to the only wind site, and a turbine also to the site that its name begins with. */
    private String site(Column column, Measure measure, Row row, String turbine) {
        if (!header.has(Role.SITE)
                && measure.ofIrradiance()
                && names.solarSites().size() == 1) {
            return names.solarSites().get(0).id();
        }
        if (!header.has(Role.SITE) && (measure.quantity() == ValueField.SPEED || !turbine.isEmpty())) {
            var farms = names.windSites().stream().map(WindSite::id).toList();
            var found = farms.size() == 1
                    ? Optional.of(farms.get(0))
                    : farms.stream()
                            .filter(farm ->
                                    !turbine.isEmpty() && Words.fold(turbine).startsWith(Words.fold(farm)))
                            .max(Comparator.comparingInt(String::length));
            if (found.isPresent()) {
                return found.get();
            }
        }
        return name(Role.SITE, column, row);
    }

    private List<Subject> loads(Column column, ValueField quantity, Row row) {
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
            case SCALE, OBSERVED_SCALE ->
                names.of("feeder").stream()
                        .map(feeder -> Subject.load(LoadPlace.FEEDER, feeder))
                        .toList();
            case OBSERVED_IMPORT -> List.of(Subject.load(LoadPlace.FEEDER, name(Role.FEEDER, column, row)));
            case GAS -> List.of(Subject.load(LoadPlace.GAS_NODE, name(Role.GAS_NODE, column, row)));
            default -> {
                if (quantity != ValueField.HEAT && quantity != ValueField.OBSERVED_HEAT && !names.lacksBusLoads()) {
                    throw unnamed(column, "hub, bus or feeder", names.of("hub").isEmpty() ? "feeder" : "hub");
                }
                yield List.of(Subject.load(LoadPlace.HUB, name(Role.HUB, column, row)));
            }
        };
    }

    private Subject asset(Column column, ValueField quantity, Row row) {
        if (quantity == ValueField.IMPORT_MAX || quantity == ValueField.EXPORT_MAX) {
            return Subject.asset(AssetUnit.GRID, name(Role.FEEDER, column, row));
        } else if (!cell(Role.SITE, row).isEmpty()) {
            return Subject.asset(AssetUnit.WIND, name(Role.SITE, column, row));
        } else if (!cell(Role.TAP_CHANGER, row).isEmpty()) {
            return Subject.asset(AssetUnit.TAP_CHANGER, cell(Role.TAP_CHANGER, row));
        } else if (quantity == ValueField.TAP_POSITION) {
            return Subject.asset(AssetUnit.TAP_CHANGER, name(Role.TAP_CHANGER, column, row));
        }
        var unit = cell(Role.UNIT, row);
        if (unit.isEmpty() && quantity != ValueField.COP) {
            return lineOrLimiter(column, row);
        }
        return names.hubUnit(name(Role.HUB, column, row), unit.isEmpty() ? UnitKind.HEAT_PUMP.key : unit);
    }

    private Subject lineOrLimiter(Column column, Row row) {
        boolean line = !cell(Role.LINE, row).isEmpty();
        boolean limiter = !cell(Role.LIMITER, row).isEmpty();
        if (line && limiter) {
            throw new BadInputException("the row names both a line and a limiter; leave empty the one that "
                    + column.heading() + " is not for");
        } else if (!line && !limiter) {
            throw unnamed(column, "unit, site, line or limiter", "site");
        }
        return line
                ? Subject.asset(AssetUnit.LINE, name(Role.LINE, column, row))
                : Subject.asset(AssetUnit.LIMITER, name(Role.LIMITER, column, row));
    }

    private String name(Role role, Column column, Row row) {
        var key = Words.camelCase(role);
        if (!header.has(role) && names.of(key).size() == 1) {
            return names.of(key).iterator().next();
        }
        if (cell(role, row).isEmpty()) {
            throw unnamed(column, key, key);
        }
        return names.resolve(key, cell(role, row));
    }

    private String cell(Role role, Row row) {
        return row.cell(header.at(role));
    }

    private static String counting(Column column) {
        return column.counting() == Column.Counting.NOT_SAID ? "" : " " + Words.camelCase(column.counting());
    }

    private BadInputException unnamed(Column column, String what, String key) {
        var example = (column.measure().ofIrradiance()
                        ? names.solarSites().stream().map(SolarSite::id)
                        : names.of(key).stream())
                .findFirst()
                .map(name -> ", or as in "
                        + options.advice(
                                "--column",
                                name + " " + column.asOption() + counting(column) + "=" + column.heading()));
        return new BadInputException("nothing says which " + what + " " + column.heading()
                + " is for; name it in a column of that name, or in the heading" + example.orElse(""));
    }
}
