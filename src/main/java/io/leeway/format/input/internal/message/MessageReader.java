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
import io.leeway.system.EnergySystem;
import io.leeway.system.SizeLimits;
import io.leeway.system.internal.Names;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a message of a JSON value, or says what is first wrong with it. Unknown fields are not used, and some get a note. */
public final class MessageReader {
    static final int SCHEMA = 1;

    /** Earlier releases passed over these wherever they stood, so one that does not apply is no cause to refuse a message. */
    private static final Set<ValueField> ONCE_UNKNOWN = EnumSet.of(
            ValueField.STORED_PERCENT,
            ValueField.IMPORT_MAX,
            ValueField.EXPORT_MAX,
            ValueField.OBSERVED_HEAT,
            ValueField.TAKES_SETPOINTS);

    private final Node.Mapping fields;
    private final Subject subject;
    private final UnusedFields unused;

    /** The fuels of the message's system, if that is known. */
    private final @Nullable Set<String> knownFuels;

    private record Interval(Instant start, @Nullable Instant end) {}

    public MessageReader(Node node, @Nullable MessageType topicType, Function<String, Optional<EnergySystem>> systems) {
        fields = object(node, "a message");
        if (fields.get("schema") != null && number(fields, "schema") != SCHEMA) {
            throw new BadInputException("schema " + Words.quote(text(fields, "schema"))
                    + " is not known; this version of Leeway reads schema " + SCHEMA);
        }
        subject = subject(type(topicType));
        knownFuels = subject.type() == MessageType.PRICE
                ? systems.apply(text(fields, "system"))
                        .map(system -> system.prices().fuels().keySet())
                        .orElse(null)
                : null;
        unused = new UnusedFields(subject, Objects.requireNonNullElse(knownFuels, Set.of()));
    }

    /** On the fields that {@link #message} did not use. */
    public List<String> notes() {
        return unused.notes();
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
        unused.inMessage(fields);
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
            case ASSET -> asset();
        };
    }

    /** Beside a site, a hub or a tapChanger, a line, a limiter and a grid are only labels. */
    private Subject asset() {
        var named = Stream.of(Stream.of("site", "hub", "tapChanger"), Stream.of("line", "limiter", "grid"))
                .map(keys -> keys.filter(key -> fields.get(key) != null).toList())
                .filter(keys -> !keys.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (named.size() != 1) {
            throw new BadInputException(
                    "an asset message names a hub and a unit, or a site, a tapChanger, a line, a limiter or a grid");
        }
        var id = text(fields, named.get(0));
        return switch (named.get(0)) {
            case "site" -> Subject.asset(AssetUnit.WIND, id);
            case "tapChanger" -> Subject.asset(AssetUnit.TAP_CHANGER, id);
            case "line" -> Subject.asset(AssetUnit.LINE, id);
            case "limiter" -> Subject.asset(AssetUnit.LIMITER, id);
            case "grid" -> Subject.asset(AssetUnit.GRID, id);
            default -> Subject.hubUnit(id, text(fields, "unit"));
        };
    }

    private Subject.Entry entry(Node.Mapping value) {
        var start = onWholeFiveMinutes(value, "start");
        var end = value.get("end") == null ? null : onWholeFiveMinutes(value, "end");
        if (end != null && !end.isAfter(start)) {
            throw new BadInputException("end " + end + " is not after start " + start);
        }
        var values = new EnumMap<ValueField, Double>(ValueField.class);
        var fuels = new HashMap<String, Double>();
        var used = new ArrayList<>(List.of("start", "end"));
        for (var quantity : Subject.quantities(subject.type())) {
            var key = spelling(value, quantity.key());
            var node = value.get(key);
            if (node != null && quantity == ValueField.FUEL_PRICE) {
                addFuels(object(node, key), fuels);
                used.add(key);
            } else if (node != null && (subject.takes(quantity) || !ONCE_UNKNOWN.contains(quantity))) {
                values.put(quantity, subject.checked(quantity, asNumber(quantity, value, key)));
                used.add(key);
            }
        }
        for (var fuel : Objects.requireNonNullElse(knownFuels, Set.<String>of())) {
            if (value.get(fuel) != null && !used.contains(fuel)) {
                fuels.putIfAbsent(fuel, ValueField.FUEL_PRICE.checked(number(value, fuel)));
                used.add(fuel);
            }
        }
        unused.inValue(value, used);
        if (values.isEmpty() && fuels.isEmpty()) {
            throw new BadInputException(
                    Stream.concat(Stream.of("needs at least one of " + subject.keys()), notes().stream())
                            .collect(Collectors.joining("; ")));
        }
        if (subject.type() == MessageType.WIND_OBSERVATION && value.get("curtailed") != null) {
            values.put(ValueField.CURTAILED, CellValues.flag("curtailed", text(value, "curtailed")));
        }
        return new Subject.Entry(start, end, values, fuels);
    }

    private static double asNumber(ValueField quantity, Node.Mapping value, String key) {
        return switch (quantity) {
            case MODE -> ValueField.mode(text(value, key));
            case TAKES_SETPOINTS -> CellValues.flag(key, text(value, key));
            default -> number(value, key);
        };
    }

    private void addFuels(Node.Mapping byName, Map<String, Double> prices) {
        if (byName.entries().size() > SizeLimits.FUELS) {
            throw new BadInputException("more than the limit of " + SizeLimits.FUELS + " fuels");
        }
        for (var fuel : byName.entries().keySet()) {
            if (knownFuels != null && !knownFuels.contains(fuel)) {
                unused.unknownFuel(fuel);
            } else if (byName.get(fuel) != null) {
                prices.put(fuel, ValueField.FUEL_PRICE.checked(number(byName, fuel)));
            }
        }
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
