package io.leeway.format.input.internal.series;

import io.leeway.format.document.Problems;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.FileOptions;
import io.leeway.format.input.internal.time.RowTimes;
import io.leeway.system.EnergySystem;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Turns a series of energy into mean powers, whether it is of each interval or a running total. */
record Energies(
        EnergySystem system,
        RowTimes times,
        RowSpans spans,
        FileOptions options,
        Problems problems,
        Consumer<String> notes) {

    Column.Counting counting(SeriesKey key, Column column, List<Span> energies) {
        if (column.counting() != Column.Counting.NOT_SAID) {
            return column.counting();
        }
        var likeness = spans.onlyChanges()
                ? RegisterSigns.Likeness.SURE
                : RegisterSigns.likeness(column.heading(), energies, RegisterSigns.systemMw(system, key.quantity()));
        if (likeness == RegisterSigns.Likeness.SURE) {
            notes.accept(column.heading()
                    + " counts up, so it is read as a meter's register, by its differences; if each row is the energy of its own interval, give "
                    + advice(column, "interval"));
        } else if (likeness == RegisterSigns.Likeness.POSSIBLE) {
            problems.addForRow(
                    0,
                    column.heading()
                            + " only rises, as a meter's register does between its restarts; read its differences with "
                            + advice(column, "register") + ", or each row as the energy of its own interval with "
                            + advice(column, "interval"));
        }
        return likeness == RegisterSigns.Likeness.NONE ? Column.Counting.INTERVAL : Column.Counting.REGISTER;
    }

    /** @param readAtEnd whether each total was read at the end of its row */
    List<Span> ofRegister(SeriesKey key, Column column, List<Span> rows, boolean log, boolean readAtEnd) {
        var meter = new Register.Meter(
                column.heading(),
                column.measure().factorAt(system.gas().calorificMjPerM3()),
                RegisterSigns.systemMw(system, key.quantity()),
                List.of(system.timeZone(), times.zone(), ZoneOffset.UTC),
                spans.longestSilence());
        var register = new Register(meter, rows, readAtEnd && !log);
        if (!register.countsUp()) {
            problems.addForRow(
                    0,
                    column.heading()
                            + " falls too often for a meter's register; if each row is the energy of its own interval, give "
                            + advice(column, "interval"));
            return List.of();
        } else if (!log && !readAtEnd && register.includesItsRow()) {
            notes.accept(column.heading()
                    + " has already counted at midnight, so each total is taken to be read a row later than its time");
            register = new Register(meter, rows, true);
        }
        var powers = register.powers(notes);
        if (powers.isEmpty()) {
            notes.accept(
                    column.heading() + " is read as a meter's register, and has no two readings that give a power");
        }
        return powers;
    }

    /** @param openEnded whether the rows have no ends of their own */
    List<Span> ofIntervals(Column column, List<Span> rows, Set<Integer> energyLines, boolean log, boolean openEnded) {
        boolean daily = openEnded
                && rows.size() > 2
                && IntStream.range(1, rows.size())
                        .allMatch(at -> Duration.between(
                                                rows.get(at - 1).start(),
                                                rows.get(at).start())
                                        .toHours()
                                >= 23);
        if (log || daily) {
            problems.addForRow(
                    0,
                    column.heading() + " is energy in rows that are " + (log ? "uneven" : "days apart")
                            + ", and nothing says how long each lasts; give them a start and an end column"
                            + (log ? ", or if it is a running total, give " + advice(column, "register") : ""));
            return List.of();
        }
        return rows.stream()
                .map(row -> energyLines.contains(row.line()) ? row.withValue(row.value() * 3600 / row.seconds()) : row)
                .toList();
    }

    private String advice(Column column, String counting) {
        return options.advice("--column", column.asOption() + " " + counting + "=" + column.heading());
    }
}
