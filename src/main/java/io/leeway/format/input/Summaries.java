package io.leeway.format.input;

import io.leeway.format.document.Decimals;
import io.leeway.format.input.internal.heading.Column;
import io.leeway.format.input.internal.heading.Measure;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.format.input.internal.series.Series;
import io.leeway.format.input.internal.series.Span;
import io.leeway.format.input.internal.series.TableReader;
import io.leeway.operation.InputMessage;
import io.leeway.operation.Intervals;
import io.leeway.operation.MessageType;
import io.leeway.operation.Messages;
import io.leeway.system.TimeGrid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up what was read, for a user to check before anything is sent. */
final class Summaries {
    private static final int FIRST_VALUES = 3;

    private Summaries() {}

    static FileSummary of(TableReader.Table table) {
        return new FileSummary(
                table.name(),
                table.understood(),
                table.series().stream()
                        .map(series -> summary(
                                series.column().heading(),
                                series.column().measure().usual(),
                                (label(series.key().subject()) + " "
                                                + series.key().turbine())
                                        .strip(),
                                conversion(series),
                                series.rowSeconds(),
                                series.spans()))
                        .toList());
    }

    static FileSummary of(String name, List<InputMessage> messages, TimeGrid grid) {
        var spans = new LinkedHashMap<Subject, List<Span>>();
        for (var message : messages) {
            var intervals = new Intervals(message, grid);
            Messages.values(message)
                    .forEach(value -> spans.computeIfAbsent(subject(message), subject -> new ArrayList<>())
                            .add(new Span(0, value.start(), intervals.end(value), null, Double.NaN)));
        }
        spans.values().forEach(list -> list.sort(Comparator.comparing(Span::start)));
        return new FileSummary(
                name,
                List.of("It holds " + messages.size() + " message(s) of Leeway's own."),
                spans.entrySet().stream()
                        .map(each -> summary(
                                "",
                                each.getKey().type().label(),
                                label(each.getKey()),
                                "",
                                each.getValue().get(each.getValue().size() / 2).seconds(),
                                each.getValue()))
                        .toList());
    }

    private static FileSummary.SeriesSummary summary(
            String heading, String quantity, String subject, String conversion, long rowSeconds, List<Span> spans) {
        int gaps = 0;
        var reached = spans.get(0).start();
        for (var span : spans) {
            gaps += span.start().isAfter(reached) ? 1 : 0;
            reached = span.end().isAfter(reached) ? span.end() : reached;
        }
        var first = spans.stream()
                .limit(FIRST_VALUES)
                .filter(span -> !Double.isNaN(span.value()))
                .map(span -> new FileSummary.Value(span.start(), span.end(), span.value()))
                .toList();
        return new FileSummary.SeriesSummary(
                heading,
                quantity,
                subject,
                conversion,
                rowSeconds / 60.0,
                spans.get(0).start(),
                reached,
                spans.size(),
                gaps,
                first);
    }

    private static String conversion(Series series) {
        var measure = series.column().measure();
        var height = series.column().heightM();
        var steps = Stream.of(
                series.counting() == Column.Counting.REGISTER ? "differences" : "",
                switch (measure.basis()) {
                    case CUBIC_METRE -> "by the calorific value";
                    case IRRADIANCE -> "from irradiance";
                    case PLAIN, THERM -> "";
                },
                measure.factor() == 1 || measure.ofIrradiance()
                        ? ""
                        : "x " + Decimals.print(Decimals.significant(measure.factor(), 4)),
                measure.energy() ? "energy to mean power" : "",
                height == null ? "" : "from " + Decimals.print(height) + " m");
        var done = steps.filter(step -> !step.isEmpty()).collect(Collectors.joining(", "));
        var unit = switch (Measure.dimension(measure.quantity())) {
            case POWER -> measure.quantity() == ValueField.STORED ? "MWh" : "MW";
            case REACTIVE_POWER -> "Mvar";
            case SPEED -> "m/s";
            case PRICE -> "per MWh";
            case TEMPERATURE -> "°C";
            case SHARE, OTHER -> measure.quantity() == ValueField.STORED_PERCENT ? "%" : "";
        };
        return done.isEmpty() ? unit : (unit + " (" + done + ")").strip();
    }

    private static String label(Subject subject) {
        return (subject.id() + " " + subject.part()).strip();
    }

    private static Subject subject(InputMessage message) {
        if (message instanceof InputMessage.WindForecast forecast) {
            return Subject.wind(MessageType.WIND_FORECAST, forecast.site());
        } else if (message instanceof InputMessage.WindObservation observation) {
            return Subject.wind(MessageType.WIND_OBSERVATION, observation.site());
        } else if (message instanceof InputMessage.Load load) {
            return Subject.load(load.place(), load.id());
        }
        return message instanceof InputMessage.Asset asset ? Subject.of(asset) : Subject.PRICES;
    }
}
