package io.leeway.operation.internal.steps;

import io.leeway.wind.WindSamples;

/** A 64-bit digest that is the same in every run. It tells inputs apart, and guards nothing. */
public final class Digest {
    /** The leading samples are a balanced set by themselves, and move whenever the wind's distribution does. */
    private static final int SAMPLES_READ = 4096;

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
        return this;
    }

    public long value() {
        return state;
    }
}
