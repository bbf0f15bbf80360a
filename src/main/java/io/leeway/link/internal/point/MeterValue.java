package io.leeway.link.internal.point;

import io.leeway.format.input.internal.message.Subject;
import io.leeway.format.input.internal.message.ValueField;
import io.leeway.operation.InputMessage;
import io.leeway.system.EnergySystem;
import io.leeway.system.Site;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One quantity that is read from the plant.
 *
 * @param name as the link file has it, such as observedKw
 * @param factor from the device's unit to the message's
 * @param counter whether the device counts energy, whose rise gives the power
 * @param inverted whether the device gives one less the quantity, as a fault contact does of availability
 * @param lasts how far ahead a condition is announced
 */
public record MeterValue(
        Subject subject,
        ValueField field,
        String name,
        double factor,
        boolean counter,
        boolean inverted,
        Duration lasts) {
    public static final Duration USUALLY_LASTS = Duration.ofHours(2);

    public enum Kind {
        /** Averaged over the step. */
        MEAN,
        /** Says whether the mean beside it is only a lower bound. */
        FLAG,
        /** Read as a step begins. */
        LEVEL,
        /** An outage or a limit, which is announced when it changes. */
        CONDITION
    }

    public static MeterValue of(Subject subject, ValueField field) {
        return new MeterValue(subject, field, field.key(), 1, false, false, USUALLY_LASTS);
    }

    /** Empty for what no device can know, such as a forecast. */
    public static Optional<Kind> kindOf(Subject subject, ValueField field) {
        return Optional.ofNullable(
                switch (field) {
                    case CURTAILED -> Kind.FLAG;
                    case STORED, STORED_PERCENT, TAP_POSITION -> Kind.LEVEL;
                    case AVAILABLE, REACTIVE_AVAILABLE, IMPORT_MAX, EXPORT_MAX -> Kind.CONDITION;
                    case FIXED_POWER -> subject.limits(field) ? Kind.CONDITION : null;
                    default -> subject.meters(field) ? Kind.MEAN : null;
                });
    }

    public Kind kind() {
        return kindOf(subject, field).orElseThrow();
    }

    /** Whether several devices each give a part of it, as the inverters of one site do. Otherwise their mean counts. */
    public boolean addsUp() {
        return kind() == Kind.MEAN && field != ValueField.SPEED && field != ValueField.OBSERVED_SCALE;
    }

    /** The site that has its subject's id. */
    public Optional<Site> site(EnergySystem system) {
        return system.sites().stream()
                .filter(site -> site.id().equals(subject.id()))
                .findFirst();
    }

    /** The value by which it says that nothing holds the plant back, if it has one. */
    public OptionalDouble unrestricted(EnergySystem system) {
        return switch (field) {
            case AVAILABLE, REACTIVE_AVAILABLE -> OptionalDouble.of(1);
            case FIXED_POWER -> site(system).stream().mapToDouble(Site::ratedMw).findFirst();
            default -> OptionalDouble.empty();
        };
    }

    /** As the link file has it. */
    public String words() {
        return (subject.id() + " " + subject.part()).strip() + " " + name + (inverted ? ", inverted" : "");
    }

    /** The same for all devices that read this quantity. It is stored. */
    public String label() {
        return (subject.key() + " " + subject.id() + " " + subject.part()).strip() + " " + field.key();
    }

    public InputMessage message(String system, Instant issuedAt, Instant start, @Nullable Instant end, double value) {
        return subject.message(system, issuedAt, List.of(new Subject.Entry(start, end, Map.of(field, value))));
    }
}
