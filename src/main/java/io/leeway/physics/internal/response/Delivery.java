package io.leeway.physics.internal.response;

/** What one site delivers in each outcome: what it has, up to its cap, which is infinite where there is none. */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record Delivery(double[] availableMw, double capMw) {
    public double mw(int outcome) {
        return Math.min(availableMw[outcome], capMw);
    }

    /** Of {@code count} outcomes from {@code first} on, in a loop that the JIT vectorises. */
    public void copy(int first, int count, double[] intoMw) {
        System.arraycopy(availableMw, first, intoMw, 0, count);
        for (int lane = 0; lane < count; lane++) {
            intoMw[lane] = Math.min(intoMw[lane], capMw);
        }
    }

    public double meanCurtailedMw() {
        double sum = 0;
        for (int outcome = 0; outcome < availableMw.length; outcome++) {
            sum += availableMw[outcome] - mw(outcome);
        }
        return sum / availableMw.length;
    }
}
