package io.leeway.format.input.internal.heading;

import io.leeway.format.input.internal.message.Subject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers.
 *
 * @param subject null where the rows name it
 * @param turbine empty unless the column is of one turbine of a site
 * @param heightM of a wind speed, where the heading says
 * @param counting how the user, or the heading, says that energy is counted
 */
public record Column(
        int index,
        String heading,
        Measure measure,
        @Nullable Subject subject,
        String turbine,
        @Nullable Double heightM,
        Counting counting) {
    public enum Counting {
        NOT_SAID,
        /** Each row holds the energy of its own interval. */
        INTERVAL,
        /** Each row holds all the energy so far. */
        REGISTER
    }

    public Column(int index, String heading, Measure measure, @Nullable Subject subject) {
        this(index, heading, measure, subject, "", null, Counting.NOT_SAID);
    }

    public Column with(Measure other) {
        return new Column(index, heading, other, subject, turbine, heightM, counting);
    }

    /** Its quantity as {@code --column} takes it, with its subject and its unit. */
    public String asOption() {
        var owner = subject == null ? "" : (subject.id() + " " + subject.part()).strip();
        return (owner + " " + measure.inOwnUnit()).strip();
    }

    public Column counted(Counting other) {
        return new Column(index, heading, measure, subject, turbine, heightM, other);
    }

    Column ofTurbine(String name) {
        return new Column(index, heading, measure, subject, name, heightM, counting);
    }

    boolean holdsSameAs(Column other) {
        return measure.usual().equals(other.measure.usual()) && Objects.equals(subject, other.subject);
    }
}
