package io.leeway.format.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Rows of text and numbers.
 *
 * @param key its name in JSON and in file names
 */
public record Table(String key, String title, Reach reach, List<Column> columns, List<List<Cell>> rows) {
    /** Where a table is shown. */
    public enum Reach {
        EVERYWHERE,
        /** Too long for a terminal. */
        DETAIL,
        /** Too long for anything but a CSV file. */
        CSV_ONLY
    }

    /** {@code key} is for programs, which get every digit and shares from 0 to 1; {@code heading} is for people. */
    public record Column(String key, String heading, boolean numeric) {}

    /** {@code number} is NaN for text, and for a number that does not exist. */
    public record Cell(String shown, double number) {
        static final Cell ABSENT = new Cell("-", Double.NaN);

        boolean showsZero() {
            return Double.isFinite(number) && shown.chars().noneMatch(c -> c >= '1' && c <= '9');
        }
    }

    static <T> Builder<T> of(String key, String title, List<T> items) {
        return new Builder<>(key, title, items);
    }

    /** Adds a column at a time, each as a function of the row's item. */
    static final class Builder<T> {
        private final String key;
        private final String title;
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, Cell>> cells = new ArrayList<>();

        private Builder(String key, String title, List<T> items) {
            this.key = key;
            this.title = title;
            this.items = items;
        }

        Builder<T> text(String key, String heading, Function<T, String> text) {
            columns.add(new Column(key, heading, false));
            cells.add(item -> new Cell(text.apply(item), Double.NaN));
            return this;
        }

        Builder<T> number(String key, String heading, int decimals, ToDoubleFunction<T> value) {
            return formatted(key, heading, "%,." + decimals + "f", 1, value);
        }

        Builder<T> share(String key, String heading, ToDoubleFunction<T> value) {
            return formatted(key, heading, "%.2f%%", 100, value);
        }

        Builder<T> tiny(String key, String heading, ToDoubleFunction<T> value) {
            return formatted(key, heading, "%.1e", 1, value);
        }

        private Builder<T> formatted(
                String key, String heading, String format, double factor, ToDoubleFunction<T> value) {
            return figure(key, heading, item -> {
                double number = value.applyAsDouble(item);
                var cell = Double.isFinite(number)
                        ? new Cell(String.format(Locale.ROOT, format, factor * number), number)
                        : Cell.ABSENT;
                return cell.showsZero() ? new Cell(cell.shown.replaceFirst("^-", ""), number) : cell;
            });
        }

        /** A number in words of its own. */
        Builder<T> figure(String key, String heading, Function<T, Cell> cell) {
            columns.add(new Column(key, heading, true));
            cells.add(cell);
            return this;
        }

        Table build(Reach reach) {
            var rows = items.stream()
                    .map(item -> cells.stream().map(cell -> cell.apply(item)).toList())
                    .toList();
            return new Table(key, title, reach, List.copyOf(columns), rows);
        }

        Table build() {
            return build(Reach.EVERYWHERE);
        }
    }
}
