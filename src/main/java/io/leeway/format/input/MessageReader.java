package io.leeway.format.input;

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
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a message of a JSON value, or says what is first wrong with it. Unknown fields are ignored. */
final class MessageReader {
    private final Node.Mapping fields;
    private final Subject subject;

    MessageReader(Node node, @Nullable MessageType topicType) {
        fields = object(node, "a message");
        if (fields.get("schema") != null && number(fields, "schema") != MessageJson.SCHEMA) {
            throw new BadInputException("schema " + Words.quote(text(fields, "schema"))
                    + " is not known; this version of Leeway reads schema " + MessageJson.SCHEMA);
        }
        subject = subject(type(topicType));
    }

    InputMessage message() {
        var system = text(fields, "system");
        var issuedAt = time(fields, "issuedAt");
        if (!(fields.get("values") instanceof Node.Sequence values)
                || values.items().isEmpty()) {
            throw new BadInputException("values must be a list of at least one hour");
        }
        if (values.items().size() > InputLimits.VALUES_IN_MESSAGE) {
            throw new BadInputException("more than the limit of " + InputLimits.VALUES_IN_MESSAGE + " values");
        }
        var hours = new LinkedHashMap<Instant, Subject.Hour>();
        for (int i = 0; i < values.items().size(); i++) {
            try {
                var hour = hour(object(values.items().get(i), "a value"));
                var before = hours.putIfAbsent(hour.start(), hour);
                if (before != null && !before.equals(hour)) {
                    throw new BadInputException(hour.start() + " is given twice, with different values");
                }
            } catch (BadInputException e) {
                throw new BadInputException("values[" + i + "]: " + e.getMessage(), e);
            }
        }
        return subject.message(system, issuedAt, List.copyOf(hours.values()));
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
                if ((fields.get("site") == null) == (fields.get("hub") == null)) {
                    throw new BadInputException("an asset message names a hub and a unit, or a site");
                }
                yield fields.get("site") != null
                        ? Subject.asset(AssetUnit.WIND, text(fields, "site"))
                        : Subject.asset(Subject.hubUnit(text(fields, "unit")), text(fields, "hub"));
            }
        };
    }

    private Subject.Hour hour(Node.Mapping value) {
        var start = time(value, "start");
        if (!start.equals(start.truncatedTo(ChronoUnit.HOURS))) {
            throw new BadInputException("start " + start + " is not the start of an hour");
        }
        var values = new EnumMap<Quantity, Double>(Quantity.class);
        for (var quantity : Subject.quantities(subject.type())) {
            var key = spelling(value, quantity.key());
            if (value.get(key) != null) {
                values.put(quantity, subject.checked(quantity, number(value, key)));
            }
        }
        if (values.isEmpty()) {
            throw new BadInputException("needs at least one of " + subject.keys());
        }
        if (subject.type() == MessageType.WIND_OBSERVATION && value.get("curtailed") != null) {
            values.put(Quantity.CURTAILED, CellValues.flag("curtailed", text(value, "curtailed")));
        }
        return new Subject.Hour(start, values);
    }

    /** heatMW is not an unknown field: passing over it would plan the hour on another load without a word. */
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
        if (text.isEmpty() || text.length() > SizeLimits.NAME_LENGTH || !text.equals(Words.oneLine(text))) {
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
