package io.leeway.link.internal.modbus;

import java.util.stream.DoubleStream;

/** How a number is held in registers. */
public enum RegisterType {
    UINT16(1, 0, 0xFFFF),
    INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT32(2, 0, 0xFFFF_FFFFL),
    INT32(2, Integer.MIN_VALUE, Integer.MAX_VALUE),
    UINT64(4, 0, 0x1p53),
    INT64(4, -0x1p53, 0x1p53),
    FLOAT32(2, -Float.MAX_VALUE, Float.MAX_VALUE),
    FLOAT64(4, -Double.MAX_VALUE, Double.MAX_VALUE);

    public final int words;

    /** What can be written exactly. */
    final double least;

    final double most;

    RegisterType(int words, double least, double most) {
        this.words = words;
        this.least = least;
        this.most = most;
    }

    public boolean whole() {
        return this != FLOAT32 && this != FLOAT64;
    }

    /** The nearest numbers that it can hold, below and above. */
    DoubleStream around(double number) {
        double within = Math.max(least, Math.min(most, number));
        float single = (float) within;
        return (switch (this) {
                    case FLOAT64 -> DoubleStream.of(within, Math.nextDown(within), Math.nextUp(within));
                    case FLOAT32 -> DoubleStream.of(single, Math.nextDown(single), Math.nextUp(single));
                    default -> DoubleStream.of(Math.floor(within), Math.ceil(within));
                })
                .filter(each -> each >= least && each <= most);
    }

    long bits(double number) {
        return switch (this) {
            case FLOAT32 -> Float.floatToIntBits((float) (number + 0.0));
            case FLOAT64 -> Double.doubleToLongBits(number + 0.0);
            default -> (long) number;
        };
    }

    double number(long bits) {
        return switch (this) {
            case UINT16, UINT32, INT64 -> (double) bits;
            case UINT64 -> bits < 0 ? bits + 0x1p64 : (double) bits;
            case INT16 -> (short) bits;
            case INT32 -> (int) bits;
            case FLOAT32 -> Float.intBitsToFloat((int) bits);
            case FLOAT64 -> Double.longBitsToDouble(bits);
        };
    }
}
