package io.leeway.format.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A labelled chart.
 *
 * @param categories the names along a {@link Axes#CATEGORIES} axis, which x then counts
 */
public record Plot(
        String title, String xLabel, String yLabel, Axes axes, List<String> categories, List<Series> series) {
    public enum Axes {
        NUMBERS,
        /** A logarithmic y. */
        MAGNITUDES,
        /** x is milliseconds since the epoch, shown in UTC. */
        TIME,
        CATEGORIES
    }

    public enum Mark {
        LINE,
        /** A dashed line, for what was promised. */
        TARGET,
        DOTS,
        BARS,
        /** The area between y and {@code top}. */
        BAND
    }

    /** A y that is NaN leaves a gap. */
    public record Series(String name, Mark mark, List<Double> x, List<Double> y, List<Double> top) {}

    static <T> Builder<T> of(
            String title, String xLabel, String yLabel, Axes axes, List<T> items, ToDoubleFunction<T> x) {
        return new Builder<>(new Plot(title, xLabel, yLabel, axes, List.of(), List.of()), items, values(items, x));
    }

    static <T> Builder<T> ofCategories(
            String title, String xLabel, String yLabel, List<T> items, Function<T, String> name) {
        return new Builder<>(
                new Plot(
                        title,
                        xLabel,
                        yLabel,
                        Axes.CATEGORIES,
                        items.stream().map(name).toList(),
                        List.of()),
                items,
                IntStream.range(0, items.size()).asDoubleStream().boxed().toList());
    }

    private static <T> List<Double> values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).boxed().toList();
    }

    /** Adds a series at a time, each as a function of the same items. */
    static final class Builder<T> {
        private final Plot frame;
        private final List<T> items;
        private final List<Double> x;
        private final List<Series> series = new ArrayList<>();

        private Builder(Plot frame, List<T> items, List<Double> x) {
            this.frame = frame;
            this.items = items;
            this.x = x;
        }

        Builder<T> add(String name, Mark mark, ToDoubleFunction<T> y) {
            series.add(new Series(name, mark, x, values(items, y), List.of()));
            return this;
        }

        Builder<T> band(String name, ToDoubleFunction<T> bottom, ToDoubleFunction<T> top) {
            series.add(new Series(name, Mark.BAND, x, values(items, bottom), values(items, top)));
            return this;
        }

        /** A series with items and an x of its own. */
        <U> Builder<T> add(String name, Mark mark, List<U> others, ToDoubleFunction<U> otherX, ToDoubleFunction<U> y) {
            series.add(new Series(name, mark, values(others, otherX), values(others, y), List.of()));
            return this;
        }

        Plot build() {
            return new Plot(
                    frame.title(),
                    frame.xLabel(),
                    frame.yLabel(),
                    frame.axes(),
                    frame.categories(),
                    List.copyOf(series));
        }
    }
}
