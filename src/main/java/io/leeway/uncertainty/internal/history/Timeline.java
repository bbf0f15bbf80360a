package io.leeway.uncertainty.internal.history;

import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import java.util.stream.LongStream;

/** One site's steps, in blocks, so that a changed copy shares all but one block with the original. */
public final class Timeline {
    private static final int BLOCK = 64;
    public static final Timeline EMPTY = new Timeline(new long[0], new KnownStep[0][]);

    private final long[] numbers;
    private final KnownStep[][] blocks;

    private Timeline(long[] numbers, KnownStep[][] blocks) {
        this.numbers = numbers;
        this.blocks = blocks;
    }

    /** A step at or before the first of which anything is known. */
    public long noLaterThanFirst() {
        return numbers.length == 0 ? Long.MAX_VALUE : numbers[0] * BLOCK;
    }

    public KnownStep get(long step) {
        int at = Arrays.binarySearch(numbers, Math.floorDiv(step, BLOCK));
        return at < 0 ? KnownStep.EMPTY : blocks[at][Math.floorMod(step, BLOCK)];
    }

    public Timeline with(long step, KnownStep entry) {
        long number = Math.floorDiv(step, BLOCK);
        int at = Arrays.binarySearch(numbers, number);
        if (at < 0) {
            return withEmptyBlock(-at - 1, number).with(step, entry);
        }
        KnownStep[][] next = blocks.clone();
        next[at] = blocks[at].clone();
        next[at][Math.floorMod(step, BLOCK)] = entry;
        return new Timeline(numbers, next);
    }

    private Timeline withEmptyBlock(int at, long number) {
        long[] nextNumbers = Arrays.copyOf(numbers, numbers.length + 1);
        KnownStep[][] next = Arrays.copyOf(blocks, blocks.length + 1);
        System.arraycopy(numbers, at, nextNumbers, at + 1, numbers.length - at);
        System.arraycopy(blocks, at, next, at + 1, blocks.length - at);
        nextNumbers[at] = number;
        next[at] = new KnownStep[BLOCK];
        Arrays.fill(next[at], KnownStep.EMPTY);
        return new Timeline(nextNumbers, next);
    }

    public Timeline since(long step) {
        int at = Arrays.binarySearch(numbers, Math.floorDiv(step, BLOCK));
        int first = at < 0 ? -at - 1 : at;
        KnownStep[][] next = Arrays.copyOfRange(blocks, first, blocks.length);
        if (at >= 0) {
            next[0] = next[0].clone();
            Arrays.fill(next[0], 0, Math.floorMod(step, BLOCK), KnownStep.EMPTY);
        }
        return new Timeline(Arrays.copyOfRange(numbers, first, numbers.length), next);
    }

    /** The {@code length} steps from {@code first} on. */
    public KnownStep[] slice(long first, int length) {
        var steps = new KnownStep[length];
        Arrays.fill(steps, KnownStep.EMPTY);
        for (int at = 0; at < numbers.length; at++) {
            long from = Math.max(first, numbers[at] * BLOCK);
            long to = Math.min(first + length, (numbers[at] + 1) * BLOCK);
            if (from < to) {
                System.arraycopy(
                        blocks[at], Math.floorMod(from, BLOCK), steps, (int) (from - first), (int) (to - from));
            }
        }
        return steps;
    }

    /** The steps of which something is known, in order. */
    @SuppressWarnings("ReferenceEquality")
    public LongStream steps() {
        return Arrays.stream(numbers)
                .flatMap(number -> LongStream.range(number * BLOCK, (number + 1) * BLOCK))
                .filter(step -> get(step) != KnownStep.EMPTY);
    }

    /** Visits the steps from {@code from} until {@code until} that have a reading, in order. */
    public void forEachObserved(long from, long until, ObjLongConsumer<KnownStep> visitor) {
        for (int at = 0; at < numbers.length; at++) {
            long first = numbers[at] * BLOCK;
            for (long step = Math.max(from, first); step < Math.min(until, first + BLOCK); step++) {
                if (blocks[at][(int) (step - first)].observed()) {
                    visitor.accept(blocks[at][(int) (step - first)], step);
                }
            }
        }
    }

    /** A step some way before its latest reading, up to which new readings, caps and forecasts will seldom change it. */
    public long settledUntil() {
        for (int at = numbers.length - 1; at >= 0; at--) {
            if (Arrays.stream(blocks[at]).anyMatch(KnownStep::observed)) {
                return (numbers[at] - 1) * BLOCK;
            }
        }
        return Long.MIN_VALUE;
    }

    /** True only if the other is the same before a step that {@link #settledUntil} gave. It takes no look at single steps. */
    @SuppressWarnings("ReferenceEquality")
    public boolean sharesAllBefore(long step, Timeline other) {
        int at = 0;
        for (; at < numbers.length && numbers[at] * BLOCK < step; at++) {
            if (at >= other.numbers.length || other.blocks[at] != blocks[at]) {
                return false;
            }
        }
        return at >= other.numbers.length || other.numbers[at] * BLOCK >= step;
    }

    public long observedSteps() {
        return Arrays.stream(blocks)
                .flatMap(Arrays::stream)
                .filter(KnownStep::observed)
                .count();
    }

    /** Each of these steps must have a reading. */
    @SuppressWarnings("ReferenceEquality")
    public Timeline withoutObservations(LongStream steps) {
        KnownStep[][] next = blocks.clone();
        steps.forEach(step -> {
            int at = Arrays.binarySearch(numbers, Math.floorDiv(step, BLOCK));
            next[at] = next[at] == blocks[at] ? blocks[at].clone() : next[at];
            next[at][Math.floorMod(step, BLOCK)] = get(step).withoutObservation();
        });
        return new Timeline(numbers, next);
    }

    public boolean hasForecastSince(long step) {
        for (int at = numbers.length - 1; at >= 0; at--) {
            for (int offset = 0; offset < BLOCK; offset++) {
                if (blocks[at][offset].forecastCount() > 0 && numbers[at] * BLOCK + offset >= step) {
                    return true;
                }
            }
        }
        return false;
    }
}
