package io.leeway.physics.internal.response;

import org.jspecify.annotations.Nullable;

/** What one site delivers in each outcome: what it has, up to its cap, less what its controllers take.
 *
 * @param capMw infinite where there is none
 * @param trimmedMw absent if it has no controller
 */
@SuppressWarnings("ArrayRecordComponent") // Read in hot loops and never compared.
public record Delivery(double[] availableMw, double capMw, double @Nullable [] trimmedMw) {
    public Delivery(double[] availableMw, double capMw) {
        this(availableMw, capMw, null);
    }

    public double mw(int outcome) {
        return offeredMw(outcome) - (trimmedMw == null ? 0 : trimmedMw[outcome]);
    }

    /** Before its controllers act. */
    public double offeredMw(int outcome) {
        return Math.min(availableMw[outcome], capMw);
    }

    /** What it offers in {@code count} outcomes from {@code first} on, in a loop that the JIT vectorises. */
    public void copyOffered(int first, int count, double[] intoMw) {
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
