package io.leeway.operation.internal.steps;

import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A 64-bit digest that is the same in every run. It tells inputs apart, and guards nothing. */
public final class Digest {
    /** The leading samples are a balanced set by themselves, and move whenever the wind's distribution does. */
    private static final int SAMPLES_READ = 4096;

    /** Raise it with any change to what is digested, or how. */
    private static final long METHOD = 2;

    private static final ClassValue<List<Method>> COMPONENTS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            var accessors = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getAccessor)
                    .toList();
            accessors.forEach(accessor -> accessor.setAccessible(true));
            return accessors;
        }
    };

    /** Changes when the method or a system's records do, and with them the digest of a system that is in truth the same. */
    public static final long LAYOUT = new Digest()
            .add(METHOD)
            .addLayout(EnergySystem.class, new HashSet<>())
            .value();

    private long state = 0x243F6A8885A308D3L;

    public Digest add(long word) {
        state = (state ^ word) * 0x9E3779B97F4A7C15L;
        state ^= state >>> 29;
        return this;
    }

    public Digest add(double number) {
        return add(Double.doubleToLongBits(number));
    }

    /** Takes records and collections of them apart. Any type whose value it cannot tell is refused, and not taken for its text. */
    public Digest addValue(@Nullable Object value) {
        if (value == null) {
            return add(-1L);
        } else if (value instanceof Number number) {
            return add(number.doubleValue());
        } else if (value instanceof String text) {
            return addText(text);
        } else if (value instanceof Boolean truth) {
            return add(truth ? 1L : 0L);
        } else if (value instanceof Enum<?> constant) {
            return addText(constant.name());
        } else if (value instanceof Instant time) {
            return add(time.getEpochSecond()).add((long) time.getNano());
        } else if (value instanceof ZoneId zone) {
            return addText(zone.getId());
        } else if (value instanceof List<?> items) {
            items.forEach(this::addValue);
            return add((long) items.size());
        } else if (value instanceof Map<?, ?> entries) {
            // A sum, since the order of a map may differ from run to run.
            return add(entries.entrySet().stream()
                    .mapToLong(entry -> new Digest()
                            .addValue(entry.getKey())
                            .addValue(entry.getValue())
                            .value())
                    .sum());
        } else if (value instanceof Record) {
            return addComponents(value);
        }
        throw new IllegalArgumentException("Cannot digest a " + value.getClass().getName());
    }

    private Digest addComponents(Object record) {
        try {
            for (var component : COMPONENTS.get(record.getClass())) {
                add((long) component.getName().hashCode()).addValue(component.invoke(record));
            }
            return this;
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private Digest addText(String text) {
        for (int i = 0; i < text.length(); i++) {
            add((long) text.charAt(i));
        }
        return add((long) text.length());
    }

    public Digest add(WindSamples wind) {
        var head = wind.head(SAMPLES_READ);
        for (int site = 0; site < head.sites(); site++) {
            for (double mw : head.site(site)) {
                add(mw);
            }
        }
        head.demands().forEach(demand -> Arrays.stream(demand.above()).forEach(this::add));
        return this;
    }

    private Digest addLayout(Type type, Set<Type> seen) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(argument -> addLayout(argument, seen));
        } else if (type instanceof Class<?> named && named.isSealed() && seen.add(named)) {
            Arrays.stream(named.getPermittedSubclasses()).forEach(kind -> addLayout(kind, seen));
        } else if (type instanceof Class<?> named && named.isRecord() && seen.add(named)) {
            for (var component : named.getRecordComponents()) {
                addText(component.getName()).addLayout(component.getGenericType(), seen);
            }
        }
        return this;
    }

    public long value() {
        return state;
    }
}
