package io.leeway.link.internal.modbus;

import io.leeway.link.internal.point.Bounds;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One number in a device. A coil or a discrete input counts as one word that is 0 or 1.
 *
 * @param address on the wire, from 0
 * @param scale what one count is worth
 * @param bit of a status word, with 0 the lowest; absent for the whole number
 */
public record ModbusPoint(
        Table table,
        int address,
        RegisterType type,
        WordOrder order,
        double scale,
        @Nullable Integer bit) {
    public static final int ADDRESSES = 0x10000;

    /** Named as the link file's keys are. */
    public enum Table {
        REGISTER,
        INPUT_REGISTER,
        COIL,
        DISCRETE_INPUT;

        public boolean bits() {
            return this == COIL || this == DISCRETE_INPUT;
        }
    }

    public enum WordOrder {
        HIGH_FIRST,
        LOW_FIRST
    }

    public static ModbusPoint register(int address, RegisterType type) {
        return new ModbusPoint(Table.REGISTER, address, type, WordOrder.HIGH_FIRST, 1, null);
    }

    public ModbusPoint scaled(double by) {
        return new ModbusPoint(table, address, type, order, by, bit);
    }

    public int end() {
        return address + type.words;
    }

    public boolean overlaps(ModbusPoint other) {
        return table == other.table && address < other.end() && other.address < end();
    }

    /** All that it can be given. */
    public Bounds range() {
        double one = scale * type.least;
        double other = scale * (table.bits() ? 1 : type.most);
        return Bounds.between(Math.min(one, other), Math.max(one, other));
    }

    /** The nearest that it can hold within the bounds. A cap is rounded down. */
    public int[] encode(double value, Bounds bounds, boolean cap) {
        var allowed = cap ? bounds.within(bounds.least(), value) : bounds;
        double counts = type.around(value / scale)
                .boxed()
                .min(Comparator.<Double, Boolean>comparing(each -> !allowed.contains(each * scale))
                        .thenComparingDouble(each -> Math.abs(each * scale - value)))
                .orElseThrow();
        // Steps so coarse that none lies near the value: then off is the safe side.
        return encode(bounds.contains(counts * scale) || !bounds.contains(0) ? counts * scale : 0);
    }

    /** The nearest that it can hold. */
    public int[] encode(double value) {
        double counts = Math.max(type.least, Math.min(type.most, value / scale));
        long bits = type.bits(type.whole() ? Math.rint(counts) : counts) << (bit == null ? 0 : bit);
        return IntStream.range(0, type.words)
                .map(word -> (int) (bits >>> shift(word)) & 0xFFFF)
                .toArray();
    }

    public double decode(int[] words) {
        long bits = 0;
        for (int word = 0; word < type.words; word++) {
            bits |= (long) words[word] << shift(word);
        }
        return bit == null ? scale * type.number(bits) : (double) ((bits >>> bit) & 1);
    }

    private int shift(int word) {
        return Short.SIZE * (order == WordOrder.LOW_FIRST ? word : type.words - 1 - word);
    }

    @Override
    public String toString() {
        return table.name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + address;
    }
}
