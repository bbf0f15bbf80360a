package io.leeway.operation.internal.steps;

import io.leeway.system.EnergySystem;
import io.leeway.wind.WindSamples;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** A 64-bit digest that is the same in every run. It tells inputs apart, and guards nothing. */
public final class Digest {
    /** The leading samples are a balanced set by themselves, and move whenever the wind's distribution does. */
    private static final int SAMPLES_READ = 4096;

    /** Changes when a system's records do, and with them the digest of a system that is in truth the same. */
    public static final long LAYOUT =
            new Digest().addLayout(EnergySystem.class, new HashSet<>()).value();

    private long state = 0x243F6A8885A308D3L;

    public Digest add(long word) {
        state = (state ^ word) * 0x9E3779B97F4A7C15L;
        state ^= state >>> 29;
        return this;
    }

    public Digest add(double number) {
        return add(Double.doubleToLongBits(number));
    }

    /** Records and lists of them, whose text spells out every component. */
    public Digest addText(Object value) {
        var text = value.toString();
        for (int i = 0; i < text.length(); i++) {
            add((long) text.charAt(i));
        }
        return this;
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
