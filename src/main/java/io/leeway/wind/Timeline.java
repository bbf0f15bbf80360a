package io.leeway.wind;

import java.util.Arrays;
import java.util.stream.LongStream;

/** One site's hours, in blocks, so that a changed copy shares all but one block with the original. */
final class Timeline {
    private static final int BLOCK = 64;
    static final Timeline EMPTY = new Timeline(new long[0], new SiteHour[0][]);

    private final long[] numbers;
    private final SiteHour[][] blocks;

    private Timeline(long[] numbers, SiteHour[][] blocks) {
        this.numbers = numbers;
        this.blocks = blocks;
    }

    /** A step at or before the first of which anything is known. */
    long noLaterThanFirst() {
        return numbers.length == 0 ? Long.MAX_VALUE : numbers[0] * BLOCK;
    }

    SiteHour get(long hour) {
        int at = Arrays.binarySearch(numbers, Math.floorDiv(hour, BLOCK));
        return at < 0 ? SiteHour.EMPTY : blocks[at][Math.floorMod(hour, BLOCK)];
    }

    Timeline with(long hour, SiteHour entry) {
        long number = Math.floorDiv(hour, BLOCK);
        int at = Arrays.binarySearch(numbers, number);
        if (at < 0) {
            return withEmptyBlock(-at - 1, number).with(hour, entry);
        }
        SiteHour[][] next = blocks.clone();
        next[at] = blocks[at].clone();
        next[at][Math.floorMod(hour, BLOCK)] = entry;
        return new Timeline(numbers, next);
    }

    private Timeline withEmptyBlock(int at, long number) {
        long[] nextNumbers = Arrays.copyOf(numbers, numbers.length + 1);
        SiteHour[][] next = Arrays.copyOf(blocks, blocks.length + 1);
        System.arraycopy(numbers, at, nextNumbers, at + 1, numbers.length - at);
        System.arraycopy(blocks, at, next, at + 1, blocks.length - at);
        nextNumbers[at] = number;
        next[at] = new SiteHour[BLOCK];
        Arrays.fill(next[at], SiteHour.EMPTY);
        return new Timeline(nextNumbers, next);
    }

    Timeline since(long hour) {
        int at = Arrays.binarySearch(numbers, Math.floorDiv(hour, BLOCK));
        int first = at < 0 ? -at - 1 : at;
        SiteHour[][] next = Arrays.copyOfRange(blocks, first, blocks.length);
        if (at >= 0) {
            next[0] = next[0].clone();
            Arrays.fill(next[0], 0, Math.floorMod(hour, BLOCK), SiteHour.EMPTY);
        }
        return new Timeline(Arrays.copyOfRange(numbers, first, numbers.length), next);
    }

    /** The {@code length} hours from {@code first} on. */
    SiteHour[] slice(long first, int length) {
        var hours = new SiteHour[length];
        Arrays.fill(hours, SiteHour.EMPTY);
        for (int at = 0; at < numbers.length; at++) {
            long from = Math.max(first, numbers[at] * BLOCK);
            long to = Math.min(first + length, (numbers[at] + 1) * BLOCK);
            if (from < to) {
                System.arraycopy(
                        blocks[at], Math.floorMod(from, BLOCK), hours, (int) (from - first), (int) (to - from));
            }
        }
        return hours;
    }

    /** The hours of which something is known, in order. */
    @SuppressWarnings("ReferenceEquality")
    LongStream hours() {
        return Arrays.stream(numbers)
                .flatMap(number -> LongStream.range(number * BLOCK, (number + 1) * BLOCK))
                .filter(hour -> get(hour) != SiteHour.EMPTY);
    }

    boolean hasForecastSince(long hour) {
        for (int at = numbers.length - 1; at >= 0; at--) {
            for (int offset = 0; offset < BLOCK; offset++) {
                if (blocks[at][offset].forecastCount() > 0 && numbers[at] * BLOCK + offset >= hour) {
                    return true;
                }
            }
        }
        return false;
    }
}
