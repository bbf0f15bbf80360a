package io.leeway.system.internal;

import io.leeway.system.InvalidSystemException;
import io.leeway.system.InvalidSystemException.Fault;
import io.leeway.system.SizeLimits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Collects everything that is wrong with one record, so that the user hears of it all at once. */
public final class Checks {
    /** Far above any real quantity, and low enough that products of a few stay finite. */
    private static final double LARGEST = 1e15;

    private final String what;
    private final List<Fault> faults = new ArrayList<>();

    public Checks(String what) {
        this.what = what;
    }

    public Checks name(String key, String name) {
        if (name.isBlank()) {
            return fault(key, key + " must not be empty");
        }
        if (name.length() > SizeLimits.NAME_LENGTH) {
            return fault(key, key + " is longer than the limit of " + SizeLimits.NAME_LENGTH + " characters");
        }
        if (Names.hasControlCharacter(name)) {
            return fault(key, key + " must not hold line breaks or other control characters");
        }
        return this;
    }

    public Checks finite(String key, double value) {
        return Math.abs(value) <= LARGEST ? this : mustBe(key, "a number of a sensible size", value);
    }

    public Checks positive(String key, double value) {
        return value > 0 ? finite(key, value) : mustBe(key, "above 0", value);
    }

    public Checks notNegative(String key, double value) {
        return value >= 0 ? finite(key, value) : mustBe(key, "0 or more", value);
    }

    /** A limit is infinite where there is none. */
    public Checks limit(String key, double value) {
        return value >= 0 ? this : mustBe(key, "0 or more", value);
    }

    public Checks between(String key, double value, double least, double most) {
        return value >= least && value <= most ? this : mustBe(key, "from " + show(least) + " to " + show(most), value);
    }

    public Checks positiveUpTo(String key, double value, double most) {
        return value > 0 && value <= most ? this : mustBe(key, "above 0 and at most " + show(most), value);
    }

    public Checks atMost(String key, double value, String otherKey, double other) {
        return value > other ? mustBe(key, "at most " + otherKey + " (" + show(other) + ")", value) : this;
    }

    public Checks below(String key, double value, String otherKey, double other) {
        return value >= other ? mustBe(key, "below " + otherKey + " (" + show(other) + ")", value) : this;
    }

    public Checks count(String key, int count, int limit) {
        return count <= limit ? this : fault(key, count + " " + key + " are more than the limit of " + limit);
    }

    /** The position of each part by its name, which must not repeat. */
    public <T> Map<String, Integer> distinct(String kind, String key, List<T> parts, Function<T, String> name) {
        var positions = new HashMap<String, Integer>(2 * parts.size());
        for (int i = 0; i < parts.size(); i++) {
            if (positions.putIfAbsent(name.apply(parts.get(i)), i) != null) {
                fault(parts.get(i), key, "there is already a " + kind + " '" + name.apply(parts.get(i)) + "'");
            }
        }
        return positions;
    }

    public boolean known(Object part, String key, String name, String kind, Set<String> names) {
        if (!names.contains(name)) {
            fault(part, key, "there is no " + kind + " '" + name + "'");
        }
        return names.contains(name);
    }

    public Checks mustBe(String key, String expectation, double value) {
        return fault(key, key + " must be " + expectation + ", not " + show(value));
    }

    public Checks fault(String key, String text) {
        return fault(null, key, text);
    }

    public Checks fault(@Nullable Object part, String key, String text) {
        faults.add(new Fault(part, key, text));
        return this;
    }

    public void orThrow() {
        if (!faults.isEmpty()) {
            throw new InvalidSystemException(what, faults);
        }
    }

    public static String show(double value) {
        boolean plain = Math.abs(value) < 1e9 && (value == 0 || Math.abs(value) > 1e-9);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }
}
