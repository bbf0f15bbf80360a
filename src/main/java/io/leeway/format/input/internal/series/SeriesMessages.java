package io.leeway.format.input.internal.series;

import io.leeway.format.document.Problems;
import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Makes messages of the series of all a command's tables, which may repeat a value but not disagree. */
public final class SeriesMessages {
    private static final int VALUES_IN_MESSAGE = 2_000;

    private final EnergySystem system;
    private final UnaryOperator<Instant> undatedIssue;
    private final Map<Slot, Said> said = new HashMap<>();
    private final Turbines turbines = new Turbines();

    private record Slot(SeriesKey key, Instant start, Instant issuedAt) {}

    private record Said(String file, double value) {}

    private record Issue(Subject subject, Instant issuedAt, boolean read) {}

    private record Interval(Instant start, Instant end) {}

    /** @param undatedIssue from the start of a row that has no {@code issuedAt} to when it became known */
    public SeriesMessages(EnergySystem system, UnaryOperator<Instant> undatedIssue) {
        this.system = system;
        this.undatedIssue = undatedIssue;
    }

    /** Turbines are held back for {@link #ofTurbines}. The last table, which is often the only one, need not be remembered. */
    public List<InputMessage> of(TableReader.Table table, boolean moreFollow) {
        var problems = new Problems(table.name());
        var whole = new LinkedHashMap<SeriesKey, List<Span>>();
        for (var series : table.series()) {
            for (var span : series.key().quantity() == ValueField.CURTAILED ? List.<Span>of() : series.spans()) {
                var slot = new Slot(series.key(), span.start(), issuedAt(series.key(), span));
                var before = moreFollow ? said.putIfAbsent(slot, new Said(table.name(), span.value())) : said.get(slot);
                if (before != null && before.value() != span.value()) {
                    problems.addForRow(
                            0,
                            series.column().heading() + " for " + span.start() + " is also in " + before.file()
                                    + ", with another value; remove one, or give the newer a later issuedAt");
                }
            }
            if (series.key().turbine().isEmpty()) {
                whole.put(series.key(), series.spans());
            } else {
                turbines.add(series);
            }
        }
        return messages(whole, problems, message -> {});
    }

    /** The sites that turbines add up to, once every table has been read. */
    public List<InputMessage> ofTurbines(Consumer<String> notes) {
        return messages(turbines.sites(notes), new Problems("the turbines together"), new MessageCheck(system)::check);
    }

    private List<InputMessage> messages(
            Map<SeriesKey, List<Span>> series, Problems problems, Consumer<InputMessage> check) {
        var issues = new LinkedHashMap<Issue, Map<Interval, Subject.Entry>>();
        series.forEach((key, spans) -> spans.forEach(span -> issues.computeIfAbsent(
                        new Issue(
                                key.subject(),
                                issuedAt(key, span),
                                key.subject().meters(key.quantity())),
                        none -> new TreeMap<>(
                                Comparator.comparing(Interval::start).thenComparing(Interval::end)))
                .computeIfAbsent(
                        new Interval(span.start(), span.end()),
                        interval -> new Subject.Entry(
                                span.start(), isClockHour(span) ? null : span.end(), new EnumMap<>(ValueField.class)))
                .values()
                .merge(key.quantity(), span.value(), Math::max)));
        var messages = new ArrayList<InputMessage>();
        issues.forEach((issue, byInterval) -> {
            var entries = byInterval.values().stream()
                    .filter(entry -> !entry.values().keySet().equals(Set.of(ValueField.CURTAILED)))
                    .toList();
            for (int from = 0; from < entries.size(); from += VALUES_IN_MESSAGE) {
                try {
                    var message = issue.subject()
                            .message(
                                    system.id(),
                                    issue.issuedAt(),
                                    entries.subList(from, Math.min(entries.size(), from + VALUES_IN_MESSAGE)));
                    check.accept(message);
                    messages.add(message);
                } catch (BadInputException e) {
                    problems.addForRow(0, String.valueOf(e.getMessage()));
                }
            }
        });
        problems.throwIfAny();
        // The same order however the file arranges its rows and columns.
        messages.sort(Comparator.comparing(InputMessage::issuedAt).thenComparing(MessageType::of));
        return messages;
    }

    /** Such a value needs no end, so hourly files give the messages that any version of the daemon reads. */
    private static boolean isClockHour(Span span) {
        return span.seconds() == 3600 && span.start().getEpochSecond() % 3600 == 0;
    }

    private Instant issuedAt(SeriesKey key, Span span) {
        var given = span.issuedAt();
        if (!key.subject().meters(key.quantity())) {
            return given != null ? given : undatedIssue.apply(span.start());
        }
        return given != null && given.isAfter(span.end()) ? given : span.end();
    }
}
