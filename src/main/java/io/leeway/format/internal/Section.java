package io.leeway.format.internal;

import io.leeway.format.document.Decimals;
import io.leeway.format.document.Node;
import io.leeway.format.document.Problems;
import io.leeway.format.document.Words;
import io.leeway.system.BadInputException;
import io.leeway.system.InvalidSystemException;
import io.leeway.system.internal.Checks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One set of keys of a system file or a link file. A value that is missing or wrong is noted and a stand-in returned, so that reading
 * goes on and the user hears of every problem at once. The keys that the readers ask for are the known keys.
 */
public final class Section {
    private final Node.Mapping mapping;
    private final String path;
    private final Problems problems;
    private final IdentityHashMap<Object, Section> origins;
    private final List<Section> children = new ArrayList<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final Set<String> missing = new LinkedHashSet<>();
    private final Set<String> faulty = new HashSet<>();

    /** The keys that are written in another spelling, with that spelling. */
    private final Map<String, String> spelt = new HashMap<>();

    /** Stands in for a value that was reported already, so nothing inside it is. */
    private boolean standIn;

    public Section(Node.Mapping mapping, Problems problems) {
        this(mapping, "", problems, new IdentityHashMap<>());
    }

    private Section(Node.Mapping mapping, String path, Problems problems, IdentityHashMap<Object, Section> origins) {
        this.mapping = mapping;
        this.path = path;
        this.problems = problems;
        this.origins = origins;
    }

    public @Nullable Node node(String key) {
        known.add(key);
        return mapping.get(key);
    }

    public boolean has(String key) {
        return node(key) != null;
    }

    /** The one of two spellings that is written, or else the first. Problems with the first then name that one. */
    public String either(String key, String other) {
        if (!has(other)) {
            return key;
        } else if (has(key)) {
            problem(other, "give " + key + " or " + other + ", not both");
            return key;
        }
        spelt.put(key, other);
        return other;
    }

    /** The keys of a section in which the user chooses them. */
    public List<String> names(String kind, int limit) {
        if (mapping.entries().size() > limit) {
            throw giveUp("", List.of(mapping.entries().size() + " " + kind + " are more than the limit of " + limit));
        }
        return List.copyOf(mapping.entries().keySet());
    }

    public List<Double> numbers(String key, @Nullable Node node) {
        if (node instanceof Node.Sequence list) {
            return list.items().stream().map(item -> number(key, item)).toList();
        }
        problem(key, key + " needs a list of numbers here, not " + (node == null ? "nothing" : node.describe()));
        return List.of();
    }

    /** A list of names, each of which must be one of those given; a lone name is a list of one. */
    public List<String> references(String key, String kind, Set<String> names) {
        var found = new ArrayList<String>();
        for (var name : texts(key)) {
            if (!names.contains(name)) {
                problem(key, Words.noSuch(kind, name, names));
            } else if (found.contains(name)) {
                problem(key, key + " names " + Words.quote(name) + " twice");
            } else {
                found.add(name);
            }
        }
        return found;
    }

    /** A list of lists of numbers; empty if it is anything else. */
    public List<List<Double>> rows(String key) {
        return node(key) instanceof Node.Sequence rows
                ? rows.items().stream().map(row -> numbers(key, row)).toList()
                : List.of();
    }

    public void require(String key) {
        if (!has(key) && faulty.add(key)) {
            missing.add(key);
        }
    }

    public String text(String key) {
        require(key);
        return text(key, "?" + path + key);
    }

    public String text(String key, String absent) {
        var node = node(key);
        if (node instanceof Node.Scalar scalar) {
            return Words.trim(scalar.text());
        }
        if (node != null) {
            problem(key, key + " must be a word, not " + node.describe());
        }
        return absent;
    }

    /** A name that must be one of those given. */
    public String reference(String key, String kind, Set<String> names) {
        var name = text(key);
        if (!names.contains(name) && !faulty.contains(key)) {
            problem(key, Words.noSuch(kind, name, names));
        }
        return name;
    }

    /**
     * Notes that this item, which does not say where it is connected, was meant to change a part that the network file lacks.
     *
     * @param keysToAdd what it would need to be a new part
     */
    public void noSuchPart(String kind, Collection<String> inFile, String keysToAdd) {
        problem(
                "id",
                "in the network file " + Words.noSuch(kind, text("id"), inFile) + ". A new one needs " + keysToAdd);
        skipKeys();
    }

    public double number(String key) {
        require(key);
        return number(key, Double.NaN);
    }

    public double number(String key, double absent) {
        var node = node(key);
        return node == null ? absent : number(key, node);
    }

    public double number(String key, Node node) {
        var text = node instanceof Node.Scalar scalar ? Words.trim(scalar.text()) : "";
        var value = Decimals.parse(text);
        if (value == null) {
            var hint = text.matches("-?\\d+,\\d+") ? "; write decimals with a point" : "";
            problem(key, key + " must be a number, not " + node.describe() + hint);
        }
        return value == null ? Double.NaN : value;
    }

    public @Nullable Double optionalNumber(String key) {
        return has(key) ? number(key) : null;
    }

    public int whole(String key, int absent) {
        double value = number(key, absent);
        if (value != (int) value) {
            problem(key, key + " must be a whole number within its limit, not " + Decimals.print(value));
        }
        return (int) value;
    }

    public int whole(String key, int absent, int least, int most) {
        int value = whole(key, absent);
        if (has(key) && (value < least || value > most)) {
            problem(key, key + " must be from " + least + " to " + most + ", not " + value);
        }
        return isFaulty(key) ? absent : value;
    }

    public Duration duration(String key, Duration absent, Duration least, Duration most) {
        if (!has(key)) {
            return absent;
        }
        var written = text(key);
        var time = Durations.parse(written);
        if (time.isEmpty()) {
            problem(key, key + " must be " + Durations.EXPECTED + ", not " + Words.quote(written));
        } else if (time.get().compareTo(least) < 0 || time.get().compareTo(most) > 0) {
            problem(
                    key,
                    key + " must be from " + Durations.print(least) + " to " + Durations.print(most) + ", not "
                            + written);
        }
        return isFaulty(key) ? absent : time.orElseThrow();
    }

    /** A list of words; a lone word is a list of one. */
    public List<String> texts(String key) {
        var node = node(key);
        var found = new ArrayList<String>();
        for (var item : node instanceof Node.Sequence list
                ? list.items()
                : Stream.ofNullable(node).toList()) {
            if (item instanceof Node.Scalar scalar) {
                found.add(Words.trim(scalar.text()));
            } else {
                problem(key, key + " needs a list of names, not " + item.describe());
            }
        }
        return found;
    }

    public boolean flag(String key, boolean absent) {
        var word = text(key, String.valueOf(absent));
        boolean yes = Set.of("true", "yes", "on").contains(word.toLowerCase(Locale.ROOT));
        if (!yes && !Set.of("false", "no", "off").contains(word.toLowerCase(Locale.ROOT))) {
            problem(key, key + " must be true or false, not " + Words.quote(word));
        }
        return yes;
    }

    public <E extends Enum<E>> E choice(String key, E absent) {
        return choice(key, absent, Words::camelCase);
    }

    /** Any spelling is read, and a problem gives this one. */
    public <E extends Enum<E>> E choice(String key, E absent, Function<E, String> spelling) {
        var word = text(key, absent.name());
        var options = List.of(absent.getDeclaringClass().getEnumConstants());
        var chosen = options.stream()
                .filter(option -> Words.fold(option.name()).equals(Words.fold(word)))
                .findAny();
        if (chosen.isEmpty()) {
            var names = options.stream().map(spelling).collect(Collectors.joining(", "));
            problem(key, key + " must be one of " + names + ", not " + Words.quote(word));
        }
        return chosen.orElse(absent);
    }

    /** An absent section reads as an empty one, whose own required keys are not asked for. */
    public Section section(String key) {
        var node = node(key);
        return child(node == null ? new Node.Empty(mapping.line()) : node, key, key);
    }

    public <T> @Nullable T optional(String key, Function<Section, @Nullable T> read) {
        return has(key) ? read.apply(section(key)) : null;
    }

    /** The items of a list; a lone set of keys is a list of one. */
    public List<Section> sections(String key, int limit) {
        var node = node(key);
        if (!(node instanceof Node.Sequence list)) {
            return node == null ? List.of() : List.of(section(key));
        }
        if (list.items().size() > limit) {
            throw giveUp(key, List.of(list.items().size() + " " + key + " are more than the limit of " + limit));
        }
        var items = new ArrayList<Section>();
        for (var item : list.items()) {
            var id = item instanceof Node.Mapping keys && keys.get("id") instanceof Node.Scalar name ? name.text() : "";
            var label = id.isBlank() || id.length() > 40 ? String.valueOf(items.size() + 1) : id;
            if (!(item instanceof Node.Empty)) {
                items.add(child(item, key, key + "[" + label + "]"));
            }
        }
        return items;
    }

    /** The record, or null once its faults are noted at their lines. */
    public <T> @Nullable T build(Supplier<T> record) {
        try {
            return own(record.get());
        } catch (InvalidSystemException e) {
            for (var fault : e.faults()) {
                origins.getOrDefault(fault.part(), this).problem(fault.key(), fault.text());
            }
            return null;
        }
    }

    /** The record, or a valid stand-in that lets the checks of the whole go on. */
    public <T> T build(Supplier<T> record, Supplier<T> standIn) {
        var built = build(record);
        return built != null ? built : own(standIn.get());
    }

    /** Notes the faults of values that no record checks under their own keys. */
    public void check(UnaryOperator<Checks> checks) {
        var unused = build(() -> {
            checks.apply(new Checks(path)).orThrow();
            return mapping;
        });
    }

    /** Each key is blamed once: what follows from its first problem would only confuse. */
    public void problem(String key, String text) {
        var written = spelt.get(key);
        if (written != null) {
            problem(written, text.replace(key, written));
        } else if (!standIn && (key.isEmpty() || faulty.add(key))) {
            var entry = mapping.entries().get(key);
            report(entry == null ? mapping.line() : entry.line(), text);
        }
    }

    public boolean isFaulty(String key) {
        return faulty.contains(key);
    }

    /** For a problem after which nothing else can be judged. */
    public BadInputException giveUp(String key, List<String> reasons) {
        var entry = mapping.entries().get(key);
        reasons.forEach(reason -> report(entry == null ? mapping.line() : entry.line(), reason));
        return problems.failure();
    }

    /** Takes all keys as known, where a wrong choice leaves open which ones belong. */
    public void skipKeys() {
        known.addAll(mapping.entries().keySet());
    }

    /** Reports unknown, repeated and missing keys, here and below. Call it once all has been read. */
    public void checkKeys() {
        for (var entry : mapping.entries().values()) {
            if (!known.contains(entry.key())) {
                var nearest = Words.nearest(entry.key(), known).orElse("");
                var hint = entry.key().matches("\\d+")
                        ? "write decimals with a point"
                        : "the nearest known key is '" + nearest + "'";
                report(entry.line(), "unknown key " + Words.quote(entry.key()) + "; " + hint);
                if (Words.withinEdits(entry.key(), nearest, 1 + nearest.length() / 3)) {
                    missing.remove(nearest);
                }
            }
        }
        mapping.repeats().forEach(entry -> report(entry.line(), Words.quote(entry.key()) + " is given twice"));
        if (!standIn) {
            missing.forEach(key -> report(mapping.line(), key + " is missing"));
        }
        children.forEach(Section::checkKeys);
    }

    /** Makes this the place where faults of the part are reported. */
    public <T> T own(T part) {
        origins.put(part, this);
        return part;
    }

    private Section child(Node node, String key, String label) {
        var keys = node instanceof Node.Mapping given ? given : Node.Mapping.empty(node.line());
        var child = new Section(keys, path.isEmpty() ? label : path + "." + label, problems, origins);
        child.standIn = !(node instanceof Node.Mapping);
        if (child.standIn && !(node instanceof Node.Empty)) {
            problem(key, key + " must hold keys and values, not " + node.describe());
        }
        children.add(child);
        return child;
    }

    private void report(int line, String text) {
        problems.add(line, path.isEmpty() ? text : path + ": " + text);
    }
}
