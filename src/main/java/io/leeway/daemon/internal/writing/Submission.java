package io.leeway.daemon.internal.writing;

import io.leeway.daemon.SystemCatalog;
import io.leeway.daemon.internal.kafka.Errand;
import io.leeway.format.document.Decimals;
import io.leeway.format.document.JsonTree;
import io.leeway.format.document.Node;
import io.leeway.format.document.SyntaxException;
import io.leeway.format.document.TextFile;
import io.leeway.format.document.Words;
import io.leeway.format.input.internal.message.MessageReader;
import io.leeway.operation.InputMessage;
import io.leeway.operation.MessageCheck;
import io.leeway.operation.MessageType;
import io.leeway.operation.internal.desk.Part;
import io.leeway.operation.internal.desk.Present;
import io.leeway.operation.internal.desk.Restriction;
import io.leeway.system.BadInputException;
import io.leeway.system.EnergySystem;
import io.leeway.system.TimeGrid;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the body of a request. Each method throws a {@link BadInputException} that names the place and the cause. */
public final class Submission {
    public static final int MOST_MESSAGES = 500;

    private static final List<String> OF_PART = List.of("hub", "unit", "site", "line", "limiter", "tapChanger", "grid");
    private static final List<String> OF_VALUE = List.of("mode", "fixedMw", "available", "importMaxMw", "exportMaxMw");
    private static final List<String> OF_TIME = List.of("start", "end", "hours");
    private static final int MOST_HOURS = 31 * 24;
    private static final Duration LONGEST_LIFT = Duration.ofHours(MOST_HOURS);

    private final String body;
    private final Map<String, SystemCatalog.Entry> systems;
    private final Instant now;
    private final List<String> notes = new ArrayList<>();

    public Submission(byte @Nullable [] body, Map<String, SystemCatalog.Entry> systems, Instant now) {
        this.body = body == null ? "" : TextFile.decode("the request", body).text();
        this.systems = systems;
        this.now = now.truncatedTo(ChronoUnit.MILLIS);
    }

    /** On the fields that were not used. */
    public List<String> notes() {
        return notes.stream().distinct().toList();
    }

    /** One input message, a list of them, or JSON Lines. One that does not say when it was issued is issued now. */
    public List<InputMessage> messages() {
        var messages = new ArrayList<InputMessage>();
        forEachValue(node -> {
            try {
                if (messages.size() == MOST_MESSAGES) {
                    throw new BadInputException("more than the limit of " + MOST_MESSAGES + " messages in a request");
                }
                if (node instanceof Node.Mapping fields && fields.get("issuedAt") == null) {
                    put(fields, "issuedAt", now);
                }
                messages.add(checked(node));
            } catch (BadInputException e) {
                throw new BadInputException(
                        "message " + (messages.size() + 1) + ", at line " + node.line() + ": " + e.getMessage(), e);
            }
        });
        if (messages.isEmpty()) {
            throw new BadInputException("the request holds no message");
        }
        return messages;
    }

    public long alarm() {
        return Errand.alarmIn(object(List.of("alarm")));
    }

    /**
     * An asset message of one value, written flat. It starts with the step under way unless it says otherwise.
     */
    public InputMessage.Asset order(EnergySystem system, Present present) {
        var given = object(
                Stream.of(OF_PART, OF_VALUE, OF_TIME).flatMap(List::stream).toList());
        var grid = system.timeGrid();
        var value = only(given, OF_VALUE);
        if (value.entries().isEmpty()) {
            throw new BadInputException("an order needs one of " + String.join(", ", OF_VALUE));
        } else if (given.get("end") != null && given.get("hours") != null) {
            throw new BadInputException("give end or hours, and not both");
        }
        put(value, "start", grid.startOf(now));
        value.entries().putAll(only(given, List.of("start", "end")).entries());
        var message = only(given, OF_PART);
        put(message, "type", MessageType.ASSET.label());
        put(message, "system", system.id());
        put(message, "issuedAt", now);
        message.entries().put("values", new Node.Entry(1, "values", new Node.Sequence(1, List.of(value))));
        InputMessage.Asset asset;
        try {
            asset = (InputMessage.Asset) checked(message);
        } catch (BadInputException e) {
            throw new BadInputException(String.valueOf(e.getMessage()).replaceFirst("^values\\[0]: ", ""), e);
        }
        var standing =
                present.on(Part.of(asset, system), Instant.MIN, Instant.MAX).toList();
        var said = asset.values().get(0);
        for (var connection : system.electricity().grids()) {
            if (connection.bus().equals(asset.id())) {
                refuseKilowatts(said.importMaxMw(), connection.importMaxMw());
                refuseKilowatts(said.exportMaxMw(), connection.exportMaxMw());
            }
        }
        var end = said.end() != null ? said.end() : end(given, said, standing, grid);
        if (!end.isAfter(now)) {
            throw new BadInputException("end " + end + " has passed");
        }
        // It must beat what stands, even if that came from a clock that is ahead of this one.
        var issuedAt = standing.stream()
                .map(each -> each.issuedAt().plusMillis(1))
                .reduce(now, BinaryOperator.maxBy(Comparator.naturalOrder()));
        var order = new InputMessage.Asset(
                system.id(),
                issuedAt,
                asset.unit(),
                asset.id(),
                values(said.withEnd(end), standing, grid),
                asset.name());
        check(order);
        return order;
    }

    private Instant end(Node.Mapping given, InputMessage.AssetValue said, List<Restriction> standing, TimeGrid grid) {
        var from = given.get("start") == null ? now : said.start();
        var hours = given.get("hours");
        if (hours != null) {
            var number = hours instanceof Node.Scalar scalar ? Decimals.parse(scalar.text()) : null;
            if (number == null || number <= 0 || number > MOST_HOURS) {
                throw new BadInputException(
                        "hours must be a number above 0 and up to 31 days, not " + hours.describe());
            }
            return grid.after(grid.startOf(from.plusMillis((long) Math.ceil(number * 3_600_000) - 1)), 1);
        }
        if (said.mode() == InputMessage.Mode.AUTO) {
            // The order that it is meant for may be on its way still, and so not among those that stand.
            return grid.startOf(said.start().plus(LONGEST_LIFT));
        } else if (!Objects.equals(said.available(), 1.0)) {
            throw new BadInputException("say how long it lasts, with end or hours");
        }
        var end = grid.after(grid.startOf(from), 1);
        for (var each : standing) {
            if (each.kind() == Restriction.Kind.OUTAGE
                    && !each.from().isAfter(end)
                    && each.until().isAfter(end)) {
                end = each.until();
            }
        }
        return end;
    }

    /** A message may replace the system file's limit by a higher one, so nothing else would catch this slip of an operator's. */
    private static void refuseKilowatts(@Nullable Double givenMw, double statedMw) {
        if (givenMw != null && statedMw > 0 && givenMw > 100 * statedMw) {
            throw new BadInputException("a limit of " + Decimals.print(givenMw)
                    + " MW is over a hundred times the system file's; is it in kW?");
        }
    }

    /** The sender vouches for an outage's end. After a feed's, silence would leave the steps degraded. */
    private static List<InputMessage.AssetValue> values(
            InputMessage.AssetValue said, List<Restriction> standing, TimeGrid grid) {
        var end = Objects.requireNonNull(said.end());
        var after = grid.after(grid.startOf(end), 1);
        boolean outage = said.available() != null && said.available() < 1;
        return outage
                        && standing.stream()
                                .noneMatch(each -> each.kind() == Restriction.Kind.OUTAGE && each.overlaps(end, after))
                ? List.of(said, new InputMessage.AssetValue(end, 1.0, null, null).withEnd(after))
                : List.of(said);
    }

    private InputMessage checked(Node node) {
        var reader = new MessageReader(
                node, null, id -> Optional.ofNullable(systems.get(id)).map(SystemCatalog.Entry::system));
        var message = reader.message();
        check(message);
        notes.addAll(reader.notes());
        return message;
    }

    private void check(InputMessage message) {
        var entry = systems.get(message.system());
        if (entry == null) {
            throw new BadInputException(Words.noSuch("system", message.system(), systems.keySet()));
        }
        entry.check().check(message);
        MessageCheck.checkDates(message, now);
    }

    /** A misspelt key would change what an order says, so none is passed over. */
    private Node.Mapping object(List<String> keys) {
        var values = new ArrayList<Node>();
        forEachValue(values::add);
        if (values.size() != 1 || !(values.get(0) instanceof Node.Mapping fields)) {
            throw new BadInputException("the request must be one JSON object");
        }
        for (var key : fields.entries().keySet()) {
            if (!keys.contains(key)) {
                throw new BadInputException(Words.noSuch("key", key, keys));
            }
        }
        if (!fields.repeats().isEmpty()) {
            throw new BadInputException(Words.quote(fields.repeats().get(0).key()) + " is given twice");
        }
        return fields;
    }

    private void forEachValue(Consumer<Node> action) {
        try {
            JsonTree.forEach(body, action);
        } catch (SyntaxException e) {
            throw new BadInputException("line " + e.line() + ": " + e.reason(), e);
        }
    }

    private static Node.Mapping only(Node.Mapping given, List<String> keys) {
        var part = Node.Mapping.empty(given.line());
        keys.stream()
                .filter(key -> given.get(key) != null)
                .forEach(key -> part.entries().put(key, given.entries().get(key)));
        return part;
    }

    private static void put(Node.Mapping fields, String key, Object value) {
        fields.entries().put(key, new Node.Entry(fields.line(), key, new Node.Scalar(fields.line(), value.toString())));
    }
}
