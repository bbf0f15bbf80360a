package io.leeway.system;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of this package was given values that describe no possible system. */
public final class InvalidSystemException extends BadInputException {
    private static final long serialVersionUID = 1;

    private final transient List<Fault> faults;

    /** {@code what} names the record, at the start of each message. */
    public InvalidSystemException(String what, List<Fault> faults) {
        super(faults.stream().map(fault -> what + ": " + fault.text()).toList());
        this.faults = List.copyOf(faults);
    }

    public List<Fault> faults() {
        return faults;
    }

    /**
     * One thing that is wrong, with enough of its place for a reader to find the line.
     *
     * @param part the element at fault, or null for the record that was being built
     * @param key the system file's key for the value at fault, or empty for the whole element
     */
    public record Fault(@Nullable Object part, String key, String text) {}
}
