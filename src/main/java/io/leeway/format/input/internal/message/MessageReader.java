package io.leeway.format.input.internal.message;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.InputLimits;
import io.leeway.format.document.Node;
import io.leeway.format.document.Words;
import io.leeway.operation.InputMessage;
import io.leeway.operation.InputMessage.AssetUnit;
import io.leeway.operation.InputMessage.LoadPlace;
import io.leeway.operation.MessageType;
import io.leeway.system.BadInputException;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.Names;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a message of a JSON value, or says what is first wrong with it. Unknown fields are ignored. */
public final class MessageReader {
    static final int SCHEMA = 1;

    private final Node.Mapping fields;
    private final Subject subject;

    private record Interval(Instant start, @Nullable Instant end) {}

    public MessageReader(Node node, @Nullable MessageType topicType) {
        fields = object(node, "a message");
        if (fields.get("schema") != null && number(fields, "schema") != SCHEMA) {
            throw new BadInputException("schema " + Words.quote(text(fields, "schema"))
                    + " is not known; this version of Leeway reads schema " + SCHEMA);
        }
        subject = subject(type(topicType));
    }

    public InputMessage message() {
        var system = text(fields, "system");
        var issuedAt = time(fields, "issuedAt");
        if (!(fields.get("values") instanceof Node.Sequence values)
                || values.items().isEmpty()) {
            throw new BadInputException("values must be a list of at least one value");
        }
        if (values.items().size() > InputLimits.VALUES_IN_MESSAGE) {
            throw new BadInputException("more than the limit of " + InputLimits.VALUES_IN_MESSAGE + " values");
        }
        var entries = new LinkedHashMap<Interval, Subject.Entry>();
        for (int i = 0; i < values.items().size(); i++) {
            try {
                var entry = entry(object(values.items().get(i), "a value"));
                var before = entries.putIfAbsent(new Interval(entry.start(), entry.end()), entry);
                if (before != null && !before.equals(entry)) {
                    throw new BadInputException(entry.start() + " is given twice, with different values");
                }
            } catch (BadInputException e) {
                throw new BadInputException("values[" + i + "]: " + e.getMessage(), e);
            }
        }
        return subject.message(system, issuedAt, List.copyOf(entries.values()));
    }

    private MessageType type(@Nullable MessageType topicType) {
        if (topicType != null && fields.get("type") == null) {
            return topicType;
        }
        var label = text(fields, "type");
        for (var type : MessageType.values()) {
            if (Words.fold(type.label()).equals(Words.fold(label))) {
                if (topicType != null && type != topicType) {
                    throw new BadInputException(
                            "type is " + type.label() + ", but the topic takes " + topicType.label());
                }
                return type;
            }
        }
        var known = Stream.of(MessageType.values()).map(MessageType::label).collect(Collectors.joining(", "));
        throw new BadInputException("type must be one of " + known + ", not " + Words.quote(label));
    }

    private Subject subject(MessageType type) {
        return switch (type) {
            case WIND_FORECAST, WIND_OBSERVATION -> Subject.wind(type, text(fields, "site"));
            case PRICE -> Subject.PRICES;
            case LOAD -> {
                var named = Stream.of(LoadPlace.values())
                        .filter(place -> fields.get(Words.camelCase(place)) != null)
                        .toList();
                if (named.size() != 1) {
                    throw new BadInputException("a load message names exactly one of hub, bus, gasNode and feeder");
                }
                yield Subject.load(named.get(0), text(fields, Words.camelCase(named.get(0))));
            }
            case ASSET -> {
                if (Stream.of("site", "hub", "tapChanger")
                                .filter(key -> fields.get(key) != null)
                                .count()
                        != 1) {
                    throw new BadInputException("an asset message names a hub and a unit, or a site, or a tapChanger");
                }
                if (fields.get("tapChanger") != null) {
                    yield Subject.asset(AssetUnit.TAP_CHANGER, text(fields, "tapChanger"));
                }
                yield fields.get("site") != null
                        ? Subject.asset(AssetUnit.WIND, text(fields, "site"))
                        : Subject.asset(Subject.hubUnit(text(fields, "unit")), text(fields, "hub"));
            }
        };
    }

    private Subject.Entry entry(Node.Mapping value) {
        var start = onWholeFiveMinutes(value, "start");
        var end = value.get("end") == null ? null : onWholeFiveMinutes(value, "end");
        if (end != null && !end.isAfter(start)) {
            throw new BadInputException("end " + end + " is not after start " + start);
        }
        var values = new EnumMap<ValueField, Double>(ValueField.class);
        for (var quantity : Subject.quantities(subject.type())) {
            var key = spelling(value, quantity.key());
            if (value.get(key) != null) {
                values.put(
                        quantity,
                        subject.checked(
                                quantity,
                                quantity == ValueField.MODE ? ValueField.mode(text(value, key)) : number(value, key)));
            }
        }
        if (values.isEmpty()) {
            throw new BadInputException("needs at least one of " + subject.keys());
        }
        if (subject.type() == MessageType.WIND_OBSERVATION && value.get("curtailed") != null) {
            values.put(ValueField.CURTAILED, CellValues.flag("curtailed", text(value, "curtailed")));
        }
        return new Subject.Entry(start, end, values);
    }

    private static Instant onWholeFiveMinutes(Node.Mapping value, String key) {
        var time = time(value, key);
        if (time.getNano() != 0 || time.getEpochSecond() % IsoTimes.FINEST_SECONDS != 0) {
            throw new BadInputException(
                    key + " " + time + " is not the start of an hour or of a whole five minutes in it");
        }
        return time;
    }

    /** heatMW is not an unknown field: passing over it would plan the step on another load without a word. */
    private static String spelling(Node.Mapping value, String key) {
        if (!value.entries().containsKey(key)) {
            for (var written : value.entries().keySet()) {
                if (written.replace("_", "").equalsIgnoreCase(key)) {
                    return written;
                }
            }
        }
        return key;
    }

    private static Node.Mapping object(Node node, String what) {
        if (!(node instanceof Node.Mapping mapping)) {
            throw new BadInputException(what + " must be a JSON object, not " + node.describe());
        }
        if (!mapping.repeats().isEmpty()) {
            throw new BadInputException(Words.quote(mapping.repeats().get(0).key()) + " is given twice");
        }
        return mapping;
    }

    private static String text(Node.Mapping fields, String key) {
        var node = fields.get(key);
        if (node == null) {
            throw new BadInputException(key + " is missing");
        }
        if (!(node instanceof Node.Scalar scalar)) {
            throw new BadInputException(key + " must be a single value, not " + node.describe());
        }
        var text = Words.trim(scalar.text());
        if (text.isEmpty() || text.length() > SizeLimits.NAME_LENGTH || Names.hasControlCharacter(text)) {
            throw new BadInputException(key + " must be 1 to " + SizeLimits.NAME_LENGTH
                    + " characters on one line, not " + node.describe());
        }
        return text;
    }

    private static double number(Node.Mapping fields, String key) {
        var text = text(fields, key);
        var value = Decimals.parse(text);
        if (value == null) {
            throw new BadInputException(key + " must be a finite number, not " + Words.quote(text));
        }
        return value;
    }

    private static Instant time(Node.Mapping fields, String key) {
        return IsoTimes.parse(key, text(fields, key));
    }
}
